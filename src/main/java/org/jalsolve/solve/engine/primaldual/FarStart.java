package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Step;

/**
 * Replaces a far start on linear rows, after Mehrotra, SIAM J. Optimization 2 (1992), section 7. The start is projected on
 * the rows, and the multipliers are those of least squares. How far these two overshoot their bounds tells the size of the
 * solution, so all gaps and all z are raised by that much, and μ follows from their products.
 */
final class FarStart {
    /** A start that the user gave is kept unless a bound blocks its projection within this share. */
    private static final double BLOCKED = 0.01;

    /** Gaps and z are raised by this multiple of the worst overshoot, and at least by the second figure. */
    private static final double MARGIN = 1.5;

    private static final double LEAST_RAISE = 0.01;

    /** A gap counts for at most so many raises, so that a huge bound does not set μ. */
    private static final double LARGEST_GAP = 1e3;

    private final Subproblem sub;
    private final Direction direction;

    FarStart(Subproblem sub, Direction direction) {
        this.sub = sub;
        this.direction = direction;
    }

    /**
     * Moves the iterate, sets its multipliers and μ, and tells whether it did.
     *
     * @param isChosen whether the user may have picked the start for one of several solutions
     */
    boolean replace(boolean isChosen) {
        Step projection = direction.step;
        if (!direction.findProjection()
                || (isChosen && sub.barrier.fractionToBoundary(sub.at.x, projection.v()) > BLOCKED)) {
            return false;
        }
        double[] v = new double[sub.unknowns.size];
        double[] slopes = new double[sub.unknowns.size];
        Vectors.combine(sub.at.x, 1, projection.v(), v);
        sub.unknowns.objectiveGradient(slopes);
        sub.unknowns.addRowGradients(projection.y(), slopes);

        double[] gaps = sub.barrier.signedGaps(v);
        double[] z = sub.barrier.multipliersFor(slopes);
        double gapRaise = raiseAboveZero(gaps);
        raiseAboveZero(z);
        // A second raise of both evens out their products.
        double largestGap = LARGEST_GAP * gapRaise;
        Arrays.setAll(gaps, k -> min(gaps[k], largestGap));
        double half = Vectors.dot(gaps, z) / 2;
        double room = gapRaise + half / Vectors.norm1(z);
        raise(z, half / Vectors.norm1(gaps));
        if (!sub.moveTo(inside(v, room), moved -> true)) {
            return false;
        }
        setBarrier(z, LARGEST_GAP * room);
        sub.setMultipliers(projection.y());
        return true;
    }

    private static double raiseAboveZero(double[] values) {
        double amount = LEAST_RAISE;
        for (double value : values) {
            amount = max(amount, -MARGIN * value);
        }
        raise(values, amount);
        return amount;
    }

    private static void raise(double[] values, double amount) {
        Arrays.setAll(values, k -> values[k] + amount);
    }

    /** The nearest point that has this much room to each bound, or lies midway between two. */
    private double[] inside(double[] v, double room) {
        Bounds bounds = sub.unknowns.bounds;
        for (int j = 0; j < v.length; j++) {
            double gap = min(room, (bounds.upper()[j] - bounds.lower()[j]) / 2);
            v[j] = min(max(v[j], bounds.lower()[j] + gap), bounds.upper()[j] - gap);
        }
        return v;
    }

    private void setBarrier(double[] z, double largestGap) {
        double[] gaps = sub.barrier.signedGaps(sub.at.x);
        double sum = 0;
        for (int k = 0; k < z.length; k++) {
            sum += z[k] * min(gaps[k], largestGap);
        }
        sub.barrier.setMu(sum / z.length);
        sub.barrier.setMultipliers(z);
    }
}
