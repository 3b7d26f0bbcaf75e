package org.jalsolve.solve.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jalsolve.model.Formulation;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models whose optimum lies where they have no derivative. The values are derived by hand. */
class KinkTest {
    private static Result assertOptimum(Model model, double objective, double... x) {
        Result result = Solves.solve(model, "");
        Solves.assertSolved(result, objective, x);
        Solution at = result.solution();
        Formulation whole = model.formulation();
        assertTrue(Solves.errors(whole, at.x(), at.y()).largest() <= 1e-6);
        return result;
    }

    /** At the vertex (1, 0) the gradient is (-4, -1), which the subgradient (1, 1/4) balances with y = 4. */
    @Test
    void aProjectionOnADiamondEndsAtItsVertexWithTheRowsMultiplier() {
        Model model = new Model(2).minimise("(x0 - 3)^2 + (x1 - 0.5)^2").atMost("abs(x0) + abs(x1)", 1);
        assertArrayEquals(
                new double[] {4}, assertOptimum(model, 4.25, 1, 0).solution().y(), 1e-6);
    }

    @Test
    void nestedMaximaAndMinimaShareOneVariable() {
        assertOptimum(new Model(2).minimise("max(x0 - 1, 3 - x0, x1^2, 0.5) + (x1 - 0.5)^2"), 1, 2, 0.5);
        assertOptimum(new Model(1).maximise("min(2 * x0, 6 - x0, 5)"), 4, 2);
    }

    @Test
    void aPiecewiseLinearTermEndsAtItsBreakpoint() {
        assertOptimum(new Model(1).minimise("piecewise(-1, 1, 2, x0)").start(3), -1, 1);
    }

    @Test
    void anAbsInAnEqualityOrAProductIsSolvedByComplementarity() {
        assertOptimum(
                new Model(2)
                        .minimise("3 * x1 + x0")
                        .equal("x1 - abs(x0 - 1)", 0)
                        .start(3, 1),
                1,
                1,
                0);
        assertOptimum(
                new Model(2)
                        .minimise("(1 + x1^2) * abs(x0 - 1) + (x1 - 1)^2 + 0.5 * x0")
                        .start(2.3, 2),
                0.5,
                1,
                1);
    }

    @Test
    void aConcaveKinkIsNotReplacedByABound() {
        assertOptimum(new Model(1).minimise("x0^2 - 2 * abs(x0)").start(0.1), -1, 1);
    }

    @Test
    void aContinuousIfIsTheMaxOfItsBranches() {
        assertOptimum(new Model(1).minimise("if(x0 <= 1, (x0 - 3)^2, 3 + x0^2)").start(3), 4, 1);
    }

    @Test
    void aJumpIsNotTakenForAKink() {
        assertFalse(Solves.solve(new Model(1).minimise("if(x0 > 1, x0, 3 - x0)").start(2), "")
                .status()
                .isSolved());
    }

    /** The weight 3 at the origin exceeds the pull of the other two, which is at most 2. */
    @Test
    void aNormEndsAtItsApex() {
        assertOptimum(
                new Model(2)
                        .minimise("3 * sqrt(x0^2 + x1^2) + sqrt((x0 - 1)^2 + x1^2) + sqrt(x0^2 + (x1 - 2)^2)")
                        .start(1, 1),
                3,
                0,
                0);
        assertOptimum(
                new Model(3)
                        .minimise("x0 - x1 + 3 * x2")
                        .atMost("sqrt(x0^2 + 4 * x1^2) - x2", 0)
                        .start(2, 1, 1),
                0,
                0,
                0,
                0);
    }

