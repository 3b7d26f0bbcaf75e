package org.jalsolve.solve.lagrangian;

import static java.lang.Math.abs;

import java.util.Optional;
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
    private static final double BESIDE_ZERO = 1e-150;

    private static final double SLOPE_ERROR = 1e-6;

    /** The share of a value or a slope that may be rounding. */
    private static final double ROUNDING = 1e-10;

    /** Up to this s, most curvatures must fit the slopes to this factor. Breaks and underflow spoil a few. */
    private static final double CURVATURES_UP_TO = 10;

    private static final double CURVATURE_ERROR = 1.2;

    /** A pole is approached by so many bisections, which must raise the slope by this factor. */
    private static final int BISECTIONS = 50;

    private static final double BLOW_UP = 1e6;

    private final OwnTerm term;
    private final double mu;

    private TermCheck(OwnTerm term, double mu) {
        this.term = term;
        this.mu = mu;
    }

    /**
     * Throws an {@link InputException} that names the fault and a point that shows it.
     *
     * @return whether the term has a pole or overflows on the left
     */
    static boolean check(OwnTerm term) {
        boolean endsOnTheLeft = false;
        for (double mu : MULTIPLIERS) {
            TermCheck check = new TermCheck(term, mu);
            check.atZero();
            double right = check.convexUpTo(1);
            check.curvatures(1, right);
            double left = check.convexUpTo(-1);
            check.curvatures(-1, left);
            double far = Math.min(1, right);
            if (mu == 1 && far > 0 && term.slope(far, mu) <= mu) {
                throw check.fault("it does not penalise a violation: its slope is still mu", far);
            }
            endsOnTheLeft |= isCutShort(left);
        }
        return endsOnTheLeft;
    }

    /** The same for what only the nested method needs: a term that serves slack constraints, too. */
    static void checkLeftSide(OwnTerm term) {
        for (double mu : MULTIPLIERS) {
            TermCheck check = new TermCheck(term, mu);
            double end = check.convexUpTo(-1);
            if (mu == 1 && term.slope(-1, mu) >= mu && end <= -1) {
                throw check.fault(
                        "its slope is still mu, so the multiplier of a slack constraint would never fall", -1);
            }
            if (isCutShort(end) && term.slope(check.edge(end, end * STRIDE), mu) > 0) {
                throw check.fault("it overflows or has no value, and has not reached its minimum", end * STRIDE);
            }
        }
    }

    /** Whether the grid goes on beyond the point at which a side has ended. */
    private static boolean isCutShort(double end) {
        return abs(end) * STRIDE <= FARTHEST;
    }

    /** Whether the values and slopes at these two points can belong to one convex function. */
    static boolean isConvexBetween(OwnTerm term, double mu, double left, double right) {
        TermCheck check = new TermCheck(term, mu);
        return check.isDefined(left) && check.chordFault(left, right).isEmpty();
    }

    private void atZero() {
        if (!Double.isFinite(term.value(0, mu))) {
            throw fault("it has no value", 0);
        }
        if (Double.isNaN(term.slope(0, mu))) {
            throw fault("it has no slope. For a power of |s|, write abs(s)^p", 0);
        }
        for (double s : new double[] {0, BESIDE_ZERO, -BESIDE_ZERO}) {
            double slope = term.slope(s, mu);
            if (!(abs(slope - mu) <= SLOPE_ERROR * mu)) {
                String side = s == 0 ? "" : s > 0 ? " from the right" : " from the left";
                throw fault("its slope at 0 must be mu, but is " + Numbers.general(slope, 7) + side, 0);
            }
        }
    }

    /** Checks one side up to a pole or an overflow, and returns the last point before that. */
    private double convexUpTo(int side) {
        double last = 0;
        for (double s = side * NEAREST; abs(s) <= FARTHEST; s *= STRIDE) {
            if (!isDefined(s) && last == 0 && !hasPole(0, s)) {
                throw fault("it has no value or no slope", s);
            }
            if (!isDefined(s) || (!risesOutwards(last, s) && hasPole(last, s))) {
                break;
            }
            double left = Math.min(last, s);
            Optional<String> wrong = chordFault(left, Math.max(last, s));
            if (wrong.isPresent()) {
                throw fault(wrong.get() + Numbers.general(term.slope(left, mu), 7), left);
            }
            last = s;
        }
        return last;
    }

    private boolean isDefined(double s) {
        return Double.isFinite(term.value(s, mu) + term.slope(s, mu));
    }

    /** Whether the term still climbs away from its tangent at 0. Just beyond a pole it does not. */
    private boolean risesOutwards(double from, double s) {
        return isDefined(s)
                && term.value(s, mu) - term.value(from, mu) >= mu * (s - from)
                && (term.slope(s, mu) - mu) * s >= 0;
    }

    private boolean hasPole(double from, double beyond) {
        return abs(term.slope(edge(from, beyond), mu)) > BLOW_UP * (mu + abs(term.slope(from, mu)));
    }

    /** The last point between the two at which the term rises outwards. */
    private double edge(double from, double beyond) {
        double inside = from;
        double outside = beyond;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (inside + outside) / 2;
            if (risesOutwards(from, middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** The chord of a convex function lies between its slopes at the ends. The words of a fault lead up to the left slope. */
    private Optional<String> chordFault(double left, double right) {
        double low = term.slope(left, mu);
        double high = term.slope(right, mu);
        double noise = ROUNDING * (mu + abs(low) + abs(high));
        if (high < low - noise) {
            return Optional.of("it is not convex: its slope falls from ");
        }
        double rise = term.value(right, mu) - term.value(left, mu);
        double slack = noise * (abs(left) + abs(right)) + ROUNDING * (1 + abs(term.value(left, mu)));
        if (rise < low * (right - left) - slack || rise > high * (right - left) + slack) {
            return Optional.of("it is not convex, or its values do not fit its slope of ");
        }
        return Optional.empty();
    }

    /** The mean curvature of a short stretch lies near those at its ends. */
    private void curvatures(int side, double end) {
        int majority = 0;
        double wrongAt = 0;
        for (double s = side * NEAREST; abs(s * STRIDE) <= Math.min(CURVATURES_UP_TO, abs(end)); s *= STRIDE) {
            double width = s * STRIDE - s;
            double mean = (term.slope(s * STRIDE, mu) - term.slope(s, mu)) / width;
            double noise = ROUNDING * (mu + abs(term.slope(s, mu))) / abs(width);
            double near = term.curvature(s, mu);
            double far = term.curvature(s * STRIDE, mu);
            boolean fits = mean <= CURVATURE_ERROR * Math.max(near, far) + noise
                    && Math.min(near, far) <= CURVATURE_ERROR * mean + noise;
            majority += fits ? 1 : -1;
            wrongAt = fits ? wrongAt : s;
        }
        if (majority < 0) {
            throw fault(
                    "its curvature of " + Numbers.general(term.curvature(wrongAt, mu), 7) + " does not fit its slopes",
                    wrongAt);
        }
    }

    private InputException fault(String what, double s) {
        return new InputException(
                "at s = " + Numbers.general(s, 3) + " and mu = " + Numbers.general(mu, 3) + ": " + what);
    }
}
