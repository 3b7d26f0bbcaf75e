package org.jalsolve.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Numbers;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Status;
import org.jalsolve.problem.Vectors;

/** Says, by the model's own names, what stands in the way of a solution. */
public final class Diagnosis {
    private static final int MOST_NAMES = 5;

    /** A variable runs away if it exceeds this, and is within this factor of the largest. */
    private static final double FAR = 1e6;

    private Diagnosis() {}

    /** Names a variable or a row whose bounds allow no value, if there is one. */
    static Optional<String> crossedBounds(Problem problem) {
        int j = problem.variables().firstEmpty();
        if (j >= 0) {
            return Optional.of(crossed("Variable " + problem.names().variable(j), problem.variables(), j));
        }
        int i = problem.rows().firstEmpty();
        return i < 0
                ? Optional.empty()
                : Optional.of(crossed("Row " + problem.names().row(i), problem.rows(), i));
    }

    private static String crossed(String what, Bounds bounds, int k) {
        return what + " has the lower bound " + Numbers.general(bounds.lower()[k], 17) + " and the upper bound "
                + Numbers.general(bounds.upper()[k], 17) + ".";
    }

    /** A sentence on an ending that is not a success, or an empty string. */
    static String explain(Problem problem, Status status, Solution solution) {
        if (status.isSolved() || status == Status.EVALUATION_ERROR) {
            return "";
        }
        if (status == Status.UNBOUNDED) {
            return runaways(problem, solution);
        }
        if (solution.errors().isFeasible()) {
            return "The point is feasible." + (status == Status.STALLED ? steepest(problem, solution) : "");
        }
        double[] relative = new double[problem.m()];
        double[] excesses = new double[problem.m()];
        for (int i = 0; i < relative.length; i++) {
            relative[i] = problem.rows().relativeExcess(i, solution.rows()[i]);
            excesses[i] = problem.rows().excess(i, solution.rows()[i]);
        }
        return worstRows(problem, relative, excesses);
    }

    /** Lists the rows with the largest violations, each with its excess. */
    public static String worstRows(Problem problem, double[] violations, double[] excesses) {
        List<String> parts = new ArrayList<>();
        for (int i : Vectors.largest(violations, MOST_NAMES, Errors.FEASIBLE / 100)) {
            parts.add(problem.names().row(i) + " by " + Numbers.brief(excesses[i]));
        }
        return parts.isEmpty() ? "" : "Most violated rows: " + String.join(", ", parts) + ".";
    }

    /** The variables that have grown most, or that are being driven to a pole of the objective at 0. */
    private static String runaways(Problem problem, Solution solution) {
        double[] x = solution.x();
        double[] sizes = Vectors.normInf(x) > FAR ? x : problem.lagrangianGradient(x, new double[problem.m()]);
        List<String> parts = new ArrayList<>();
        for (int j : Vectors.largest(sizes, MOST_NAMES, Vectors.normInf(sizes) / FAR)) {
            parts.add(problem.names().variable(j) + " = " + Numbers.brief(x[j]));
        }
        return "The objective improves without limit; running away: " + String.join(", ", parts) + ".";
    }

    /** The variables along which the Lagrangian still falls, and the rows with the largest multipliers. */
    private static String steepest(Problem problem, Solution solution) {
        double[] slopes = problem.projectedGradient(solution.x(), solution.y());
        List<String> variables = new ArrayList<>();
        for (int j : Vectors.largest(slopes, MOST_NAMES, 0)) {
            variables.add(problem.names().variable(j));
        }
        List<String> rows = new ArrayList<>();
        for (int i : Vectors.largest(solution.y(), MOST_NAMES, 0)) {
            rows.add(problem.names().row(i));
        }
        return (variables.isEmpty() ? "" : " Least stationary variables: " + String.join(", ", variables) + ".")
                + (rows.isEmpty() ? "" : " Rows with the largest multipliers: " + String.join(", ", rows) + ".");
    }
}
