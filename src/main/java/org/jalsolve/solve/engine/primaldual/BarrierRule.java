package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.max;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.StoppingTest;

/**
 * Decides how μ changes. While the error keeps falling, μ is free, and each unshifted step chooses its own by Mehrotra's
 * probing. Otherwise μ stays until its subproblem is solved, as in Fiacco and McCormick's method. The switch between the
 * two follows Nocedal, Wächter and Waltz, SIAM J. Optimization 19 (2009).
 */
final class BarrierRule {
    /** The error has fallen if it is below this share of the largest of the last few. */
    private static final double PROGRESS = 0.9999;

    private static final int REMEMBERED = 4;

    /** When free steps stop paying, μ is set to this share of the mean product z gap, if that is less. */
    private static final double FALLBACK_SHARE = 0.8;

    /** Probing lowers μ to no less than this share of that mean. */
    private static final double LEAST_CENTRING = 1e-3;

    /** A free μ stays below this multiple of the first, or a jammed step would drive it up without limit. */
    private static final double MOST_GROWTH = 100;

    /** A jam beside the bounds raises μ by this factor. */
    private static final double RAISE = 1e3;

    private final Subproblem sub;
    private final StoppingTest test;
    private final double largestMu;
    private final boolean adapts;
    private final double[] errors = Vectors.filled(REMEMBERED, Double.MAX_VALUE);
    private int nextError;
    private boolean free = true;
    private boolean probed;

    BarrierRule(Subproblem sub, StoppingTest test, boolean adapts) {
        this.sub = sub;
        this.test = test;
        largestMu = MOST_GROWTH * sub.barrier.mu();
        this.adapts = adapts && sub.barrier.count() > 0;
    }

    /** Forgets the errors so far, and frees μ. */
    void restart() {
        Arrays.fill(errors, Double.MAX_VALUE);
        free = true;
        probed = false;
    }

    /** For an iterate that has come too near its bounds too soon, and now crawls along them. */
    void raise() {
        sub.barrier.setMu(Math.min(largestMu, RAISE * sub.barrier.mu()));
        free = false;
        probed = false;
    }

    boolean isFree() {
        return adapts && free;
    }

    /** The μ for a step that, without any barrier, would leave this mean product z gap. */
    double probe(double meanLeft) {
        probed = true;
        double mean = sub.barrier.meanProduct(sub.at.x);
        return Vectors.clamp(
                mean * Vectors.clamp(Math.pow(meanLeft / mean, 3), LEAST_CENTRING, 1), leastMu(), largestMu);
    }

    /** Takes in a step, which was stuck if it was tiny or failed, and tells whether μ has begun a new subproblem. */
    boolean update(Residuals residuals, boolean stuck) {

        if (!adapts) {
            return lowerIfSolved(residuals, stuck);
        }
        boolean afterProbe = probed;
        probed = false;

        double mean = sub.barrier.meanProduct(sub.at.x);
        double error = residuals.stationarity() + residuals.primal + mean;
        boolean progress = error < PROGRESS * Vectors.normInf(errors);
        free &= progress && !stuck;
        if (free) {
            errors[nextError++ % REMEMBERED] = error;
        }
        if (afterProbe) {
            sub.barrier.setMu(
                    free ? sub.barrier.mu() : max(leastMu(), Math.min(FALLBACK_SHARE * mean, sub.barrier.mu())));
            return !free;
        }
        boolean lowered = lowerIfSolved(residuals, stuck);
        free |= lowered && progress;
        return lowered;
    }

    private boolean lowerIfSolved(Residuals residuals, boolean stuck) {
        double before = sub.barrier.mu();
        boolean forced = stuck && residuals.primal <= tolerance();

        // Linear rows may hold many variables on their bounds, and each of those adds μ to y C for good.
        double rows = sub.hasLinearRows ? residuals.primal : residuals.weighted;
        while (!isFinal() && (forced || max(residuals.dual(), rows) <= tolerance())) {
            sub.barrier.lowerMu(leastMu());
            forced = false;
        }
        return sub.barrier.mu() < before;
    }

    /** The errors at which this μ's subproblem is solved. None is solved more exactly than the stopping test asks. */
    double tolerance() {
        return Barrier.MU_TOLERANCE * max(sub.barrier.mu(), test.leastMu(0, sub.at));
    }

    /** The floor moves with the objective, so μ need only be near it. */
    boolean isFinal() {
        return sub.barrier.mu() <= 2 * leastMu();
    }

    private double leastMu() {
        return test.leastMu(sub.barrier.count(), sub.at);
    }
}
