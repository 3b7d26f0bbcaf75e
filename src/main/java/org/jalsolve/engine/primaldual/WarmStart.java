package org.jalsolve.engine.primaldual;

import org.jalsolve.engine.core.StoppingTest;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Vectors;

/** Opens a run from the multipliers of an earlier solve, with a barrier weight that suits how far off they are. */
final class WarmStart {
    /** μ is this share of the start's squared error, up to the largest. */
    private static final double MU_SHARE = 1e-2;

    private static final double LARGEST_MU = 1e-4;

    private WarmStart() {}

    /** The start is in the subproblem's scaled units. */
    static void open(Subproblem sub, Start start, StoppingTest test, Options options) {
        Iterate at = sub.at;
        Vectors.copy(start.y(), at.y);
        Vectors.copy(start.y(), sub.lambda);
        sub.problem.updateHessian(at, at.y);
        Errors errors = test.judge(at, at.y, 0);
        double error = Math.max(errors.violation(), errors.stationarity());
        double least = test.leastMu(sub.barrier.count(), at);
        sub.barrier.setMu(options.getOr(Option.MU_INIT, Vectors.clamp(MU_SHARE * error * error, least, LARGEST_MU)));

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
