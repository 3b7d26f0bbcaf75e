package org.jalsolve;

import java.util.List;
import java.util.Objects;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Problem.Goal;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link Model}, which may be given in any order. A matrix without listed entries is dense. */
final class ModelParts implements Cloneable {
    record NewValues(int[] parameters, double[] values) {}

    final Goal goal;
    final double[] start;
    final Model.Values values;
    final Model.Derivatives derivatives;
    Bounds variables;
    Bounds rows = new Bounds(new double[0], new double[0]);
    Model.@Nullable Hessian hessian;

    @Nullable
    Triplets jacobianEntries;

    @Nullable
    Triplets hessianEntries;

    Discrete discrete = Discrete.NONE;
    List<NewValues> newValues = List.of();
    int[] independent = {};
    List<String> variableNames = List.of();
    List<String> rowNames = List.of();

    ModelParts(Goal goal, double[] start, Model.Values values, Model.Derivatives derivatives) {
        for (int j = 0; j < start.length; j++) {
            if (!Double.isFinite(start[j])) {
                throw new JalsolveException("the start of variable " + j + " is " + start[j]);
            }
        }
        this.goal = goal;
        this.start = start;
        this.values = Objects.requireNonNull(values);
        this.derivatives = Objects.requireNonNull(derivatives);
        variables = Bounds.none(start.length);
    }

    ModelParts copy() {
        try {
            return (ModelParts) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    static Bounds bounds(String part, int size, double[] lower, double[] upper) {
        if (lower.length != size || upper.length != size) {
            throw new JalsolveException("the " + part + "s have " + lower.length + " lower and " + upper.length
                    + " upper bounds: expected " + size + " of each");
        }
        for (int k = 0; k < size; k++) {
            if (Double.isNaN(lower[k]) || Double.isNaN(upper[k])) {
                throw new JalsolveException("a bound of " + part + " " + k + " is NaN; a missing bound is infinite");
            }
        }
        return Bounds.of(lower, upper);
    }

    /** A copy of these indices of variables, which are to play a role. */
    int[] checked(int[] indices, String role) {
        int n = start.length;
        for (int j : indices) {
            if (j < 0 || j >= n) {
                throw new JalsolveException(
                        "variable " + j + " cannot be " + role + ": the model has the variables 0 to " + (n - 1));
            }
        }
        return indices.clone();
    }

    /** The problem, with an evaluator of its own. */
    Problem problem() {
        int n = start.length;
        int m = rows.size();
        Names names = new Names(variableNames, rowNames, Names.GENERIC.objective());
        return new Problem(new Callbacks(this), goal, variables, rows, Start.at(start, m), Scaling.none(n, m), names);
    }
}
