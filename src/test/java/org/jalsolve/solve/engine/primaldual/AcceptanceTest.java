package org.jalsolve.solve.engine.primaldual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jalsolve.solve.engine.core.Step;
import org.jalsolve.solve.engine.primaldual.Acceptance.Verdict;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Minimises f subject to c = 0, with σ = 0.01 and no multipliers. So M = f + 50 c², θ = |c| and ψ = f. */
class AcceptanceTest {
    private final Subproblem sub = new Subproblem(
            Engines.unscaledStart(Engines.context(
                    new Model("f", "c").minimise("f").equal("c", 0).problem())),
            0.1,
            Engines.terms(LagrangianType.PHR),
            false);
    private final Acceptance acceptance = new Acceptance(sub);

    private Iterate place(Iterate point, double f, double c) {
        point.x[0] = f;
        point.x[1] = c;
        sub.problem.evaluate(point);
        sub.complete(point);
        return point;
    }

    /** Begins a search at (f, c), along a step that changes them so. */
    private void begin(double f, double c, double... step) {
        place(sub.at, f, c);
        sub.sigma = 0.01;
        sub.fit();
        acceptance.begin(new Step(step, new double[1]), Dense.of(1, 0));
    }

    private Verdict judge(double f, double c) {
        return acceptance.judge(place(new Iterate(2, 1), f, c), 1);
    }

    /** M is 12.5 at the start. The filter lets θ grow to 2, and nothing lets it pass 1e4. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.1, MERIT",
        "-30, 0.9, MERIT",
        "20, 0.1, FILTER",
        "-1, 0.9, FILTER",
        "1, 0.6, REFUSED",
        "0, -0.5, REFUSED",
        "1, 0.499999, REFUSED",
        "1, 0.4999, FILTER",
        "-1, 1.9, FILTER",
        "-1, 2.1, REFUSED",
        "-1e12, 9e3, MERIT",
        "-1e12, 1.1e4, REFUSED"
    })
    void aTrialPointMustLowerTheMeritOrPassTheFilter(double f, double c, Verdict expected) {
        begin(0, 0.5, -1, -0.5);
        assertEquals(expected, judge(f, c));
    }

    @Test
    void aPointThatTheFilterAcceptedBarsTheWayBack() {
        begin(0, 0.5, 20, -0.4);
        acceptance.accept(judge(20, 0.1));
        begin(20, 0.1, -19, 0.6);
        assertEquals(Verdict.REFUSED, judge(1, 0.7));
        assertEquals(Verdict.FILTER, judge(-1, 0.7));
        acceptance.clearFilter();
        assertEquals(Verdict.FILTER, judge(1, 0.7));
    }

    @Test
    void oneThatLoweredTheMeritDoesNot() {
        begin(0, 0.5, 10, -0.4);
        acceptance.accept(judge(10, 0.1));
        begin(10, 0.1, -9, 0.6);
        assertEquals(Verdict.FILTER, judge(1, 0.7));
    }

    @Test
    void nearFeasibilityAStepThatPromisesDescentMustGiveIt() {
        begin(0, 1e-5, -1, -1e-5);
        assertEquals(Verdict.OBJECTIVE, judge(-0.5, 0.5));
        assertEquals(Verdict.REFUSED, judge(0.1, 0));
        assertEquals(Verdict.REFUSED, judge(-1e-9, 1e-5));
        begin(0, 1e-5, 0.1, -1e-5);
        assertEquals(Verdict.FILTER, judge(0.1, 0));
    }

    @Test
    void aStepThatIsLostInRoundingPassesUntested() {
        begin(1, 0.5, 1e-14, 1e-14);
        assertEquals(Verdict.TINY, judge(1 + 1e-14, 0.5 + 1e-14));
        begin(1, 0.5, 1e-11, 1e-11);
        assertEquals(Verdict.REFUSED, judge(1 + 1e-11, 0.5 + 1e-11));
    }
}
