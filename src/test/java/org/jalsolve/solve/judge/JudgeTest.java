package org.jalsolve.solve.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.evidence.Evidence.Kind;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Evidence written by hand, true and false. */
class JudgeTest {
    private static Verdict judge(Model given, Evidence evidence) {
        Formulation model = given.formulation();
        Form form = new Form(model, Metric.of(model, new Budget()));
        Bounds bounds = model.problem().variables();
        return new Judge(form, Engines.SETTINGS, false).examine(evidence, form, bounds, bounds, Optional.empty());
    }

    private static Quality judge(Model model, Kind kind, double[] x, double... y) {
        return judge(model, Engines.claim(model.problem(), kind, x, y)).quality();
    }

    private static Quality ray(Model model, double[] earlier, double[] later) {
        Solution at = Engines.claim(model.problem(), Kind.RAY, later).at();
        return judge(model, new Evidence(Kind.RAY, Termination.DIVERGED, at, earlier, Optional.empty()))
                .quality();
    }

    /** At its solution (1, 1) the gradient is 2 scale (1, 1). */
    private static Model bowl(double scale) {
        return new Model(2).minimise(scale + " * (x0^2 + x1^2)").atLeast("x0 + x1", 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1, 1e-12})
    void onlyATrueStationaryPointIsOptimal(double scale) {
        Model model = bowl(scale);
        assertEquals(Quality.OPTIMAL, judge(model, Kind.STATIONARY, Dense.of(1, 1), -2 * scale));
        assertEquals(Quality.FEASIBLE, judge(model, Kind.STATIONARY, Dense.of(1.5, 0.5), -2 * scale));
        assertEquals(Quality.FEASIBLE, judge(model, Kind.STATIONARY, Dense.of(1, 1), -scale));
        assertEquals(Quality.FEASIBLE, judge(model, Kind.STATIONARY, Dense.of(2, 2), -4 * scale), "the row is slack");
        assertEquals(Quality.VIOLATING, judge(model, Kind.STATIONARY, Dense.of(0, 0), 0));
    }

    @Test
    void aMultiplierOfTheWrongSignBalancesNothing() {
        Model model = new Model(2).minimise("x0^2 + x1^2").atMost("x0 + x1", 2);
        assertEquals(Quality.FEASIBLE, judge(model, Kind.STATIONARY, Dense.of(1, 1), -2));
    }

    @Test
    void aHugeVariableDoesNotPassByBeingFlat() {
        Model model = new Model(1).minimise("(1e-10 * x0 - 2)^2");
        assertEquals(Quality.FEASIBLE, judge(model, Kind.STATIONARY, Dense.of(0)));
        assertEquals(Quality.OPTIMAL, judge(model, Kind.STATIONARY, Dense.of(2e10)));
    }

    @Test
    void theJudgeEvaluatesThePointItself() {
        Solution forged =
                new Solution(Dense.of(0, 0), Dense.of(0), Dense.of(0, 0), Dense.of(2), -7, new Errors(0, 0, 0));
        Verdict verdict = judge(bowl(1), Evidence.of(Kind.STATIONARY, Termination.CONVERGED, forged));
        assertEquals(Quality.VIOLATING, verdict.quality());
        assertEquals(0, verdict.objective());
        assertTrue(verdict.has(Doubt.Kind.UNCONFIRMED));
    }

    @Test
    void whatIsNotClaimedIsNotGranted() {
        assertEquals(Quality.FEASIBLE, judge(bowl(1), Kind.POINT, Dense.of(1, 1), -2));
    }

    @Test
    void aPointWithoutAValueIsNoSolution() {
        assertEquals(
                Quality.UNDEFINED, judge(new Model(1).minimise("log(x0)").start(1), Kind.STATIONARY, Dense.of(-1)));
    }

    private static Model strip(String second) {
        return new Model(2).atLeast("x0 + x1", 2).atMost(second, 1);
    }

    @Test
    void onlyWeightsThatCancelShowLinearRowsInfeasible() {
        double[] x = {1, 0.5};
        assertEquals(Quality.LINEARLY_INFEASIBLE, judge(strip("x0 + x1"), Kind.FARKAS, x, -1, 1));
        assertEquals(Quality.VIOLATING, judge(strip("x0 + x1"), Kind.FARKAS, x, -1, 0.5));
        assertEquals(Quality.VIOLATING, judge(strip("x0 + x1"), Kind.FARKAS, x, 1, -1));
        assertEquals(Quality.VIOLATING, judge(strip("x0 + x1"), Kind.FARKAS, x, 0, 0));
        assertEquals(Quality.VIOLATING, judge(strip("x0 + 1.1 * x1"), Kind.FARKAS, x, -1, 1));
    }

