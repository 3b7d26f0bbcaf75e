package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Problem.Goal;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the reader share: a folder, and two sample models. */
abstract class ReaderFixture {
    /** Maximise x² + 4y subject to 1 ≤ xy + 3x ≤ 9, x ≥ 0.5 and y ≤ 7, from (2, 0.877). */
    static final String SMALL = """
            g3 1 1 0\t# problem small
             2 1 1 1 0\t# vars, constraints, objectives, ranges, eqns
             1 1
             0 0
             2 1 1
             0 0 0 1
             0 0 0 0 0
             2 2
             0 0
             0 0 0 0 0
            C0\t#area
            o2
            v0
            v1
            O0 1
            o5
            v0
            n2
            x2
            0 2
            1 0.877
            r
            0 1 9
            b
            2 .5
            1 7
            k1
            1
            J0 2
            0 3
            1 0
            G0 2
            0 0
            1 4
            """;

    @TempDir
    Path folder;

    /** A model with every segment but F, and every kind of bound and constant. */
    static Model rich() {
        return new Model(5)
                .define("a", "2*x0 + x1*x2")
                .row("a^2 + 3*x3", -1, 2.5)
                .atMost("min(x0, x1, 70000) - x4", 4)
                .atLeast("if(x0 < -3, 1, x1 / 0.5)", -6)
                .equal("x0 + x1 + 7", 8)
                .row("piecewise(-1, 1, 2, x2)")
                .complements("x3 + x4", 1)
                .minimise("a + x0*x1 + x2^2")
                .maximise("5*x4 + x3^3")
                .bounds(0, -1, 1.5)
                .bounds(1, 0, INF)
                .bounds(2, -INF, 3)
                .bounds(3, 4, 4)
                .start(1, 2, 3, 4, 0.25)
                .duals(0.5, -2)
                .suffix(Target.VARIABLES, "priority", 3, -4)
                .suffix(Target.ROWS, "scaling_factor", 0.5, 2)
                .suffix(Target.OBJECTIVES, "weight", 0, 1.5)
                .suffix(Target.PROBLEM, "stage", 9);
    }

    /** The text with the only occurrence of a part replaced; both may use | for a newline. */
    static String edited(String text, String part, String replacement) {
        String old = part.replace('|', '\n');
        assertTrue(text.contains(old) && text.indexOf(old) == text.lastIndexOf(old), part);
        return text.replace(old, replacement.replace('|', '\n'));
    }

    /** Each character of the text becomes one byte. */
    Path write(String text) throws IOException {
        return write(text.getBytes(ISO_8859_1));
    }

    Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("model.nl"), bytes);
    }

    NlModel read(String text) throws IOException {
        return NlReader.read(write(text), 1);
    }

    static void assertIsSmall(NlModel model) {
        assertEquals(Goal.MAXIMISE, model.goal());
        assertArrayEquals(Dense.of(2, 0.877), model.start());
        assertArrayEquals(Dense.of(0.5, -INF), model.variables().lower());
        assertArrayEquals(Dense.of(INF, 7), model.variables().upper());
        assertArrayEquals(Dense.of(1), model.rows().lower());
        assertArrayEquals(Dense.of(9), model.rows().upper());
        assertEvaluatesSmall(new Tape(model.functions()));
    }

    static void assertEvaluatesSmall(Evaluator evaluator) {
        assertEquals(29, Dense.objective(evaluator, 3, 5));
        assertArrayEquals(Dense.of(24), Dense.rows(evaluator, 3, 5));
        assertArrayEquals(Dense.of(6, 4), Dense.gradient(evaluator, 3, 5));
        assertArrayEquals(Dense.of(8, 3), Dense.jacobian(evaluator, 3, 5));
    }
}
