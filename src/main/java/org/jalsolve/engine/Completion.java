package org.jalsolve.engine;

import java.util.Arrays;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Vectors;

/** Makes a whole solution of a point and its row multipliers, by evaluating the user's model there. */
final class Completion {
    private Completion() {}

    /** The bound multipliers are the Lagrangian's gradient, wherever that presses against a bound. */
    static Solution of(Problem problem, double[] point, double[] multipliers, Errors errors) {
        double[] x = Solution.unevaluated(problem, point).x();
        double[] y = Vectors.allFinite(multipliers) ? multipliers : new double[problem.m()];
        double[] rows = new double[problem.m()];
        double objective = problem.evaluator().values(x, rows);
        double[] z = problem.lagrangianGradient(x, y);
        for (int j = 0; j < z.length; j++) {
            double bound = z[j] > 0
                    ? problem.variables().lower()[j]
                    : problem.variables().upper()[j];
            z[j] = Double.isFinite(z[j]) && Double.isFinite(bound) ? z[j] : 0;
        }
        return new Solution(x, y, z, rows, Double.isFinite(objective) ? objective : Double.NaN, errors);
    }

    /** The user's own start, for a run that stopped before its first step. Only its violation is known. */
    static Solution atStart(Problem problem, Start start) {
        Solution at = of(problem, start.x(), new double[problem.m()], Errors.UNKNOWN);
        double violation = problem.rows().violation(at.rows());
        Arrays.fill(at.z(), 0);
        Errors errors = new Errors(violation, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new Solution(at.x(), at.y(), at.z(), at.rows(), at.objective(), errors);
    }
}
