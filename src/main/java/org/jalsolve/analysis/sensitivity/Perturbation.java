package org.jalsolve.analysis.sensitivity;

import java.util.Arrays;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * New values for some parameters. A parameter is a variable that its bounds fix, or that an equality holds.
 *
 * @param step the number of this set of values, from 1
 * @param holders the equalities whose right-hand sides follow the parameters in them
 */
public record Perturbation(int step, int[] parameters, double[] values, int[] holders) {
    /**
     * Besides the marked equalities, a parameter is held by each equality in which it is the only free variable.
     *
     * @throws InputException if nothing holds a parameter, or a marked constraint is no equality
     */
    public static Perturbation of(Problem problem, int step, int[] parameters, double[] values, boolean[] marked) {
        Pattern pattern = problem.evaluator().jacobianPattern();
        boolean[] isParameter = new boolean[problem.n()];
        for (int j : parameters) {
            isParameter[j] = true;
        }
        boolean[] isHeld = new boolean[problem.n()];
        IntList holders = new IntList();
        for (int i = 0; i < problem.m(); i++) {
            if (marked[i] && !problem.rows().isEquality(i)) {
                throw new InputException("constraint " + problem.names().row(i)
                        + " is marked as holding a parameter, but is not an equality");
            }
            int[] free = pattern.columnsOf(i)
                    .filter(j -> isParameter[j] || !problem.variables().isEquality(j))
                    .toArray();
            if (marked[i] || (problem.rows().isEquality(i) && free.length == 1 && isParameter[free[0]])) {
                holders.add(i);
                Arrays.stream(free).forEach(j -> isHeld[j] = true);
            }
        }
        for (int k = 0; k < parameters.length; k++) {
            String name = problem.names().variable(parameters[k]);
            if (!isHeld[parameters[k]] && !problem.variables().isEquality(parameters[k])) {
                throw new InputException("nothing holds the parameter " + name + ": add the constraint " + name
                        + " = value, or give it equal bounds");
            }
            if (!Double.isFinite(values[k])) {
                throw new InputException("the new value of the parameter " + name + " is " + values[k]);
            }
        }
        return new Perturbation(step, parameters, values, holders.toArray());
    }

    /** How far the bounds of each item move. */
    double[] shifts(QuadraticModel model) {
        Problem problem = model.problem;
        double[] change = new double[model.n];
        double[] shifts = new double[model.size];
        for (int k = 0; k < parameters.length; k++) {
            int j = parameters[k];
            change[j] = values[k] - model.values[j];
            shifts[j] = problem.variables().isEquality(j) ? change[j] : 0;
        }
        for (int i : holders) {
            shifts[model.n + i] = model.jacobianPattern().rowTimes(i, model.jacobian, change);
        }
        return shifts;
    }
}
