package org.jalsolve.solve.result;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;

/**
 * A point in the user's units, solved or not. x lies within its bounds, and x, y and z are finite.
 *
 * @param y the multipliers of the rows, those of the Lagrangian cost + y'c
 * @param z the multipliers of the bounds
 * @param rows c(x), NaN where it is undefined
 * @param objective f(x) in the user's sign, NaN if it is undefined
 */
public record Solution(double[] x, double[] y, double[] z, double[] rows, double objective, Errors errors) {
    /** The point x of a problem, with nothing known about it. */
    public static Solution unevaluated(Problem problem, double[] x) {
        double[] rows = Vectors.filled(problem.m(), Double.NaN);
        return new Solution(
                problem.variables().projected(x),
                new double[problem.m()],
                new double[problem.n()],
                rows,
                Double.NaN,
                Errors.UNKNOWN);
    }

    /** The point x without multipliers. Of its errors only the violation is known. */
    public static Solution evaluated(Problem problem, double[] point) {
        double[] x = problem.variables().projected(point);
        double[] rows = new double[problem.m()];
        double objective = definedOrNaN(problem.evaluator().values(x, rows));
        Errors errors = Errors.ofViolation(problem.rows().violation(rows));
        return new Solution(x, new double[problem.m()], new double[problem.n()], rows, objective, errors);
    }

    /** The same for a point that may lie outside the variables' bounds, and is left there. */
    public static Solution evaluatedAsGiven(Problem problem, double[] point) {
        return evaluated(problem.within(Bounds.none(problem.n())), point);
    }

    /**
     * A point with its row multipliers. The bound multipliers are the Lagrangian's gradient, where that meets a bound.
     *
     * @param withObjective false for multipliers that only weigh the rows
     */
    public static Solution evaluated(
            Problem problem, double[] point, double[] multipliers, Errors errors, boolean withObjective) {
        Solution at = evaluated(problem, point);
        double[] y = Vectors.allFinite(multipliers) ? multipliers : at.y;
        double[] z = (withObjective ? problem : problem.withoutObjective()).lagrangianGradient(at.x, y);
        for (int j = 0; j < z.length; j++) {
            z[j] = Double.isFinite(z[j]) && Double.isFinite(problem.variables().against(j, z[j])) ? z[j] : 0;
        }
        return new Solution(at.x, y, z, at.rows, at.objective, errors);
    }

    private static double definedOrNaN(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public Solution withErrors(Errors other) {
        return new Solution(x, y, z, rows, objective, other);
    }

    /** This point as the start of another solve. */
    public Start asStart() {
        return new Start(x, y, z);
    }
}
