package org.jalsolve.model.interval;

import static org.jalsolve.model.interval.Interval.ALL;
import static org.jalsolve.model.interval.Interval.NON_NEGATIVE;
import static org.jalsolve.model.interval.Interval.NON_POSITIVE;
import static org.jalsolve.model.interval.Interval.ONE;
import static org.jalsolve.model.interval.Interval.SIGNED_UNIT;

import org.jalsolve.model.expr.Operator;

/** The backward step of propagation: what is left of an operand, once the result is known to lie in v. */
final class Preimage {
    private static final Interval TEN = Interval.of(10);

    private Preimage() {}

    /** Contains every first operand in a that has a result in v with some second operand in b. */
    static Interval ofFirst(Operator operator, Interval v, Interval a, Interval b) {
        return a.meet(
                switch (operator) {
                    case ADD -> v.minus(b);
                    case SUBTRACT -> v.plus(b);
                    case MULTIPLY -> factor(v, a, b);
                    case DIVIDE -> b.contains(0) && !v.isBounded() ? ALL : v.times(b);
                    case NEGATE -> v.negate();
                    case SQUARE -> eitherSign(a, apply(Operator.SQRT, v));
                    case POWER -> base(v, a, b);
                    case SQRT -> v.meet(NON_NEGATIVE).square();
                    case EXP -> apply(Operator.LOG, v);
                    case LOG -> apply(Operator.EXP, v);
                    case LOG10 -> Ranges.positivePower(TEN, v);
                    case ASIN -> apply(Operator.SIN, v);
                    case ACOS -> apply(Operator.COS, v);
                    case ATAN -> apply(Operator.TAN, v);
                    case SINH -> apply(Operator.ASINH, v);
                    case COSH -> eitherSign(a, apply(Operator.ACOSH, v));
                    case TANH -> apply(Operator.ATANH, v);
                    case ASINH -> apply(Operator.SINH, v);
                    case ACOSH -> apply(Operator.COSH, v).meet(Interval.atLeast(1));
                    case ATANH -> apply(Operator.TANH, v).meet(SIGNED_UNIT);
                    case ABS -> eitherSign(a, v.meet(NON_NEGATIVE));
                    case MIN -> b.lo() > v.hi() ? v : Interval.atLeast(v.lo());
                    case MAX -> b.hi() < v.lo() ? v : Interval.atMost(v.hi());
                    default -> ALL; // narrowing nothing is always right
                });
    }

    /** The same for the second operand. */
    static Interval ofSecond(Operator operator, Interval v, Interval a, Interval b) {
        return switch (operator) {
            case ADD, MULTIPLY, MIN, MAX -> ofFirst(operator, v, b, a);
            case SUBTRACT -> b.meet(a.minus(v));
            case DIVIDE -> b.contains(0) && !v.isBounded() ? b : factor(a, b, v);
            case POWER -> a.lo() > 0 ? factor(apply(Operator.LOG, v), b, apply(Operator.LOG, a)) : b;
            default -> b;
        };
    }

    /** The members of a whose product with a member of b lies in the given interval. */
    private static Interval factor(Interval product, Interval a, Interval b) {
        if (b.contains(0) && product.contains(0)) {
            return a;
        }
        if (!b.hasBothSigns()) {
            return a.meet(product.over(b));
        }
        return a.meet(product.over(b.meet(NON_NEGATIVE))).hull(a.meet(product.over(b.meet(NON_POSITIVE))));
    }

    private static Interval base(Interval v, Interval a, Interval exponent) {
        if (!exponent.isPoint() || exponent.lo() == 0) {
            return a;
        }
        Interval inverse = ONE.over(exponent);
        Interval root = Ranges.positivePower(v, inverse);
        if (!Ranges.isWhole(exponent)) {
            return root;
        }
        Interval mirrored = exponent.lo() % 2 == 0 ? root : Ranges.positivePower(v.negate(), inverse);
        return a.meet(root).hull(a.meet(mirrored.negate()));
    }

    private static Interval eitherSign(Interval a, Interval size) {
        return a.meet(size).hull(a.meet(size.negate()));
    }

    private static Interval apply(Operator function, Interval a) {
        return Enclosures.of(function, a, a, a);
    }
}
