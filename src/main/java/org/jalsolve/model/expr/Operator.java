package org.jalsolve.model.expr;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The operations of a {@link Graph}: for each its name, its value, and its partial derivatives as expressions.
 * Higher derivatives follow by differentiating those again.
 *
 * <p>An undefined result is NaN or infinite, and NaN passes through comparisons, so that an error is
 * never taken for "false". Truth is any other non-zero value.
 */
public enum Operator {
    VARIABLE("variable", 0),
    CONSTANT("constant", 0),
    /** The list a with the argument b added. It has no value, and only an ARGUMENT or a CALL reads it. */
    ARGUMENT("argument", 2),
    /** An imported function of the list a, which only a {@link Call} can compute. */
    CALL("imported function", 1),

    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    NEGATE("-", 1),
    SQUARE("square", 1),
    POWER("^", 2),
    SIGNED_POWER("signpow", 2),
    /** a log(b), but 0 wherever a is: the derivative of a power in its exponent. */
    TIMES_LOG("times log", 2),
    SQRT("sqrt", 1),
    EXP("exp", 1),
    LOG("log", 1),
    LOG10("log10", 1),
    LOGISTIC("logistic", 1),
    SIN("sin", 1),
    COS("cos", 1),
    TAN("tan", 1),
    ASIN("asin", 1),
    ACOS("acos", 1),
    ATAN("atan", 1),
    ATAN2("atan2", 2),
    SINH("sinh", 1),
    COSH("cosh", 1),
    TANH("tanh", 1),
    ASINH("asinh", 1),
    ACOSH("acosh", 1),
    ATANH("atanh", 1),
    ABS("abs", 1),
    REMAINDER("mod", 2),

    /** If a then b else c. The branch that is not chosen may be undefined. */
    IF("if", 3),
    /** At a tie the first operand is chosen, here and in MAX. */
    MIN("min", 2),
    MAX("max", 2),

    /** 1 from zero upwards, -1 below: the derivative of ABS. From here on, all are piecewise constant. */
    SIGN("sign", 1),
    FLOOR("floor", 1),
    CEIL("ceil", 1),
    QUOTIENT("div", 2),
    PRECISION("precision", 2),
    ROUND("round", 2),
    TRUNCATE("trunc", 2),
    LESS("<", 2),
    AT_MOST("<=", 2),
    EQUAL("==", 2),
    NOT("not", 1),
    AND("and", 2),
    OR("or", 2);

    /** No double has digits beyond this many places. */
    private static final int MOST_DIGITS = 1100;

    private final String symbol;
    private final int arity;

