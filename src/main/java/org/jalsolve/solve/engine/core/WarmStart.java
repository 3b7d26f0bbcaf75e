package org.jalsolve.solve.engine.core;

import java.util.OptionalDouble;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Errors;

/** Opens a run from the multipliers of an earlier solve, with a barrier weight that suits how far off they are. */
public final class WarmStart {
    /** μ is this share of the start's squared error, up to the largest. */
    private static final double MU_SHARE = 1e-2;

    private static final double LARGEST_MU = 1e-4;

    private WarmStart() {}

    /** Sets the barrier's weight and multipliers, and moves the point to suit them. The start is in scaled units. */
    public static void open(
            Unknowns unknowns, Barrier barrier, Point at, Start start, StoppingTest test, OptionalDouble firstMu) {
        ScaledProblem problem = unknowns.problem;
        problem.updateHessian(at, start.y());
        Errors errors = test.record(at, start.y(), true);
        double error = errors.withoutGap();
        double least = test.leastMu(barrier.count(), at);
        barrier.setMu(firstMu.orElse(Vectors.clamp(MU_SHARE * error * error, least, LARGEST_MU)));
        Point moved = new Point(unknowns.size, problem.m());
        moved.setValues(at);
        barrier.adopt(moved.x, boundMultipliers(unknowns, start));
        if (problem.evaluate(moved) && problem.differentiate(moved)) {
            at.setValues(moved);
        }
    }

    /** The given ones, or where there are none the gradient of the Lagrangian, which they should equal. */
    private static double[] boundMultipliers(Unknowns unknowns, Start start) {
        double[] net = new double[unknowns.size];
        unknowns.objectiveGradient(net);
        unknowns.addRowGradients(start.y(), net);
        if (Vectors.normInf(start.z()) > 0) {
            Vectors.copy(start.z(), net);
        }
        return net;
    }
}
