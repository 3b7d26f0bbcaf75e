package org.jalsolve.front.ampl;

import org.jalsolve.model.problem.Problem.Goal;

/**
 * Converts multipliers to and from AMPL's signs. There a dual is the rate at which the objective, as the
 * user stated it, changes with the active bound; so for either sense ∇f = J' duals + lower + upper.
 */
public final class Signs {
    private Signs() {}

    /** AMPL's duals from row multipliers, and equally row multipliers from AMPL's duals. */
    public static double[] duals(Goal goal, double[] values) {
        double[] converted = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = 0 - goal.sign() * values[i]; // never -0
        }
        return converted;
    }

    /** The suffix ipopt_zL_out, or else ipopt_zU_out. */
    public static double[] boundDuals(Goal goal, double[] z, boolean lower) {
        double[] converted = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            converted[j] = (lower ? z[j] > 0 : z[j] < 0) ? goal.sign() * z[j] : 0;
        }
        return converted;
    }

    /** The sum of those two. */
    public static double[] reducedCosts(Goal goal, double[] z) {
        return boundMultipliers(goal, z, new double[z.length]);
    }

    /** Bound multipliers from the suffixes ipopt_zL_in and ipopt_zU_in. */
    public static double[] boundMultipliers(Goal goal, double[] lower, double[] upper) {
        double[] z = new double[lower.length];
        for (int j = 0; j < z.length; j++) {
            double sum = lower[j] + upper[j];
            z[j] = Double.isFinite(sum) && sum != 0 ? goal.sign() * sum : 0;
        }
        return z;
    }
}
