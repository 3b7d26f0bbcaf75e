package org.jalsolve.solve.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.front.ampl.Message;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models that invite a false verdict. */
class TrueVerdictTest {
    private static final double INF = Model.INF;

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aGapBetweenParallelRowsIsNotLostFarOut(double factor) {
        Model model = new Model(2)
                .maximise("x0 + x1")
                .atLeast(factor + " * (2 * x0 - 5 * x1)", 3 * factor)
                .atMost(factor + " * (2 * x0 - 5 * x1)", 0)
                .box(0, INF);
        Result result = Solves.solve(model, "");
        assertTrue(result.status().isInfeasible(), result.status().words());
        assertTrue(Vectors.normInf(result.solution().y()) <= 1);
        assertFalse(String.join(" ", Message.lines("jalsolve", result)).contains("stationarity"));
    }

    @Test
    void aCertificateOnLinearRowsEndsTheRetries() {
        Solves.Recorder log = new Solves.Recorder();
        Result result = Solves.solve(
                new Model(3)
                        .minimise("x0^2 + x1^2 + x2^2")
                        .atLeast("x0 + x1 + x2", 1)
                        .atMost("2 * x0 + 2 * x1 + 2 * x2", 0),
                "",
                log);
        assertEquals(Status.LOCALLY_INFEASIBLE, result.status());
        assertTrue(log.notes.stream().noneMatch(note -> note.contains("Trying")));
        assertArrayEquals(new double[] {-1, 0.5}, result.solution().y(), 1e-6);
    }

    @Test
    void propagationProvesASmallModelInfeasibleAtOnce() {
        Result result = Solves.solve(
                new Model(2).minimise("x0 - x1").atMost("x0^2 + x1^2", 1).atLeast("x0 + x1", 3), "");
        assertEquals(Status.PROVED_INFEASIBLE, result.status());
        assertTrue(result.effort().iterations() < 30);
    }

    @Test
    void aCurveIsFollowed() {
        assertEquals(
                Status.UNBOUNDED,
                Solves.solve(new Model(2).maximise("x0").atMost("x0^4 - x1", 0), "")
                        .status());
    }

    @Test
    void aHugeOptimumIsNotUnbounded() {
        Solves.assertSolved(
                Solves.solve(
                        new Model(2).maximise("x1").atMost("x1 - exp(x0)", 0).bounds(0, 0, 55), ""),
                Math.exp(55));
    }

    @Test
    void aTinyRowIsJudgedAgainstItsOwnSize() {
        Result result = Solves.solve(
                new Model(2)
                        .equal("x0 * x1", 1.6e-19)
                        .equal("x0 - 4 * x1", 0)
                        .box(0, INF)
                        .start(0.1, 0.1),
                "");
        assertTrue(result.status().isSolved());
        assertArrayEquals(new double[] {8e-10, 2e-10}, result.solution().x(), 1e-14);
    }

    @Test
    void aTinyObjectiveIsJudgedAgainstItsOwnSize() {
        Model model = new Model(3)
                .minimise("1e-12 * (x0^2 + 2 * x1^2 + 2 * x2^2)")
                .equal("x0 + x1 + x2", 1)
                .box(0, 1);
        Solves.assertSolved(Solves.solve(model, ""), 0.5e-12, 0.5, 0.25, 0.25);
    }

    @Test
    void aPlateauIsNeitherOptimalNorInfeasible() {
        double root = 12 + Math.log(4);
        Solves.assertSolved(Solves.solve(new Model(1).equal("1 / (1 + exp(12 - x0))", 0.8), ""), 0, root);
        for (double start : new double[] {0, 60}) {
            Solves.assertSolved(
                    Solves.solve(
                            new Model(1)
                                    .minimise("(1 / (1 + exp(12 - x0)) - 0.8)^2")
                                    .start(start),
                            ""),
                    0,
                    root);
        }
    }

    @Test
    void aPointWithoutCurvatureIsProbed() {
        Solves.assertSolved(Solves.solve(new Model(1).minimise("x0^3").box(-1, 1), ""), -1, -1);
        Solves.assertSolved(Solves.solve(new Model(3).minimise("x0 * x1 * x2").box(-1, 1), ""), -1);
    }

    /** The row has no multiplier at the origin, so w is flat too, but must follow x. */
    @ParameterizedTest
    @ValueSource(strings = {"lagrangian=phr", "lagrangian=cosh", "method=nested"})
    void aPlateauIsLeftAlongTheRows(String options) {
        Model model = new Model("x", "w")
                .minimise("x^3")
                .equal("w^2 + w + x^3", 0)
                .atLeast("x^5", -1)
                .start(1, 0);
        Solves.assertSolved(Solves.solve(model, options), -1);
    }

    @Test
    void constrViolTolIsAbsoluteAndNeverLoosensTol() {
        Result large = Solves.solve(new Model(1).equal("x0^3", 1e9).start(1000.000001), "constr_viol_tol=1e-5");
        assertEquals(1e9, large.solution().rows()[0], 2e-5);
        Result loose = Solves.solve(new Model(1).equal("exp(x0)", 3).start(1.5), "constr_viol_tol=0.1");
        assertEquals(Math.log(3), loose.solution().x()[0], 1e-8);
    }

    @Test
    void writingTheDefaultOfMuInitChangesNothing() {
        Model model = new Model(2)
                .minimise("sin(3 * x0) * cos(2 * x1) + 0.1 * x0")
                .box(-3, 3)
                .start(0.4, 0.1);
        Result plain = Solves.solve(model, "");
        Result written = Solves.solve(model, "mu_init=0.1");
        assertArrayEquals(plain.solution().x(), written.solution().x());
        assertEquals(plain.effort().iterations(), written.effort().iterations());
    }

    @Test
    void aStrideOverAFarMinimumIsNoEvidence() {
        assertNotEquals(
                Status.UNBOUNDED,
                Solves.solve(new Model(1).minimise("exp(2 * x0 - 400) - exp(x0)"), "")
                        .status());
    }
}
