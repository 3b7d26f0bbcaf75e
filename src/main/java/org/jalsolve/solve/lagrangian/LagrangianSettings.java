package org.jalsolve.solve.lagrangian;

import java.util.OptionalDouble;
import org.jalsolve.numerics.support.InputException;

/**
 * The user's choices for a Lagrangian. Where one is empty, the type takes its own default.
 *
 * @param growth the factor γ by which ρ grows; 1 keeps it fixed
 * @param progress ρ stays if the error falls to this share τ of its last value
 * @param splitsEqualities whether an equality is always a pair of inequalities
 * @param judgesByMultipliers whether all the rules of source 2 apply: that error is the change of the multipliers,
 *     even for PHR, and the safeguard is a cap
 * @param exponent q in the width 1/k^q of the rounded ℓ1 term
 */
public record LagrangianSettings(
        Multipliers multipliers,
        OptionalDouble rho,
        OptionalDouble growth,
        OptionalDouble progress,
        OptionalDouble firstMultiplier,
        boolean splitsEqualities,
        boolean judgesByMultipliers,
        Smoothing smoothing,
        double exponent) {
    /** How one subproblem's multipliers are carried to the next (source 1, section 4). */
    public enum Multipliers {
        SAFEGUARDED,
        UNSAFEGUARDED,
        /** Always 0: the external penalty method. */
        NONE
    }

    /** How the sharp Lagrangian chooses its t: between subproblems (algorithm 2), or with x (algorithm 3). */
    public enum Smoothing {
        ALTERNATING,
        JOINT
    }

    /** The checks for every type that has multipliers and a ρ. */
    void checkMultipliers() {
        if (multipliers == Multipliers.NONE && firstMultiplier.orElse(0) != 0) {
            throw new InputException("multiplier_init has no meaning with multipliers=none, which keeps them at 0");
        }
        if (multipliers == Multipliers.NONE && growth.orElse(0) == 1) {
            throw new InputException("multipliers=none with rho_growth=1 would solve the same subproblem for ever");
        }
    }
}
