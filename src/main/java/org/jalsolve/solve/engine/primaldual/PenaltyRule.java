package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.solve.lagrangian.RowTerms.Rise;

/** Decides how the penalty changes: its σ = 1/ρ, and its weight u, which has no effect on a parabola. */
final class PenaltyRule {
    /** A huge first penalty makes the steps nearly pure Newton steps. */
    private static final double STIFF_SIGMA = 1e-10;

    /** A stiff σ stays below this share of μ. */
    private static final double BARRIER_SHARE = 1e-6;

    /**
     * A steep term starts with this σ, which then falls with the error, and with this width. So it has its own shape up to a
     * violation near 1.
     */
    private static final double STEEP_SIGMA = 1e-6;

    private static final double STEEP_WIDTH = 0.1;

    /** The first weight of a term whose slope it limits. */
    private static final double FIRST_WEIGHT = 10;

    /** σ falls, and the weight grows, by this factor at a time and up to a limit. */
    private static final double FACTOR = 10;

    private static final double LEAST_SIGMA = 1e-20;
    private static final double LARGEST_WEIGHT = 1e20;

    /** σ falls ahead of the classical rule only down to this, and only while p is below this share of C. */
    private static final double LEAST_EAGER_SIGMA = 1e-16;

    private static final double LINEARISED = 0.1;

    /** Once the slopes y - λ need this share of the weight, a slow term is too weak and a steep one too stiff. */
    private static final double USED_UP = 0.5;

    /** Beyond so many widths it is the weight, and not σ, that sets the slope. */
    private static final double WIDTHS = 10;

    private final Subproblem sub;
    private final boolean isSlow;
    private final double firstSigma;

    /** Gives the subproblem its first σ and weight. */
    PenaltyRule(Subproblem sub) {
        this.sub = sub;
        isSlow = sub.terms.rise() == Rise.SLOWER;
        firstSigma = sub.terms.rise() == Rise.FASTER ? STEEP_SIGMA : STIFF_SIGMA;
        restart();
    }

    void restart() {
        sub.sigma = firstSigma;
        sub.weight = isSlow ? FIRST_WEIGHT : STEEP_WIDTH / firstSigma;
    }

    /** After a step that has left over half the violation: raises a weight that is used up, and tells whether it did. */
    boolean raiseWeight() {
        boolean isUsedUp = sub.terms.rise() != Rise.QUADRATIC && sub.weightNeeded() >= USED_UP * sub.weight;
        if (isUsedUp) {
            growWeight();
        }
        return isUsedUp;
    }

    /**
     * After a full step that has left over half the violation: lowers σ if the step solved p = 0, so that σ alone holds
     * the rows back, as in long chains of equations. A σ that a saddle has raised is left alone.
     */
    boolean lowerSigma(Residuals residuals) {
        boolean isTooWeak = residuals.shifted < LINEARISED * residuals.primal
                && sub.sigma <= firstSigma
                && sub.sigma > LEAST_EAGER_SIGMA
                && (!isSlow || residuals.primal <= WIDTHS * sub.sigma * sub.weight);
        if (isTooWeak) {
            sub.sigma *= 1 / FACTOR;
        }
        return isTooWeak;
    }

    /** The classical rule, for a subproblem that was solved without lowering the violation enough. */
    void stiffen() {
        sub.sigma = max(LEAST_SIGMA, 1 / FACTOR * sub.sigma);
        if (isSlow) {
            growWeight();
        }
    }

    /** Convergence is fast only if σ falls as the error does. */
    void follow(double error) {
        if (firstSigma > STIFF_SIGMA) {
            sub.sigma = min(sub.sigma, max(STIFF_SIGMA, firstSigma * error));
        }
    }

    /**
     * A row whose variables all tend to their bounds can move only by about μ / z² for each unit of y. A larger σ would
     * then drown the row, and the steps would no longer be Newton's.
     */
    void followBarrier() {
        if (sub.barrier.count() > 0 && sub.sigma <= STIFF_SIGMA) {
            sub.sigma = min(sub.sigma, BARRIER_SHARE * sub.barrier.mu());
        }
    }

    /** Weakens the penalty on purpose, so that it bends at this violation, where its slope is about this multiplier. */
    void soften(double violation, double multiplier) {
        sub.sigma = violation / multiplier;
        sub.weight = multiplier;
    }

    private void growWeight() {
        sub.weight = min(LARGEST_WEIGHT, FACTOR * sub.weight);
    }
}
