package org.jalsolve.model.interval;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static org.jalsolve.model.interval.Rounding.productDown;
import static org.jalsolve.model.interval.Rounding.productUp;

import org.jalsolve.model.problem.Bounds;

/**
 * The real numbers from lo to hi; an infinite end means that there is no bound. Every operation rounds
 * outwards, so its result contains the exact result for all members of its operands.
 */
public record Interval(double lo, double hi) {
    static final Interval EMPTY = new Interval(POSITIVE_INFINITY, NEGATIVE_INFINITY);
    public static final Interval ALL = new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    public static final Interval ZERO = new Interval(0, 0);
    static final Interval ONE = new Interval(1, 1);

    static final Interval NON_NEGATIVE = new Interval(0, POSITIVE_INFINITY);
    static final Interval NON_POSITIVE = new Interval(NEGATIVE_INFINITY, 0);
    static final Interval UNIT = new Interval(0, 1);
    static final Interval SIGNED_UNIT = new Interval(-1, 1);

    /** Adding 0 turns -0 into 0. */
    public Interval {
        lo += 0.0;
        hi += 0.0;
    }

    /** One number. An infinite one stands for everything beyond the largest double, and NaN for nothing. */
    public static Interval of(double x) {
        return of(x, x);
    }

    public static Interval of(double lo, double hi) {
        return lo <= hi ? new Interval(min(lo, Double.MAX_VALUE), max(hi, -Double.MAX_VALUE)) : EMPTY;
    }

    /** One interval for each pair of bounds. */
    public static Interval[] box(Bounds bounds) {
        Interval[] box = new Interval[bounds.size()];
        for (int k = 0; k < box.length; k++) {
            box[k] = of(bounds.lower()[k], bounds.upper()[k]);
        }
        return box;
    }

    public static Interval atMost(double hi) {
        return of(NEGATIVE_INFINITY, hi);
    }

    public static Interval atLeast(double lo) {
        return of(lo, POSITIVE_INFINITY);
    }

    public boolean isEmpty() {
        return lo > hi;
    }

    public boolean isPoint() {
        return lo == hi;
    }

    /** Whether it has members and a finite width. */
    public boolean isBounded() {
        return Double.isFinite(hi - lo);
    }

    public boolean contains(double x) {
        return lo <= x && x <= hi;
    }

    public boolean contains(Interval other) {
        return lo <= other.lo && other.hi <= hi;
    }

    boolean hasBothSigns() {
        return lo < 0 && hi > 0;
    }

    /** Rounded to nearest, so for heuristics only. */
    public double width() {
        return hi - lo;
    }

    /** The member nearest to x. */
    double nearest(double x) {
        return max(lo, min(hi, x));
    }

    /** The midpoint, or without one the member nearest to 0. */
    public double centre() {
        return nearest(isBounded() ? lo + width() / 2 : 0);
    }

    /** The intersection, which is this very object if that loses nothing. */
    Interval meet(Interval other) {
        return other.contains(this) ? this : of(max(lo, other.lo), min(hi, other.hi));
    }

    /** The least interval with all the whole numbers of this one. */
    Interval wholePart() {
        return of(Math.ceil(lo) + 0.0, Math.floor(hi) + 0.0);
    }

    Interval hull(Interval other) {
        return of(min(lo, other.lo), max(hi, other.hi));
    }

    Interval negate() {
        return new Interval(-hi, -lo);
    }

    public Interval abs() {
        return lo >= 0 ? this : new Interval(max(0, -hi), max(-lo, hi));
    }

    public Interval plus(Interval other) {
        return isEmpty() || other.isEmpty()
                ? EMPTY
                : new Interval(Rounding.sumDown(lo, other.lo), -Rounding.sumDown(-hi, -other.hi));
    }

    public Interval minus(Interval other) {
        return plus(other.negate());
    }

    public Interval times(double factor) {
        return times(of(factor));
    }

    public Interval times(Interval b) {
        if (isEmpty() || b.isEmpty()) {
            return EMPTY;
        }
        if (lo >= 0 || hi <= 0) {
            return lo >= 0 ? b.timesPositive(lo, hi) : b.timesPositive(-hi, -lo).negate();
        }
        return new Interval(
                min(productDown(lo, b.hi), productDown(hi, b.lo)), max(productUp(lo, b.lo), productUp(hi, b.hi)));
    }

    private Interval timesPositive(double small, double large) {
        return new Interval(productDown(lo, lo < 0 ? large : small), productUp(hi, hi > 0 ? large : small));
    }

    public Interval square() {
        Interval size = abs();
        return size.times(size);
    }

    public Interval over(Interval divisor) {
        return times(divisor.reciprocal());
    }

    private Interval reciprocal() {
        if (isEmpty()) {
            return EMPTY;
        }
        if (hasBothSigns() || (lo == 0 && hi == 0)) {
            return ALL;
        }
        return new Interval(
                hi == 0 ? NEGATIVE_INFINITY : Rounding.reciprocalDown(hi),
                lo == 0 ? POSITIVE_INFINITY : -Rounding.reciprocalDown(-lo));
    }
}