    @Test
    void theLeastAbsoluteDeviationOfRandomDataIsAtTheirMedian() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 10; trial++) {
            double[] data = random.doubles(31, 0, 10).sorted().toArray();
            Model model = new Model(1).minimise(Model.sum(data.length, i -> "abs(x0 - " + data[i] + ")"));
            assertOptimum(
                    model,
                    Arrays.stream(data).map(value -> Math.abs(value - data[15])).sum(),
                    data[15]);
        }
    }

    /** The slopes at 1 are 1 and 3, so no subgradient is 0. */
    @Test
    void aKinkThatIsNoMinimumIsNotConfirmed() {
        Formulation model = new Model(1).minimise("abs(x0 - 1) + 2 * x0").formulation();
        double[] x = {1};
        double[] y = {};
        assertEquals(1.0 / 3, Solves.errors(model, x, y).stationarity(), 1e-6);
    }

    @Test
    void theLogSaysWhatWasDone() {
        Solves.Recorder log = new Solves.Recorder();
        Solves.solve(new Model(2).minimise("abs(x0 - 1) + abs(x1)"), "", log);
        assertTrue(log.notes.contains("Kinks: 2 terms with abs, min or max replaced by extra variables"));
    }

    /** The branches cross again at x0 = 10, where the model is just -x0. */
    @Test
    void aWrongGuessAtAnIfGivesNoVerdict() {
        String norm = " + sqrt((x1 - 1)^2 + (x2 - 2)^2)";
        Solves.assertSolved(
                Solves.solve(
                        new Model(3)
                                .minimise("if(x0 >= 0, -x0, x0^3 / 100 - 2 * x0)" + norm)
                                .bounds(0, -5, 100),
                        ""),
                -100);
        Solves.assertSolved(
                Solves.solve(
                        new Model(3)
                                .minimise("if(x0 >= 0, 0.01 * x0^2 - 0.6 * x0, -0.001 * x0^3)" + norm)
                                .bounds(0, -5, Model.INF),
                        ""),
                -9);
    }

    @Test
    void aBoundOfAKinkDoesNotWidenTheDomainOfARoot() {
        assertEquals(
                1,
                Solves.solve(new Model(1).minimise("sqrt(abs(x0) - 1) + x0^2").start(3), "")
                        .objective(),
                1e-3);
    }

    @Test
    void theUsersBoundKeepsItsWholeMultiplier() {
        Result result = Solves.solve(
                new Model(2).minimise("max(x0, x1)").bounds(0, 0, 5).bounds(1, -5, -1), "");
        assertEquals(1, result.solution().z()[0], 1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x0 * abs(x0)",
                "x0 * abs(x0)^0.852",
                "abs(x0 - x1)^1.5 * (x0 - x1)",
                "3 * x0 * abs(x0)^0.75",
                "max(0, x0)^2",
                "min(x0 - 1, 0)^2",
                "abs(x0)^3"
            })
    void whatHasADerivativeIsNoKink(String term) {
        assertTrue(Kinks.of(new Model(2)
                        .minimise("x0^2 + x1^2")
                        .equal(term + " + x1", 1)
                        .formulation())
                .isEmpty());
        assertTrue(
                Kinks.of(new Model(2).minimise(term + " + x1^2").formulation()).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x1 * abs(x0)", "(x0 + 1) * abs(x0)", "max(1, x0)^2", "max(x0, x1)^2"})
    void whatOnlyLooksSimilarIsOne(String term) {
        assertTrue(
                Kinks.of(new Model(2).minimise(term + " + x1^2").formulation()).isPresent());
    }

    /** Each term is 0 at its switch t, and positive elsewhere. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(x0 >= t, (x0 - t)^2 + 2 * (x0 - t), 3 * (t - x0))",
                "if(x0 <= t, t - x0, x0^2 / t - t)",
                "if(x0 < t, exp(1 - x0 / t) - 1, 4 * (x0 / t - 1))",
                "if(x0 <= t, 2 * (t - x0), if(x0 <= 2 * t, x0 - t, 3 * x0 - 5 * t))",
                "if(x0 <= t, if(x0 <= t / 2, 3 * t - 5 * x0, t - x0), 2 * (x0 - t))"
            })
    void anIfIsFoundHoweverFarItsSwitchLiesFromTheStart(String term) {
        for (double t : new double[] {3, 250, 4e4}) {
            Result result = Solves.solve(new Model(2).minimise(term.replace("t", "" + t) + " + (x1 - 1)^2"), "");
            assertTrue(result.status().isSolved(), t + ": " + result.status());
            assertEquals(t, result.solution().x()[0], 1e-5 * t);
        }
    }

    /** The pull of the square at the apex has the length 2 sqrt(2), which is less than the norm's weight. */
    @Test
    void oneAnalysisServesEverySmoothingOfANorm() {
        Solves.Recorder log = new Solves.Recorder();
        Result result = Solves.solve(
                new Model(2)
                        .minimise("4 * sqrt(x0^2 + x1^2) + (x0 - 1)^2 + (x1 - 1)^2")
                        .start(2, 3),
                "",
                log);
        Solves.assertSolved(result, 2, 0, 0);
        assertTrue(log.notes.stream().filter(note -> note.contains("smooth")).count() > 2, log.notes::toString);
        assertEquals(1, result.effort().count(Effort.Work.ANALYSIS), log.notes::toString);
    }
}
