package org.jalsolve.front.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jalsolve.testing.Encoding;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which evaluator runs, and that the result does not suffer from the choice or from the file's form. */
class EvaluatorChoiceTest extends CommandFixture {
    @ParameterizedTest
    @ValueSource(strings = {"sqrt(x1)", "x1^1.5", "x0*x1^0.5", "1/(1 + exp(1000 + x1))"})
    void aTermOnWhichTheAslGivesUpCostsNothing(String term) throws IOException {
        Model model = new Model(2).minimise("cosh(x0 - 2) + " + term).bounds(1, 0, 0);
        assertClose(solve(model).assertSolved().x(), 2, 0);
    }

    @Test
    void theAslRunsOnlyWhenAsked() throws IOException {
        assertEquals(List.of("Evaluator: Java"), call(bowl()).linesWith("Evaluator"));
        call(bowl(), evaluator("asl")).assertPrinted("Evaluator: ASL");
        call(new Model(1).minimise("max(x0, x0^2)"), evaluator("asl")).assertRefused("evaluator=asl cannot be used");
    }

    @Test
    void aWrongGradientOfTheAslIsNoSuccess() throws IOException {
        // x^2 + (x + 1) through defined variables, laid out so that the ASL loses the second term's slope.
        String text = "g3 1 1 0;1 0 1 0 0;0 1;0 0;0 1 0;0 0 0 1;0 0 0 0 0;0 1;0 0;0 0 3 0 0;"
                + "V1 0 0;o0;v0;n1;V2 0 0;o44;v0;V3 0 0;o0;o5;v0;n2;v1;O0 0;v3;b;3;G0 1;0 0;";
        Files.writeString(nlFile(), text.replace(';', '\n'));
        call().assertPrinted();
        assertClose(Answer.read(solFile()).assertSolved().x(), -0.5);
        call(evaluator("asl")).assertPrinted();
        Answer.read(solFile()).assertCode(500).assertSays("defined variables", "the Java evaluator finds an error");
    }

    @Test
    void aRightAnswerOfTheAslIsConfirmed() throws IOException {
        Model model = new Model("x").define("a", "exp(x)").minimise("(a - 1)^2").start(1);
        assertClose(
                solve(model, evaluator("asl"))
                        .assertSolved()
                        .assertSays("defined variables")
                        .x(),
                0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void untidyFilesGiveTheSameResult(String name) throws IOException {
        String clean = bowl().text();
        solve(bowl(), evaluator(name));
        String expected = Files.readString(solFile());
        List<byte[]> untidy = List.of(
                clean.replace("\n", "\r\n").getBytes(UTF_8),
                ("\ufeff" + clean).getBytes(UTF_8),
                clean.strip().getBytes(UTF_8),
                (clean + "\n \n\n").getBytes(UTF_8),
                clean.replace("\n", "\t# größe \u00ff\n").getBytes(ISO_8859_1));
        for (byte[] bytes : untidy) {
            Path file = Files.write(folder.resolve("模型 ü.nl"), bytes);
            run(file.toString(), "-AMPL", evaluator(name)).assertPrinted();
            assertEquals(expected, Files.readString(folder.resolve("模型 ü.sol")));
        }
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void everyEncodingIsSolved(Encoding encoding) throws IOException {
        bowl().write(nlFile(), encoding);
        call().assertPrinted();
        assertClose(Answer.read(solFile()).x(), 0.5, 1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void anExpressionNestedAHundredThousandDeepIsSolved(String name) throws IOException {
        Model model =
                new Model(2).minimise("(x0 - 2)^2" + "*x1".repeat(100_000)).bounds(1, 1, 1);
        assertClose(solve(model, evaluator(name)).assertSolved().x(), 2, 1);
    }

    @Test
    void aSharedDefinedVariableIsNotExpanded() throws IOException {
        Model model = new Model(1).define("d0", "(x0 - 1)^2");
        for (int k = 1; k <= 100; k++) {
            model.define("d" + k, "(sin(d" + (k - 1) + ") + sinh(d" + (k - 1) + "))/2");
        }
        assertClose(solve(model.minimise("d100").start(0.5)).assertSolved().x(), 1);
    }

    @Test
    void oneDenseHessianRowKeepsTheFactorsSparse() throws IOException {
        int n = 20_000;
        solve(new Model(n).minimise(Model.sum(n - 1, j -> "(x" + (j + 1) + " - x0)^2") + " + (x0 - 1)^2"))
                .assertSolved();
        String entries = last.linesWith("Factors: ").get(0).split(" ", -1)[1];
        assertTrue(Double.parseDouble(entries) < 50 * n, last.out());
    }
}
