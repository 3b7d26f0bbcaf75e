package org.jalsolve.model.problem;

import org.jalsolve.numerics.support.Vectors;

/**
 * A nonlinear program, with the start and the scaling that its author suggests.
 *
 * @param variables the bounds on x
 * @param rows the bounds on c(x)
 */
public record Problem(
        Evaluator evaluator, Goal goal, Bounds variables, Bounds rows, Start start, Scaling scaling, Names names) {
    /** What is asked of the objective. */
    public enum Goal {
        MINIMISE,
        MAXIMISE,
        /** The objective is constant, so any feasible point is optimal and has zero multipliers. */
        SATISFY;

        /** The factor that turns the objective into one to minimise. */
        public double sign() {
            return this == MAXIMISE ? -1 : 1;
        }
    }

    /** The number of variables. */
    public int n() {
        return variables.size();
    }

    /** The number of rows. */
    public int m() {
        return rows.size();
    }

    public boolean hasObjective() {
        return goal != Goal.SATISFY;
    }

    /** The variables that are not fixed, less the equalities. */
    public int degreesOfFreedom() {
        return n() - variables.equalities() - rows.equalities();
    }

    public Problem withEvaluator(Evaluator other) {
        return new Problem(other, goal, variables, rows, start, scaling, names);
    }

    public Problem withBounds(Bounds onVariables, Bounds onRows) {
        return new Problem(evaluator, goal, onVariables, onRows, start, scaling, names);
    }

    /** The same problem with other bounds on the variables. */
    public Problem within(Bounds onVariables) {
        return withBounds(onVariables, rows);
    }

    public Problem withStart(Start other) {
        return new Problem(evaluator, goal, variables, rows, other, scaling, names);
    }

    /** The gradient in x of f + y'c, with f in the sign that is minimised. */
    public double[] lagrangianGradient(double[] x, double[] y) {
        double[] gradient = new double[n()];
        double[] jacobian = new double[evaluator.jacobianPattern().size()];
        evaluator.derivatives(x, gradient, jacobian);
        Vectors.scale(gradient, goal.sign());
        evaluator.jacobianPattern().addTransposeTimes(jacobian, y, gradient);
        return gradient;
    }

    /** That gradient, as far as the bounds let each variable follow it down. */
    public double[] projectedGradient(double[] x, double[] y) {
        double[] slopes = lagrangianGradient(x, y);
        for (int j = 0; j < slopes.length; j++) {
            slopes[j] = x[j] - variables.nearest(j, x[j] - slopes[j]);
        }
        return slopes;
    }

    /** The problem of finding any feasible point. */
    public Problem withoutObjective() {
        return new Problem(new WithoutObjective(evaluator), Goal.SATISFY, variables, rows, start, scaling, names);
    }
}
