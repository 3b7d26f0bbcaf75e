package org.jalsolve.model.interval;

import static org.jalsolve.model.interval.Interval.NON_NEGATIVE;
import static org.jalsolve.model.interval.Interval.ONE;
import static org.jalsolve.model.interval.Interval.SIGNED_UNIT;
import static org.jalsolve.model.interval.Interval.ZERO;

import org.jalsolve.model.expr.Operator;

/** What each {@link Operator} does to intervals. */
public final class Enclosures {
    private Enclosures() {}

    /** Contains the exact result for all operands in a, b and c for which there is one. */
    public static Interval of(Operator operator, Interval a, Interval b, Interval c) {
        if (a.isEmpty() || (operator.strictOperands() > 1 && b.isEmpty())) {
            return Interval.EMPTY;
        }
        return switch (operator) {
            case VARIABLE, CONSTANT, ARGUMENT, CALL -> Interval.ALL;
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.negate();
            case SQUARE -> a.square();
            case POWER -> Ranges.power(a, b);
            case SIGNED_POWER -> Ranges.signedPower(a, b);
            case TIMES_LOG -> Ranges.choice(a, a.times(of(Operator.LOG, b, b, b)), ZERO);
            case SQRT, LOG, LOG10 -> Ranges.monotone(operator, a.meet(NON_NEGATIVE));
            case EXP, LOGISTIC -> Ranges.monotone(operator, a).meet(NON_NEGATIVE);
            case SIN -> Ranges.wave(operator, a, 0.5);
            case COS -> Ranges.wave(operator, a, 0);
            case TAN -> Ranges.hasPoleOfTan(a) ? Interval.ALL : Ranges.monotone(operator, a);
            case ASIN, ACOS, ATANH -> Ranges.monotone(operator, a.meet(SIGNED_UNIT));
            case ATAN, SINH, TANH, ASINH -> Ranges.monotone(operator, a);
            case ATAN2 -> Ranges.angle(a, b);
            case COSH -> Ranges.monotone(operator, a.abs());
            case ACOSH -> Ranges.monotone(operator, a.meet(Interval.atLeast(1)));
            case ABS -> a.abs();
            case REMAINDER -> Ranges.remainder(a, b);
            case IF -> Ranges.choice(a, b, c);
            case MIN, MAX, SIGN, FLOOR, CEIL ->
                Interval.of(operator.value(a.lo(), b.lo(), 0), operator.value(a.hi(), b.hi(), 0));
            case QUOTIENT -> Ranges.towardsZero(a.over(b));
            case PRECISION, ROUND, TRUNCATE -> Ranges.decimal(operator, a, b);
            case LESS -> Ranges.truth(a.hi() < b.lo(), a.lo() < b.hi());
            case AT_MOST -> Ranges.truth(a.hi() <= b.lo(), a.lo() <= b.hi());
            case EQUAL -> Ranges.truth(a.hull(b).isPoint(), !a.meet(b).isEmpty());
            case NOT -> Ranges.choice(a, ZERO, ONE);
            case AND -> Ranges.choice(a, Ranges.choice(b, ONE, ZERO), ZERO);
            case OR -> Ranges.choice(a, ONE, Ranges.choice(b, ONE, ZERO));
        };
    }

    /**
     * Whether the operation is known to be defined and continuous for operands in a and b, but for a pole on
     * their edge. Only then does a mean-value theorem hold between any two points where it is defined.
     */
    static boolean isContinuous(Operator operator, Interval a, Interval b) {
        return switch (operator) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE, SQUARE, ABS, MIN, MAX -> true;
            case EXP, LOGISTIC, SIN, COS, ATAN, SINH, COSH, TANH, ASINH -> true;
            case DIVIDE -> !b.hasBothSigns();
            case POWER -> Ranges.isWhole(b) ? b.lo() >= 0 || !a.hasBothSigns() : b.isPoint() ? a.lo() >= 0 : a.lo() > 0;
            case SIGNED_POWER -> !a.contains(0) || (b.isPoint() && b.lo() >= 1);
            case SQRT, LOG, LOG10 -> a.lo() >= 0;
            case TAN -> !Ranges.hasPoleOfTan(a);
            case ASIN, ACOS, ATANH -> SIGNED_UNIT.contains(a);
            case ATAN2 -> !Ranges.meetsCut(a, b);
            case ACOSH -> a.lo() >= 1;
            case VARIABLE, CONSTANT, ARGUMENT, CALL, TIMES_LOG, REMAINDER, IF -> false;
            case SIGN, FLOOR, CEIL, QUOTIENT, PRECISION, ROUND, TRUNCATE -> false;
            case LESS, AT_MOST, EQUAL, NOT, AND, OR -> false;
        };
    }
}
