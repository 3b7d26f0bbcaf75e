package org.jalsolve.front.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The check command, on .sol files written by hand. */
class CheckTest extends CommandFixture {
    private static final String HEAD = "\b\bother 1.0: done\n\nOptions\n3\n1\n1\n0\n1\n1\n2\n2\n";

    private Output check(Model model, String solution, String... options) throws IOException {
        model.write(nlFile());
        Files.writeString(solFile(), solution);
        return run(Stream.concat(Stream.of("check", stub()), Stream.of(options)).toArray(String[]::new));
    }

    private static void assertRejected(Output output, String... parts) {
        assertEquals(1, output.status());
        Output.assertContains(output.out(), "Not confirmed");
        Output.assertContains(output.out(), parts);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEAD + "1\n.5\n1.5\nobjno 0 0\n",
                HEAD + "1.00000001\n0.5\n1.49999999\n",
                "\ufeffdone\r\n\r\nOptions\r\n5\r\n1\r\n3\r\n0\r\n1\r\n1\r\n2\r\n2\r\n1e-05\r\n1\r\n0.5\r\n1.5\r\nobjno 0 100",
                "no options\n\n1\n0.5\n1.5\nobjno 0 0\nsuffix 4 1 3 0 0\nrc\n1 2\n"
            })
    void aRightAnswerIsConfirmed(String solution) throws IOException {
        check(bowl(), solution).assertPrinted("objective     2.", "Confirmed");
    }

    @Test
    void eachKindOfFaultIsNamed() throws IOException {
        assertRejected(check(bowl(), HEAD + "0\n0\n1.5\nobjno 0 0\n"), "Most violated constraints: sum");
        assertRejected(check(bowl(), HEAD + "2\n1\n1\nobjno 0 0\n"), "outside their bounds: y");
        assertRejected(check(bowl(), HEAD + "-1\n0.5\n1.5\nobjno 0 0\n"), "wrong sign, which count as 0: sum");
        assertRejected(check(bowl(), HEAD + "1\n0.5\n2\nobjno 0 0\n"), "Least stationary variables: y");
        assertRejected(check(bowl(), HEAD + "1\n0.5\n1.5\nobjno 0 400\n"), "claims no solution");
        assertRejected(check(bowl(), HEAD.replace("2\n2\n", "2\n0\n") + "1\nobjno 0 0\n"), "no values");
        assertRejected(check(new Model(1).minimise("log(x0)"), "done\n\n-1\n"), "cannot be evaluated");
    }

    @Test
    void aFixedVariableOffItsValueIsAViolation() throws IOException {
        assertRejected(check(bowl().bounds(1, 1.5, 1.5), HEAD + "1\n0.5\n2\n"), "outside their bounds: y");
    }

    @Test
    void theToleranceIsAnOption() throws IOException {
        String rough = HEAD + "1\n0.4999\n1.5\nobjno 0 0\n";
        assertRejected(check(bowl(), rough));
        check(bowl(), rough, "tol=1e-3").assertPrinted("Confirmed");
    }

    @Test
    void theFileSaysWhichObjectiveItSolves() throws IOException {
        Model model = new Model(1).minimise("(x0 - 1)^2").maximise("-(x0 - 2)^2");
        check(model, "done\n\n2\nobjno 1 0\n").assertPrinted("Confirmed");
        assertRejected(check(model, "done\n\n2\nobjno 0 0\n"));
    }

    @Test
    void aPairThatIsReadAsAnInequalityIsFoundOut() throws IOException {
        Model model = new Model(2)
                .minimise("(x0 - 3)^2 + (x1 - 3)^2")
                .bounds(1, 0, INF)
                .complements("x1 - x0 + 1", 1);
        assertRejected(check(model, HEAD + "0\n3\n3\nobjno 0 0\n"), "Most violated constraints: _scon[1]");
        check(model, HEAD + "-1\n3.5\n2.5\nobjno 0 0\n").assertPrinted("Confirmed");
    }

    @Test
    void aFileThatDoesNotFitIsRefusedWithItsLine() throws IOException {
        check(bowl(), HEAD + "1\n0,5\n1.5\n").assertRefused("model.sol, line 13", "0,5");
        check(bowl(), HEAD + "1\nNaN\n1.5\n").assertRefused("line 13");
        check(bowl(), HEAD + "1\n0.5\n").assertRefused("the file ends");
        check(valley(), HEAD + "1\n0.5\n1.5\n").assertRefused("another model");
        check(bowl(), "").assertRefused("the file ends");
    }

    @Test
    void aBinaryFileIsReadInEitherByteOrderAndRefusedIfCut() throws IOException {
        bowl().write(nlFile());
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            ByteBuffer out = ByteBuffer.allocate(200).order(order);
            for (String text : List.of("binary", "done", "")) {
                out.putInt(text.length()).put(text.getBytes(UTF_8)).putInt(text.length());
            }
            out.putInt(39).put("Options".getBytes(UTF_8));
            List.of(3, 1, 1, 0, 1, 1, 2, 2, 39).forEach(out::putInt);
            out.putInt(8)
                    .putDouble(1)
                    .putInt(8)
                    .putInt(16)
                    .putDouble(0.5)
                    .putDouble(1.5)
                    .putInt(16);
            int numbersEnd = out.position();
            List.of(8, 0, 0, 8).forEach(out::putInt);
            Files.write(solFile(), Arrays.copyOf(out.array(), out.position()));
            run("check", stub()).assertPrinted("(code 0): done", "Confirmed");
            for (int length = 0; length < numbersEnd; length++) {
                Files.write(solFile(), Arrays.copyOf(out.array(), length));
                run("check", stub()).assertRefused("model.sol");
            }
        }
    }
}
