package org.jalsolve.model.interval;

import static org.jalsolve.model.interval.Interval.ALL;
import static org.jalsolve.model.interval.Interval.EMPTY;
import static org.jalsolve.model.interval.Interval.NON_NEGATIVE;
import static org.jalsolve.model.interval.Interval.NON_POSITIVE;
import static org.jalsolve.model.interval.Interval.ONE;
import static org.jalsolve.model.interval.Interval.SIGNED_UNIT;
import static org.jalsolve.model.interval.Interval.ZERO;

import org.jalsolve.model.expr.Operator;

/** The ranges of functions over intervals, for {@link Enclosures}. */
final class Ranges {
    /** Math.PI is the double just below pi. */
    private static final Interval PI = Interval.of(Math.PI, Math.nextUp(Math.PI));

    private Ranges() {}

    /** The range of an operator that rises or falls throughout a, from its own values at the ends. */
    static Interval monotone(Operator operator, Interval a) {
        return a.isEmpty()
                ? EMPTY
                : a.isPoint() ? at(operator, a.lo()) : at(operator, a.lo()).hull(at(operator, a.hi()));
    }

    /** A zero at 0 or at 1, as of sin and log, is exact. */
    private static Interval at(Operator operator, double x) {
        double value = operator.value(x, x, x);
        return value == 0 && (x == 0 || x == 1) ? ZERO : Rounding.around(value);
    }

    /** The range of sin or cos, whose first maximum is at peak times pi. */
    static Interval wave(Operator operator, Interval a, double peak) {
        if (!a.isBounded()) {
            return SIGNED_UNIT;
        }
        Interval turns = a.over(PI).minus(Interval.of(peak)).times(0.5);
        Interval range = monotone(operator, a);
        range = hasWholeNumber(turns) ? range.hull(ONE) : range;
        range = hasWholeNumber(turns.plus(Interval.of(0.5))) ? range.hull(ONE.negate()) : range;
        return range.meet(SIGNED_UNIT);
    }

    static boolean hasPoleOfTan(Interval a) {
        return hasWholeNumber(a.over(PI).plus(Interval.of(0.5)));
    }

    /** Whether the box meets the half-line on which atan2 jumps. */
    static boolean meetsCut(Interval y, Interval x) {
        return y.contains(0) && x.lo() <= 0;
    }

    static Interval angle(Interval y, Interval x) {
        if (meetsCut(y, x)) {
            return PI.hull(PI.negate());
        }
        if (x.lo() > 0) {
            return monotone(Operator.ATAN, y.over(x));
        }
        return PI.times(y.lo() > 0 ? 0.5 : -0.5).minus(monotone(Operator.ATAN, x.over(y)));
    }

    /** A negative base has a power only for a whole exponent. */
    static Interval power(Interval a, Interval b) {
        if (isWhole(b)) {
            if (b.lo() == 0 || b.lo() == 1) {
                return b.lo() == 0 ? ONE : a;
            }
            return b.lo() % 2 == 0 ? positivePower(a.abs(), b) : signedPower(a, b);
        }
        Interval mirrored = hasWholeNumber(b) && a.lo() < 0 ? positivePower(a.negate(), b) : EMPTY;
        return positivePower(a, b).hull(mirrored).hull(mirrored.negate());
    }

    static Interval signedPower(Interval a, Interval b) {
        return a.lo() < 0
                ? positivePower(a, b).hull(positivePower(a.negate(), b).negate())
                : positivePower(a, b);
    }

    /** Over the bases from 0 up, a power is monotone in each operand, so its extremes are at corners. */
    static Interval positivePower(Interval a, Interval b) {
        Interval base = a.meet(NON_NEGATIVE);
        if (base.isEmpty()) {
            return EMPTY;
        }
        Interval range = corner(base.lo(), b.lo()).hull(corner(base.hi(), b.lo()));
        if (!b.isPoint()) {
            range = range.hull(corner(base.lo(), b.hi())).hull(corner(base.hi(), b.hi()));
        }
        return range.meet(NON_NEGATIVE);
    }

    private static Interval corner(double a, double b) {
        return a == 1 || b == 0 ? ONE : a == 0 && b > 0 ? ZERO : Rounding.around(Math.pow(a, b));
    }

    /** A remainder has the sign of a, and is no larger than either operand. */
    static Interval remainder(Interval a, Interval b) {
        double size = b.abs().hi();
        return a.minus(b.times(towardsZero(a.over(b)))).meet(a.hull(ZERO)).meet(Interval.of(-size, size));
    }

    static Interval towardsZero(Interval a) {
        return Interval.of(
                a.lo() < 0 ? Math.ceil(a.lo()) : Math.floor(a.lo()),
                a.hi() < 0 ? Math.ceil(a.hi()) : Math.floor(a.hi()));
    }

    /** Rounding to given digits is monotone; to any digits, it keeps the sign. */
    static Interval decimal(Operator operator, Interval a, Interval digits) {
        if (digits.isPoint() && Double.isFinite(a.width() + a.abs().hi() + Math.abs(digits.lo()))) {
            return Rounding.around(operator.value(a.lo(), digits.lo(), 0))
                    .hull(Rounding.around(operator.value(a.hi(), digits.lo(), 0)));
        }
        return a.lo() >= 0 ? NON_NEGATIVE : a.hi() <= 0 ? NON_POSITIVE : ALL;
    }

    /** The values of "if the condition holds then a else b". */
    static Interval choice(Interval condition, Interval a, Interval b) {
        boolean mayHold = condition.lo() < 0 || condition.hi() > 0;
        return (mayHold ? a : EMPTY).hull(condition.contains(0) ? b : EMPTY);
    }

    static Interval truth(boolean certain, boolean possible) {
        return Interval.of(certain ? 1 : 0, possible ? 1 : 0);
    }

    static boolean isWhole(Interval a) {
        return a.isPoint() && a.lo() == Math.rint(a.lo());
    }

    private static boolean hasWholeNumber(Interval a) {
        return Math.ceil(a.lo()) <= a.hi();
    }
}
