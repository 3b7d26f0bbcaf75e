package org.jalsolve;

/**
 * A penalty of your own, for {@link Solver#withPenalty}. A constraint g ≤ 0 with the multiplier mu adds W(s, mu) / ρ to the
 * objective, where s = ρ g and ρ is the penalty parameter. PHR is {@code mu * s + s * s / 2}.
 *
 * <p>For every mu &gt; 0, W must be convex in s, with the slope mu at s = 0 and a larger one at s = 1. The solver holds it
 * at its minimum to the left, and continues it by a parabola before it overflows on the right. Several threads may call
 * it at once.
 */
public interface Penalty {
    /** W(s, mu). */
    double value(double s, double mu);

    /** The first derivative of W in s. */
    double slope(double s, double mu);

    /** The second derivative of W in s. */
    double curvature(double s, double mu);
}
