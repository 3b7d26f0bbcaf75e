package org.jalsolve.model.nl;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem.Goal;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Encoding;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the header, the segments and the name files of a valid model mean. */
class SegmentsTest extends ReaderFixture {
    @ParameterizedTest
    @EnumSource(Encoding.class)
    void readsBoundsStartsAndSuffixes(Encoding encoding) throws Exception {
        NlModel model = NlReader.read(write(rich().bytes(encoding)), 1);
        assertArrayEquals(Dense.of(-1, 0, -INF, 4, -INF), model.variables().lower());
        assertArrayEquals(Dense.of(1.5, INF, 3, 4, INF), model.variables().upper());
        assertArrayEquals(Dense.of(-1, -INF, -6, 8, -INF, -INF), model.rows().lower());
        assertArrayEquals(Dense.of(2.5, 4, INF, 8, INF, INF), model.rows().upper());
        assertArrayEquals(new int[] {-1, -1, -1, -1, -1, 1}, model.complements());
        assertArrayEquals(Dense.of(1, 2, 3, 4, 0.25), model.start());
        assertArrayEquals(Dense.of(0.5, -2, 0, 0, 0, 0), model.duals());
        assertArrayEquals(Dense.of(3, -4, 0), model.suffix(Target.VARIABLES, "priority", 3));
        assertArrayEquals(Dense.of(0.5, 2), model.suffix(Target.ROWS, "scaling_factor", 2));
        assertArrayEquals(Dense.of(0, 0), model.suffix(Target.VARIABLES, "scaling_factor", 2));
        assertArrayEquals(Dense.of(0, 1.5), model.suffix(Target.OBJECTIVES, "weight", 2));
        assertArrayEquals(Dense.of(9), model.suffix(Target.PROBLEM, "stage", 1));
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void aFunctionIsItsExpressionPlusItsLinearPart(Encoding encoding) throws Exception {
        Tape tape = new Tape(NlReader.read(write(rich().bytes(encoding)), 1).functions());
        assertArrayEquals(Dense.of(76, -4, 4, 10, 3, 9), Dense.rows(tape, 1, 2, 3, 4, 5));
        assertEquals(70000, Dense.rows(tape, 1e6, 1e6, 0, 0, 0)[1]);
        assertEquals(19, Dense.objective(tape, 1, 2, 3, 4, 5));
        assertArrayEquals(Dense.of(4, 4, 8, 0, 0), Dense.gradient(tape, 1, 2, 3, 4, 5));
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void readsImportedFunctionsAndStrings(Encoding encoding) throws Exception {
        Model calls = new Model(1).function("lookup").minimise("lookup('two\nlines # é', x0) + lookup()");
        assertEquals(
                List.of("lookup"),
                NlReader.read(write(calls.bytes(encoding)), 1)
                        .functions()
                        .imports()
                        .names());
    }

    @ParameterizedTest
    @CsvSource({"0, SATISFY, 0", "1, MINIMISE, 19", "2, MAXIMISE, 89"})
    void objnoChoosesTheObjective(int objno, Goal goal, double value) throws Exception {
        NlModel model = NlReader.read(write(rich().text()), objno);
        assertEquals(objno - 1, model.objective());
        assertEquals(goal, model.goal());
        assertEquals(value, Dense.objective(new Tape(model.functions()), 1, 2, 3, 4, 5));
    }

    @Test
    void aMissingOrConstantObjectiveAsksForAFeasiblePoint() {
        assertEquals(Goal.SATISFY, new Model(1).equal("x0", 1).read().goal());
        assertEquals(Goal.SATISFY, new Model(1).maximise("3 + 0*x0").read().goal());
        assertEquals(3, Dense.objective(new Model(0).minimise("3").tape()));
    }

    @Test
    void segmentsMayComeInAnyOrder() throws Exception {
        List<String> parts = new ArrayList<>(List.of(SMALL.split("(?m)^(?=[COxrbkJG])", -1)));
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            Collections.shuffle(parts.subList(1, parts.size()), random);
            assertIsSmall(read(String.join("", parts)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "k1|1|; ''",
                "k1; K1",
                "n2; s2",
                "n2; l2",
                "n2; n+.2E1",
                "2 .5; 0 .5 Infinity",
                "1 7; 0 -inf 7",
                "1 7; 0 -1e30 7",
                "2 1 1 1 0; 2 1 1",
                "2 1 1 1 0; 2 1 1 1 -1",
                "0 0 0 1|; 0 0|",
                "g3 1 1 0; g"
            })
    void equivalentSpellingsGiveTheSameModel(String part, String replacement) throws Exception {
        assertIsSmall(read(edited(SMALL, part, replacement)));
    }

    @Test
    void keepsTheOptionsAndReadsVbtolOnlyAfterASecondOptionOfThree() {
        Header nine = new Model(1)
                .headerOptions("9 3 1 0 5000 20141128 0 4 0 240")
                .read()
                .header();
        assertArrayEquals(new int[] {3, 1, 0, 5000, 20141128, 0, 4, 0, 240}, nine.options());
        assertEquals(OptionalDouble.empty(), nine.boundTolerance());
        Header tolerant = new Model(1).headerOptions("3 1 3 0 1e-5").read().header();
        assertEquals(OptionalDouble.of(1e-5), tolerant.boundTolerance());
    }

    @Test
    void integerVariablesEndEachBlock() throws Exception {
        // Blocks of two: nonlinear in both, in rows, in objectives; then one linear, one binary, one integer.
        String text = edited(new Model(9).text(), "9 9 9|0 0 0 1|0 0 0 0 0", "4 6 2|0 0 0 1|1 1 1 1 1");
        Header header = read(text).header();
        assertEquals(5, header.integerCount());
        assertArrayEquals(
                new int[] {1, 3, 5, 7, 8},
                IntStream.range(0, 9).filter(header::isInteger).toArray());
    }

    @Test
    void readsNamesAsPeopleHaveThem() throws Exception {
        Path file = rich().write(folder.resolve("modèle 模型.v2.nl"));
        Files.writeString(folder.resolve("modèle 模型.v2.col"), "\ufeffdébit['a b']\r\n\r\n温度");
        Files.writeString(folder.resolve("modèle 模型.v2.row"), "a\nb\nc\nd\ne\nf\ncost\nprofit\n");
        Names names = NlReader.read(file, 2).names();
        assertEquals(
                List.of("débit['a b']", "_svar[2]", "温度", "_svar[4]"),
                IntStream.range(0, 4).mapToObj(names::variable).toList());
        assertEquals("f", names.row(5));
        assertEquals("profit", names.objective());
        assertEquals("_sobj[2]", NlReader.read(write(rich().text()), 2).names().objective());
    }

    @Test
    void aStubLosesOnlyOneEnding() {
        assertEquals(Path.of("a.b.nl"), Stub.nlFile("a.b"));
        assertEquals(Path.of("a.nl"), Stub.nlFile("a.nl"));
        assertEquals(Path.of("a.nl.sol"), Stub.sibling(Path.of("a.nl.nl"), ".sol"));
    }

    @Test
    void deepNestingNeedsNoJavaStack() throws Exception {
        int depth = 100_000;
        // x + (x + (... + x)) under as many negations, which are even in number.
        String text = edited(SMALL, "o5|v0|n2|", "o16|".repeat(depth) + "o0|v0|".repeat(depth) + "o2|v0|v0|");
        FutureTask<double[]> task = new FutureTask<>(() -> {
            NlModel model = read(text);
            Tape tape = new Tape(model.functions());
            double curvature = Dense.hessian(tape, Dense.of(3, 0), 1, 0)[0];
            return Dense.of(
                    model.asl().nesting(), Dense.objective(tape, 3, 0), Dense.gradient(tape, 3, 0)[0], curvature);
        });
        new Thread(null, task, "small stack", 256 << 10).start();
        assertArrayEquals(Dense.of(2 * depth + 1, 3 * depth + 9, depth + 6, 2), task.get());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "'| 1 1|'; '| 0 1|'",
                "'| 1 1|'; '| 1 0|'",
                "'| 2 1 1|'; '| 1 1 1|'",
                "k1|1|; ''",
                "o2|; o54|2|",
                "o2|; o55|",
                "o2|; o22|",
                "o2|; o12|2|",
                "0 0 0 0 0|C0; 0 0 1 0 0|C0",
                "'| 1 1|'; '| 1 2|'",
                "n2; n0000000000000000000000000000000000000002",
                "o5|v0|n2; o79|v0"
            })
    void aValidFileThatTheAslMishandlesGetsAnObjection(String part, String replacement) throws Exception {
        assertFalse(read(SMALL).asl().objection().isPresent());
        assertTrue(read(edited(SMALL, part, replacement)).asl().objection().isPresent());
    }
}
