package org.jalsolve.solve.engine.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTestTest {
    /** x³ is level at 0, and the run goes on from there to a lower point off the row. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLevelPointThatNegativeCurvatureLedAwayFromIsNoSolution(boolean shifted) {
        Context context = Engines.context(
                new Model("x", "w").minimise("x^3").equal("w", 0).start(1, 0).problem());
        ScaledProblem problem = Engines.unscaledStart(context).problem();
        StoppingTest test = new StoppingTest(context, problem);
        record(test, problem, -2e-4, 0);
        assertTrue(test.isAcceptable());
        if (shifted) {
            test.noteShift();
        }
        record(test, problem, -1, 0.5);
        assertEquals(
                shifted ? Evidence.Kind.POINT : Evidence.Kind.STATIONARY,
                test.end(Termination.STALLED).kind());
    }

    /** The slope is below the tolerance, and each of the short steps still lowers the cost by a third. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shortStepsEndASlideUnlessAShiftMadeThemShort(boolean shifted) {
        Context context = Engines.context(
                new Model("x", "w").minimise("x^4").equal("w", 0).start(1, 0).problem());
        ScaledProblem problem = Engines.unscaledStart(context).problem();
        StoppingTest test = new StoppingTest(context, problem);
        for (double x : new double[] {1, 1e-3, 9e-4, 8e-4}) {
            if (shifted) {
                test.noteShift();
            }
            record(test, problem, x, 0);
        }
        assertEquals(!shifted, test.isSolved());
    }

    private static void record(StoppingTest test, ScaledProblem problem, double... x) {
        Point point = new Point(2, 1);
        Vectors.copy(x, point.x);
        problem.evaluate(point);
        problem.differentiate(point);
        problem.updateHessian(point, new double[1]);
        test.record(point, new double[1], true);
    }
}
