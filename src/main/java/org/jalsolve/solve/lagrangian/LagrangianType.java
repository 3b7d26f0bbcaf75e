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

    /** Whether this is one of the five types of source 2, for which its test of infeasibility holds. */
    public boolean isKortBertsekas() {
        return family instanceof KortBertsekas;
    }

    /** Throws an {@link org.jalsolve.numerics.support.InputException} for settings that mean nothing for this type. */
    public void check(LagrangianSettings settings) {
        family.check(settings, "lagrangian=" + name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    public Lagrangian create(Origin origin, LagrangianSettings settings) {
        return family.create(origin, settings);
    }
}