    /** The rows meet where x1 = -1000. */
    @Test
    void linearRowsThatMeetFarAwayAreNotInfeasible() {
        assertEquals(Quality.VIOLATING, judge(strip("x0 + 1.001 * x1"), Kind.FARKAS, Dense.of(1, 0.5), -1, 1));
    }

    @Test
    void boundsMayTakeUpTheSlopeOfTheWeightedRows() {
        Model model = new Model(2).atLeast("x0 + x1", 3);
        assertEquals(Quality.LINEARLY_INFEASIBLE, judge(model.box(0, 1), Kind.FARKAS, Dense.of(1, 1), -1));
        assertEquals(Quality.VIOLATING, judge(model.box(0, 2), Kind.FARKAS, Dense.of(1, 1), -1));
    }

    @Test
    void weightsOnCurvedRowsShowOnlyLocalInfeasibility() {
        Model model = new Model(2).atLeast("x0^2 + x1^2", 1);
        assertEquals(Quality.LOCALLY_INFEASIBLE, judge(model, Kind.FARKAS, Dense.of(0, 0), -1));
        assertEquals(Quality.VIOLATING, judge(model, Kind.FARKAS, Dense.of(0.3, 0), -1));
        assertEquals(Quality.FEASIBLE, judge(model, Kind.FARKAS, Dense.of(1, 0), -1));
    }

    @Test
    void onlyARayThatStaysFeasibleAndFallsForEverIsUnbounded() {
        double[] near = {10, 10};
        double[] far = {100, 100};
        assertEquals(Quality.UNBOUNDED, ray(new Model(2).minimise("-x0").equal("x0 - x1", 0), near, far));
        assertEquals(
                Quality.FEASIBLE,
                ray(new Model(2).minimise("-x0").equal("x0 - x1", 0).bounds(1, 0, 1e15), near, far));
        assertEquals(
                Quality.FEASIBLE,
                ray(new Model(2).minimise("-x0").equal("x0 - x1", 0).atMost("x0 + x1", 1e12), near, far));
        assertEquals(
                Quality.FEASIBLE, ray(new Model(2).minimise("1e-12 * x1^2 - x0").equal("x0 - x1", 0), near, far));
        assertEquals(
                Quality.FEASIBLE,
                ray(new Model(2).minimise("1 / x0").equal("x0 - x1", 0).start(1, 1), near, far));
        assertEquals(Quality.FEASIBLE, ray(new Model(2).minimise("x0^2").equal("x0 - x1", 0), far, near));
    }

    @Test
    void aRayThroughPointsThatViolateARowShowsNothing() {
        Model model = new Model(2).minimise("-x0").atMost("x1^2", -1);
        assertEquals(Quality.VIOLATING, ray(model, Dense.of(10, 0), Dense.of(100, 0)));
    }

    /** Four units in the last place of x1 put the row off by far more than any tolerance. */
    @ParameterizedTest
    @ValueSource(doubles = {3e12, 7e14, 1e18})
    void theRoundingOfAHugeRowLeavesASolutionToReducedAccuracy(double size) {
        Model model = new Model(2).minimise("(x0 - 1)^2 + (x1 - 1)^2").equal(size + " * x0 - " + size + " * x1", 0);
        double[] x = {1, 1 + 4 * Math.ulp(1.0)};
        assertEquals(Quality.ACCEPTABLE, judge(model, Kind.STATIONARY, x));
        assertEquals(Quality.FEASIBLE, judge(model, Kind.FARKAS, x, -1));
        assertEquals(Quality.VIOLATING, judge(model, Kind.STATIONARY, Dense.of(1, 1 + 1e-9)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-9, 1e-13})
    void soDoesASmallShareOfATinyRow(double size) {
        Model model = new Model(2)
                .minimise("(x1 - 1)^2")
                .equal(size + " * x0", size)
                .bounds(0, 1.001, 2)
                .start(1.2, 0);
        assertEquals(Quality.ACCEPTABLE, judge(model, Kind.STATIONARY, Dense.of(1.001, 1)));
        assertFalse(judge(model, Kind.FARKAS, Dense.of(1.001, 1), 1).isInfeasible());
        assertEquals(Quality.VIOLATING, judge(model, Kind.STATIONARY, Dense.of(1.5, 1)));
    }
}
