package org.jalsolve.solve.lagrangian;

import java.util.Optional;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers;

/** The term P(g, μ, ρ) that a constraint g ≤ 0 adds to the objective: convex and rising in g, with slope μ at 0. */
interface Penalty extends Family {
    double value(double g, double mu, double rho);

    /** dP/dg, which is also the next multiplier. */
    double slope(double g, double mu, double rho);

    /** d²P/dg²; at a kink of the slope, either limit. */
    double curvature(double g, double mu, double rho);

    /** The term for an equality, whose multiplier has any sign. Without one, an equality is a pair of inequalities. */
    default Optional<Penalty> forEqualities() {
        return Optional.empty();
    }

    /** Whether the term vanishes with μ, so that μ must stay positive. */
    default boolean needsPositiveMultipliers() {
        return false;
    }

    /** Whether the slope stays below 2μ, so that a larger μ is what makes the term stiffer. */
    default boolean hasBoundedSlope() {
        return false;
    }

    /** Whether the term's source tests ρ by the change of the multipliers, and not by the violation. */
    default boolean judgesByMultipliers() {
        return false;
    }

    @Override
    default void check(LagrangianSettings settings, String name) {
        settings.checkMultipliers();
        boolean zero = settings.multipliers() == Multipliers.NONE
                || settings.firstMultiplier().orElse(1) == 0;
        if (zero && needsPositiveMultipliers()) {
            throw new InputException(
                    name
                            + " vanishes when its multipliers are 0, so it cannot run with multipliers=none or multiplier_init=0");
        }
    }

    @Override
    default Lagrangian create(Origin origin, LagrangianSettings settings) {
        return new MultiplierMethod(this, origin, settings);
    }

    @Override
    default RowTerms rowTerms() {
        return new ShapedRows(shape());
    }

    /** What the primal-dual method takes of this term. */
    default Shape shape() {
        return new Shape(t -> value(t, 1, 1), t -> slope(t, 1, 1), t -> curvature(t, 1, 1));
    }
}
