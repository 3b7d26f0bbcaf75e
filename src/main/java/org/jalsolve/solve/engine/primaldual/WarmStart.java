package org.jalsolve.solve.engine.primaldual;

import java.util.OptionalDouble;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.result.Errors;

/** Opens a run from the multipliers of an earlier solve, with a barrier weight that suits how far off they are. */
final class WarmStart {
    /** μ is this share of the start's squared error, up to the largest. */
    private static final double MU_SHARE = 1e-2;

    private static final double LARGEST_MU = 1e-4;

    private WarmStart() {}

    /** The start is in the subproblem's scaled units. */
    static void open(Subproblem sub, Start start, StoppingTest test, OptionalDouble firstMu) {
        Iterate at = sub.at;
        Vectors.copy(start.y(), at.y);
        Vectors.copy(start.y(), sub.lambda);
        sub.problem.updateHessian(at, at.y);
        Errors errors = test.record(at, at.y, true);
        double error = Math.max(errors.violation(), errors.stationarity());
        double least = test.leastMu(sub.barrier.count(), at);
        sub.barrier.setMu(firstMu.orElse(Vectors.clamp(MU_SHARE * error * error, least, LARGEST_MU)));

        Iterate moved = new Iterate(sub.size, sub.m);
        moved.set(at);
        sub.barrier.adopt(moved.x, boundMultipliers(sub, start));
        if (sub.problem.evaluate(moved) && sub.problem.differentiate(moved)) {
            at.set(moved);
            sub.complete(at);
        }
    }

    /** The given ones, or where there are none the gradient of the Lagrangian, which they should equal. */
    private static double[] boundMultipliers(Subproblem sub, Start start) {
        double[] net = new double[sub.size];
        sub.objectiveGradient(net);
        sub.addRowGradients(net);
        if (Vectors.normInf(start.z()) > 0) {
            Vectors.copy(start.z(), net);
        }
        return net;
    }
}