    Operator(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    String symbol() {
        return symbol;
    }

    public int arity() {
        return arity;
    }

    /** Whether the result is one of the last two operands, and has only that operand's derivatives. */
    public boolean chooses() {
        return this == IF || this == MIN || this == MAX;
    }

    /** Whether the derivative is zero wherever it exists. */
    public boolean isPiecewiseConstant() {
        return compareTo(SIGN) >= 0;
    }

    /** The result for operands a, b and c, of which those beyond the arity are ignored. */
    public double value(double a, double b, double c) {
        return switch (this) {
            case VARIABLE, CONSTANT, ARGUMENT, CALL -> Double.NaN;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case SQUARE -> a * a;
            case POWER -> Math.pow(a, b);
            case SIGNED_POWER -> Math.copySign(Math.pow(Math.abs(a), b), a);
            case TIMES_LOG -> a == 0 ? 0 : a * Math.log(b);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case LOGISTIC -> 1 / (1 + Math.exp(-a));
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Math.copySign(inverseHyperbolic(Math.abs(a), a * a / (1 + Math.hypot(1, a))), a);
            case ACOSH -> a < 1 ? Double.NaN : inverseHyperbolic(a - 1, Math.sqrt((a - 1) * (a + 1)));
            case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
            case ABS -> Math.abs(a);
            case REMAINDER -> a % b;
            case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SIGN -> a >= 0 ? 1 : a < 0 ? -1 : a;
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case QUOTIENT -> a / b < 0 ? Math.ceil(a / b) : Math.floor(a / b);
            case PRECISION, ROUND, TRUNCATE -> Double.isFinite(a + b) ? decimal(a, b) : Double.NaN;
            case LESS -> truth(a < b, a, b);
            case AT_MOST -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case NOT -> truth(a == 0, a, a);
            case AND -> a == 0 ? 0 : truth(b != 0, a, b);
            case OR -> a != 0 ? truth(true, a, a) : truth(b != 0, b, b);
        };
    }

    /** How many of the first operands must be defined for the result to be. */
    public int strictOperands() {
        return this == IF || this == AND || this == OR || this == TIMES_LOG ? 1 : arity;
    }

    /** The partial derivative of the node v in its operand k, for an operation that does not choose. */
    public int partial(Algebra e, int v, int k) {
        int a = e.graph().operand(v, 0);
        int b = e.graph().operand(v, arity - 1);
        int one = e.constant(1);
        return switch (this) {
            case ADD -> one;
            case SUBTRACT -> k == 0 ? one : e.constant(-1);
            case MULTIPLY -> k == 0 ? b : a;
            case DIVIDE -> k == 0 ? e.over(one, b) : e.negate(e.times(v, e.over(one, b)));
            case NEGATE -> e.constant(-1);
            case SQUARE -> e.times(e.constant(2), a);
            case POWER ->
                k == 0 ? e.choice(b, e.times(b, e.power(a, e.minus(b, one))), e.zero()) : e.apply(TIMES_LOG, v, a);
            case SIGNED_POWER ->
                k == 0 ? e.times(b, e.power(e.apply(ABS, a), e.minus(b, one))) : e.apply(TIMES_LOG, v, e.apply(ABS, a));
            case TIMES_LOG -> k == 0 ? e.apply(LOG, b) : e.over(a, b);
            case SQRT -> e.over(e.constant(0.5), v);
            case EXP -> v;
            case LOG -> e.over(one, a);
            case LOG10 -> e.over(e.constant(1 / Math.log(10)), a);
            case LOGISTIC -> e.times(v, e.apply(LOGISTIC, e.negate(a)));
            case SIN -> e.apply(COS, a);
            case COS -> e.negate(e.apply(SIN, a));
            case TAN -> e.plus(one, e.square(v));
            case ASIN -> e.power(e.times(e.minus(one, a), e.plus(one, a)), e.constant(-0.5));
            case ACOS -> e.negate(ASIN.partial(e, v, k));
            case ATAN -> e.over(one, e.plus(one, e.square(a)));
            case ATAN2 -> e.over(k == 0 ? b : e.negate(a), e.plus(e.square(a), e.square(b)));
            case SINH -> e.apply(COSH, a);
            case COSH -> e.apply(SINH, a);
            case TANH -> e.times(e.constant(4), logisticSlope(e, e.times(e.constant(2), a)));
            case ASINH -> e.power(e.plus(one, e.square(a)), e.constant(-0.5));
            case ACOSH -> e.power(e.times(e.minus(a, one), e.plus(a, one)), e.constant(-0.5));
            case ATANH -> e.over(one, e.times(e.minus(one, a), e.plus(one, a)));
            case ABS -> e.apply(SIGN, a);
            case REMAINDER -> k == 0 ? one : e.negate(e.apply(QUOTIENT, a, b));
            default -> throw new IllegalStateException(this + " has no partial derivatives");
        };
    }

    /** The condition under which the node v, of an operation that chooses, takes its last operand but one. */
    public int condition(Algebra e, int v) {
        int a = e.graph().operand(v, 0);
        int b = e.graph().operand(v, 1);
        return this == IF ? a : this == MIN ? e.apply(AT_MOST, a, b) : e.apply(AT_MOST, b, a);
    }

    /** This form of the slope neither cancels nor overflows far out, as 1 - tanh² and 1 / cosh² do. */
    private static int logisticSlope(Algebra e, int a) {
        return e.times(e.apply(LOGISTIC, a), e.apply(LOGISTIC, e.negate(a)));
    }

    /** log(1 + linear + root), where the root tends to the linear term and may have overflowed. */
    private static double inverseHyperbolic(double linear, double root) {
        return linear > 1e100 ? Math.log(linear) + Math.log(2) : Math.log1p(linear + root);
    }

    private static double truth(boolean holds, double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
    }

    private double decimal(double a, double b) {
        int digits = (int) Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, b));
        if (this == PRECISION) {
            return new BigDecimal(a)
                    .round(new MathContext(Math.max(0, digits), RoundingMode.HALF_EVEN))
                    .doubleValue();
        }
        // Truncation reads the shortest decimal form, or 0.3 would become 0.2.
        return this == ROUND
                ? new BigDecimal(a).setScale(digits, RoundingMode.HALF_EVEN).doubleValue()
                : BigDecimal.valueOf(a).setScale(digits, RoundingMode.DOWN).doubleValue();
    }
}
