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
    private ScaledProblem problem;
    private StoppingTest test;

    /** x³ is level at 0, and the run goes on from there to a lower point off the row. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLevelPointThatNegativeCurvatureLedAwayFromIsNoSolution(boolean shifted) {
        minimise("x^3");
        record(-2e-4, 0);
        assertTrue(test.isAcceptable());
        if (shifted) {
            test.noteShift();
        }
        record(-1, 0.5);
        assertEquals(
                shifted ? Evidence.Kind.POINT : Evidence.Kind.STATIONARY,
                test.end(Termination.STALLED).kind());
    }

    /** The slope is below the tolerance, and each of the short steps still lowers the cost by a third. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shortStepsEndASlideUnlessAShiftMadeThemShort(boolean shifted) {
        minimise("x^4");
        for (double x : new double[] {1, 1e-3, 9e-4, 8e-4}) {
            if (shifted) {
                test.noteShift();
            }
            record(x, 0);
        }
        assertEquals(!shifted, test.isSolved());
    }

    private void minimise(String objective) {
        Context context = Engines.context(new Model("x", "w")
                .minimise(objective)
                .equal("w", 0)
                .start(1, 0)
                .problem());
        problem = Engines.unscaledStart(context).problem();
        test = new StoppingTest(context, problem);
    }

    private void record(double... x) {
        Point point = new Point(2, 1);
        Vectors.copy(x, point.x);
        problem.evaluate(point);
        problem.differentiate(point);
        problem.updateHessian(point, new double[1]);
        test.record(point, new double[1], true);
    }
}
