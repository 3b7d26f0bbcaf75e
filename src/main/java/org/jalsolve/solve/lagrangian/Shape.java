package org.jalsolve.solve.lagrangian;

import java.util.function.DoubleUnaryOperator;

/**
 * A penalty's shape φ(t) for t ≥ 0: how far its term at μ = 1 and ρ = 1 lies above its tangent at 0. Both ends are
 * replaced by parabolas: the tip, where the curvature may be 0 or infinite, and beyond the knee, where a steep term would
 * soon overflow.
 */
final class Shape {
    /** The tip ends here, or as far beyond as it takes for its curvature to reach the least. */
    private static final double LEAST_TIP = 1e-6;

    private static final double LEAST_CURVATURE = 1e-2;

    /** The knee is where the curvature has grown by this factor, or else far out. */
    private static final double STEEPEST = 1e6;

    private static final double FAR = 1e30;
    private static final double STRIDE = 1.1;

    /** A shape rises like a parabola if its curvature far out is within this factor of that near 1. */
    private static final double ALIKE = 2;

    private static final int ROOT_STEPS = 100;
    private static final double ROOT_ERROR = 1e-10;

    final RowTerms.Rise rise;
    final double knee;

    private final DoubleUnaryOperator term;
    private final DoubleUnaryOperator termSlope;
    private final DoubleUnaryOperator termCurvature;
    private final double slopeAtZero;
    private final double tip;
    private final double tipCurvature;
    private final double kneeCurvature;

    /** Makes φ continuous at the end of the tip. */
    private final double lift;

    /** The shape of a convex term with these first and second derivatives. */
    Shape(DoubleUnaryOperator term, DoubleUnaryOperator termSlope, DoubleUnaryOperator termCurvature) {
        this.term = term;
        this.termSlope = termSlope;
        this.termCurvature = termCurvature;
        slopeAtZero = termSlope.applyAsDouble(0);
        double t = LEAST_TIP;
        while (t < 1 && termSlope.applyAsDouble(t) - slopeAtZero < LEAST_CURVATURE * t && risesFrom(t, 2 * t)) {
            t *= 2;
        }
        tip = t;
        tipCurvature = (termSlope.applyAsDouble(tip) - slopeAtZero) / tip;
        lift = tipCurvature * tip * tip / 2 + slopeAtZero * tip - term.applyAsDouble(tip);
        double steepest = STEEPEST * tipCurvature;
        while (t < FAR && risesFrom(t, STRIDE * t) && termCurvature.applyAsDouble(STRIDE * t) <= steepest) {
            t *= STRIDE;
        }
        knee = t;
        kneeCurvature = curvatureBefore(termSlope, termCurvature, knee);
        double stiffening = kneeCurvature / secant(Math.min(1, knee / 2));
        rise = stiffening > ALIKE
                ? RowTerms.Rise.FASTER
                : stiffening < 1 / ALIKE ? RowTerms.Rise.SLOWER : RowTerms.Rise.QUADRATIC;
    }

    /** Whether the term is still defined at the next point, with no pole on the way. */
    private boolean risesFrom(double t, double next) {
        double value = term.applyAsDouble(next);
        double slope = termSlope.applyAsDouble(next);
        return Double.isFinite(value + slope + termCurvature.applyAsDouble(next))
                && value >= term.applyAsDouble(t)
                && slope >= slopeAtZero;
    }

    /** The curvature at t, unless the slopes just before t belie it: near an overflow it is the first to go wrong. */
    static double curvatureBefore(DoubleUnaryOperator slope, DoubleUnaryOperator curvature, double t) {
        double mean = (slope.applyAsDouble(t) - slope.applyAsDouble(t / STRIDE)) / (t - t / STRIDE);
        return Math.max(0, Math.min(curvature.applyAsDouble(t), STEEPEST * mean));
    }

    double value(double t) {
        if (t <= tip) {
            return tipCurvature * t * t / 2;
        }
        double beyond = t - knee;
        return beyond > 0
                ? value(knee) + beyond * (slope(knee) + beyond * kneeCurvature / 2)
                : term.applyAsDouble(t) - slopeAtZero * t + lift;
    }

    double slope(double t) {
        if (t <= tip) {
            return tipCurvature * t;
        }
        return t > knee ? slope(knee) + (t - knee) * kneeCurvature : termSlope.applyAsDouble(t) - slopeAtZero;
    }

    double curvature(double t) {
        return t <= tip ? tipCurvature : t >= knee ? kneeCurvature : termCurvature.applyAsDouble(t);
    }

    /** The curvature of the parabola about 0 that has the same slope at t. */
    double secant(double t) {
        return t <= tip ? tipCurvature : slope(t) / t;
    }

    /** The t at which a steep shape has this slope. */
    double whereSlopeIs(double wanted) {
        if (wanted <= tipCurvature * tip) {
            return wanted / tipCurvature;
        }
        double excess = wanted - slope(knee);
        return excess >= 0 ? knee + excess / kneeCurvature : solve(this::slope, this::curvature, wanted, knee);
    }

    /** Where a function that rises from 0 at 0 has a positive value, before the limit: Newton's method within a bracket. */
    static double solve(DoubleUnaryOperator function, DoubleUnaryOperator derivative, double wanted, double limit) {
        double low = 0;
        double high = limit;
        double t = Math.min(wanted, limit);
        for (int k = 0; k < ROOT_STEPS && high - low > ROOT_ERROR * high; k++) {
            double excess = function.applyAsDouble(t) - wanted;
            if (Math.abs(excess) <= ROOT_ERROR * wanted) {
                break;
            }
            low = excess < 0 ? t : low;
            high = excess < 0 ? high : t;
            double next = t - excess / derivative.applyAsDouble(t);
            // Far above its root, Newton's method crawls down a steep function.
            boolean isGood = excess < wanted && next > low && next < high;
            t = isGood ? next : low == 0 ? high / 16 : Math.sqrt(low * high);
        }
        return t;
    }
}
