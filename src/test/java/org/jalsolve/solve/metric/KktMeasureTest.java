package org.jalsolve.solve.metric;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors of points worked out on paper. */
class KktMeasureTest {
    /** The solution is (1, 1), with the multiplier -2. */
    private static Model bowl() {
        return new Model(2).minimise("x0^2 + x1^2").atLeast("x0 + x1", 2);
    }

    @Test
    void aSolutionHasNoError() {
        assertErrors(0, 0, 0, measure(bowl(), Dense.of(1, 1), -2));
        assertErrors(0, 0, 0, measure(new Model(1).maximise("3*x0").atMost("x0", 2), Dense.of(2), 3));
        assertErrors(0, 0, 0, measure(new Model(2).minimise("x0 - x1").box(1, 2), Dense.of(1, 2)));
    }

    @Test
    void aViolationIsRelativeToItsBound() {
        assertErrors(0.5, 0, 1, measure(bowl(), Dense.of(0.5, 0.5), -1));
        assertErrors(0.25, 0, 0, measure(new Model(1).atMost("x0", 0), Dense.of(0.25), 7));
    }

    @Test
    void aMultiplierOnASlackRowCounts() {
        assertErrors(0, 0.5, 3 / 4.5, measure(bowl(), Dense.of(1.5, 1.5), -3));
    }

    @Test
    void aWrongSignExcusesNothing() {
        assertEquals(
                1,
                measure(new Model(1).minimise("-x0").atLeast("x0", 0), Dense.of(0), 1)
                        .stationarity(),
                1e-12);
        assertEquals(
                1,
                measure(new Model(1).minimise("-x0").box(0, INF), Dense.of(0)).stationarity(),
                1e-12);
    }

    @Test
    void oneHugeCostHidesNoOtherSlope() {
        Model model = new Model(2).minimise("1e12*x0 + (x1 - 1)^2").bounds(0, 0, INF);
        assertEquals(0.5, measure(model, Dense.of(0, 0.75)).stationarity(), 1e-12);
    }

    @Test
    void aTinySlopeOverWideBoundsShowsInTheGap() {
        assertErrors(0, 1e-9, 1, measure(new Model(1).minimise("1e-9*x0").box(-1e9, 1e9), Dense.of(0)));
        assertTrue(measure(new Model(1).minimise("x0^2").box(-1e9, 1e9), Dense.of(1e-9))
                        .gap()
                < 1e-17);
    }

    @Test
    void theGapSumsOverAllBounds() {
        Model model = new Model(1000).minimise(Model.sum(1000, j -> "x" + j)).box(0, INF);
        assertErrors(0, 1e-8, 1e-5, measure(model, Vectors.filled(1000, 1e-8)));
    }

    @Test
    void scalingChangesNothing() {
        Problem problem = bowl().equal("x0*x1", 5).bounds(0, 0, 3).problem();
        Errors plain = measure(problem, problem.scaling(), Dense.of(0.5, 2.5), Dense.of(-1, 0.25));
        Errors scaled = measure(
                problem,
                new Scaling(1e-3, Dense.of(64, 0.01), Dense.of(1e4, 0.1)),
                Dense.of(0.5, 2.5),
                Dense.of(-1, 0.25));
        assertTrue(plain.violation() > 0 && plain.stationarity() > 0 && plain.gap() > 0);
        assertErrors(plain.violation(), plain.stationarity(), plain.gap(), scaled);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "y", "f", "c", "gradient", "jacobian"})
    void aNaNNeverPassesForASolution(String where) {
        Problem problem = bowl().problem();
        ScaledProblem view =
                new ScaledProblem(problem, problem.scaling(), Metric.plain(problem.n(), problem.m()), new Effort());
        Point at = ViewsTest.point(1, where.equals("x") ? Double.NaN : 1, 1);
        view.evaluate(at);
        view.differentiate(at);
        double[] y = {-2};
        switch (where) {
            case "y" -> y[0] = Double.NaN;
            case "f" -> at.f = Double.NaN;
            case "c" -> at.c[0] = Double.NaN;
            case "gradient" -> view.gradient()[0] = Double.NaN;
            case "jacobian" -> view.jacobian()[0] = Double.NaN;
            default -> {}
        }
        assertFalse(Engines.measure(view).measure(at, y).largest() < 0.1);
    }

    private static Errors measure(Model model, double[] x, double... y) {
        Problem problem = model.problem();
        return measure(problem, problem.scaling(), x, y);
    }

    private static Errors measure(Problem problem, Scaling scaling, double[] x, double[] y) {
        ScaledProblem view = new ScaledProblem(problem, scaling, Metric.plain(problem.n(), problem.m()), new Effort());
        Start scaled = view.scaled(new Start(x, y, new double[x.length]));
        Point at = ViewsTest.point(y.length, scaled.x());
        assertTrue(view.evaluate(at) && view.differentiate(at));
        view.updateHessian(at, scaled.y());
        return Engines.measure(view).measure(at, scaled.y());
    }

    private static void assertErrors(double violation, double stationarity, double gap, Errors found) {
        assertArrayEquals(
                Dense.of(violation, stationarity, gap),
                Dense.of(found.violation(), found.stationarity(), found.gap()),
                1e-12);
    }
}
