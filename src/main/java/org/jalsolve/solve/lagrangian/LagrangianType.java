package org.jalsolve.solve.lagrangian;

import java.util.Locale;

/** The values of the option {@code lagrangian}. */
public enum LagrangianType {
    PHR(new Phr()),
    POWER(new Power()),
    COSH(new Cosh()),
    EXP_CUBIC(new ExpCubic()),
    RATIONAL(new Rational()),
    EXPONENTIAL(new Exponential()),
    LOG_SIGMOID(new LogSigmoid()),
    HYPERBOLIC(new Hyperbolic()),
    SHARP(new Sharp.Type()),
    ROUNDED_L1(new RoundedL1.Type());

    @SuppressWarnings("ImmutableEnumChecker") // a family has no state
    final Family family;

    LagrangianType(Family family) {
        this.family = family;
    }

    public LagrangianChoice choice() {
        return new LagrangianChoice(name().toLowerCase(Locale.ROOT).replace('_', '-'), family);
    }
}
