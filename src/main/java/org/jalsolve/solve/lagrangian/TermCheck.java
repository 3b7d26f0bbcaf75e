package org.jalsolve.solve.lagrangian;

import static java.lang.Math.abs;

import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Numbers;

/** Tries a user's term on a grid of s and μ, and refuses one that is no penalty. Samples prove nothing between them. */
final class TermCheck {
    private static final double[] MULTIPLIERS = {1, 0.01, 100};

    /** The grid runs outwards from 0 on both sides. */
    private static final double NEAREST = 1e-3;

    private static final double FARTHEST = 1e12;
    private static final double STRIDE = 1.05;

    /** The slopes just beside 0 are taken here, and may miss μ by this share. */
    private static final double BESIDE_ZERO = 1e-100;

    private static final double SLOPE_ERROR = 1e-6;

    /** The share of a value or a slope that may be rounding. */
    private static final double ROUNDING = 1e-10;

    private final OwnTerm term;
    private final double mu;

    private TermCheck(OwnTerm term, double mu) {
        this.term = term;
        this.mu = mu;
    }

    /** Throws an {@link InputException} that names the fault and a point that shows it. */
    static void check(OwnTerm term) {
        for (double mu : MULTIPLIERS) {
            TermCheck check = new TermCheck(term, mu);
            check.atZero();
            check.outwards(1);
            check.outwards(-1);
        }
    }

    private void atZero() {
        if (!Double.isFinite(term.value(0, mu))) {
            throw fault("it has no value", 0);
        }
        for (double s : new double[] {0, BESIDE_ZERO, -BESIDE_ZERO}) {
            double slope = term.slope(s, mu);
            if (!(abs(slope - mu) <= SLOPE_ERROR * mu)) {
                throw fault(
                        "its slope at 0 must be mu, but is " + Numbers.general(slope, 7)
                                + (s == 0 ? "" : s > 0 ? " from the right" : " from the left"),
                        0);
            }
        }
    }

    /** The term may end in a pole or an overflow on the right, and on the left once it has passed its minimum. */
    private void outwards(double side) {
        double last = 0;
        for (double s = side * NEAREST; abs(s) <= FARTHEST; s *= STRIDE) {
            if (!Double.isFinite(term.value(s, mu) + term.slope(s, mu))) {
                if (last == 0 || (side < 0 && term.slope(last, mu) > 0)) {
                    throw fault("it has no value or no slope", s);
                }
                break;
            }
            between(Math.min(last, s), Math.max(last, s));
            if (side > 0 && last < 1 && s >= 1 && !(term.slope(1, mu) > mu)) {
                throw fault("it does not penalise a violation: its slope is still mu", 1);
            }
            last = s;
        }
    }

    /** The chord of a convex function lies between its slopes at the ends. */
    private void between(double left, double right) {
        double low = term.slope(left, mu);
        double high = term.slope(right, mu);
        double noise = ROUNDING * (mu + abs(low) + abs(high));
        if (high < low - noise || term.curvature(right, mu) * (right - left) < -noise) {
            throw fault("it is not convex: its slope falls from " + Numbers.general(low, 7), left);
        }
        double rise = term.value(right, mu) - term.value(left, mu);
        double slack = noise * (abs(left) + abs(right)) + ROUNDING * (1 + abs(term.value(left, mu)));
        if (rise < low * (right - left) - slack || rise > high * (right - left) + slack) {
            throw fault("it is not convex, or its values do not fit its slope of " + Numbers.general(low, 7), left);
        }
    }

    private InputException fault(String what, double s) {
        return new InputException(
                "at s = " + Numbers.general(s, 3) + " and mu = " + Numbers.general(mu, 3) + ": " + what);
    }
}
