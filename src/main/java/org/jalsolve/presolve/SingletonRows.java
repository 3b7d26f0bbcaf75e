package org.jalsolve.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.expr.Functions;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Start;
import org.jalsolve.result.Solution;

/**
 * Fixes the variables that an equality holds on a bound, as the initial conditions of a control problem often do.
 * Such a variable leaves the barrier no interior, so the multipliers would grow until their rounding hid the solution.
 */
record SingletonRows(List<Singleton> singletons, Formulation reduced) implements Reduction {
    record Singleton(int row, int variable, double coefficient, double value) {}

    static Optional<Reduction> of(Formulation model) {
        Problem problem = model.problem();
        // A complementarity condition reads its variable's bounds.
        if (model.functions().isEmpty() || model.complementarities().size() > 0) {
            return Optional.empty();
        }
        Functions functions = model.functions().get();
        Bounds variables = problem.variables().copy();
        List<Singleton> singletons = new ArrayList<>();
        for (int i = 0; i < problem.m(); i++) {
            int first = functions.linear().start()[i];
            int root = functions.roots()[i];
            if (problem.rows().isEquality(i)
                    && functions.linear().start()[i + 1] == first + 1
                    && functions.graph().isConstant(root)) {
                int j = functions.linear().index()[first];
                double a = functions.coefficients()[first];
                double b = problem.rows().lower()[i] - functions.graph().value(root);
                double bound = a * variables.lower()[j] == b
                        ? variables.lower()[j]
                        : variables.upper()[j];
                if (!variables.isEquality(j) && a != 0 && Double.isFinite(bound) && a * bound == b) {
                    variables.lower()[j] = bound;
                    variables.upper()[j] = bound;
                    singletons.add(new Singleton(i, j, a, bound));
                }
            }
        }
        return singletons.isEmpty()
                ? Optional.empty()
                : Optional.of(new SingletonRows(singletons, model.with(problem.withBounds(variables, problem.rows()))));
    }

    @Override
    public Bounds reduce(Bounds variables) {
        Bounds fixed = variables.copy();
        for (Singleton singleton : singletons) {
            fixed.lower()[singleton.variable()] = singleton.value();
            fixed.upper()[singleton.variable()] = singleton.value();
        }
        return fixed;
    }

    @Override
    public Start reduce(Start start) {
        return start;
    }

    /** The row holds each variable, and not the bounds. */
    @Override
    public Solution restore(Solution found) {
        double[] y = found.y().clone();
        double[] z = found.z().clone();
        for (Singleton singleton : singletons) {
            double multiplier = y[singleton.row()] - z[singleton.variable()] / singleton.coefficient();
            if (Double.isFinite(multiplier)) {
                y[singleton.row()] = multiplier;
                z[singleton.variable()] = 0;
            }
        }
        return new Solution(found.x(), y, z, found.rows(), found.objective(), found.errors());
    }
}
