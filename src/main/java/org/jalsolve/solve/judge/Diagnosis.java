package org.jalsolve.solve.judge;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.expr.Fault;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.Settings;

/** Says, by the model's own names, what stands in the way of a solution. */
public final class Diagnosis {

    /** A variable runs away if it exceeds this, and is within this factor of the largest. */
    private static final double FAR = 1e6;

    /** How far, relative to each variable, a stalled point is searched for the edge of the model's domain. */
    private static final double LOOK_AHEAD = 1e-6;

    /** A row nearly holds within this share of its size, and a variable has moved far by the second share of its own. */
    private static final double NEARLY = 1e-3;

    private static final double FAR_MOVE = 0.1;

    /** A trace may change many times over at any root, so no variable counts as smaller than this. */
    private static final double LEAST_SIZE = 0.01;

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
                : Optional.of(crossed("Constraint " + problem.names().row(i), problem.rows(), i));
    }

    private static String crossed(String what, Bounds bounds, int k) {
        return what + " has the lower bound " + Numbers.general(bounds.lower()[k], 17) + " and the upper bound "
                + Numbers.general(bounds.upper()[k], 17) + ".";
    }

    /** What there is to add to a result, or an empty string. */
    public static String explain(Formulation model, Result result, Settings settings) {
        Solution solution = result.solution();
        Status status = result.status();
        Evaluator evaluator = model.problem().evaluator();
        if (status.isSolved()) {
            boolean isTested = evaluator.hasHessian() && !settings.structure().approximatesHessian();
            return isTested || !model.problem().hasObjective()
                    ? ""
                    : "Without second derivatives, a minimum cannot be told from a saddle.";
        }
        if (status == Status.EVALUATION_ERROR) {
            return "The model cannot be evaluated at the start, nor at the points tried around it"
                    + fault(model, solution.x())
                            .map(sentence -> ": " + sentence)
                            .orElse("") + "."
                    + (evaluator instanceof AslEvaluator asl
                            ? asl.lastError()
                                    .map(words -> "\nThe ASL says: " + words)
                                    .orElse("")
                            : "");
        }
        if (status == Status.UNBOUNDED) {
            return runaways(model.problem(), solution);
        }
        Complementarities pairs = model.complementarities();
        Problem branch = pairs.branch(pairs.nearestSides(solution.x(), solution.rows()));
        String place = solution.errors().isFeasible()
                ? "The point is feasible." + steepest(branch, solution)
                : worstRows(model, solution);
        String ahead = status == Status.STALLED ? faultAhead(model, solution) : "";
        return place.isEmpty() || ahead.isEmpty() ? place + ahead : place + "\n" + ahead;
    }

    /** Where a search has gone wrong that ends without a feasible point, or as unbounded; otherwise an empty string. */
    public static String ofSearch(Formulation model, Verdict verdict) {
        if (verdict.quality() == Quality.UNBOUNDED) {
            return verdict.reason().isEmpty() ? runaways(model.problem(), verdict.solution()) : "";
        }
        if (!Double.isFinite(verdict.errors().violation())) {
            return fault(model, verdict.solution().x())
                    .map(sentence -> "The model cannot be evaluated at the point returned: " + sentence + ".")
                    .orElse("");
        }
        return verdict.quality().isFeasible() ? "" : worstRows(model, verdict.solution());
    }

    /** A remark on a square system whose start nearly solved it, and whose root lies far from there; or an empty string. */
    public static String farRoot(Form user, Start start, Result result) {
        Problem problem = user.problem();
        if (!result.status().isSolved()
                || problem.degreesOfFreedom() != 0
                || !start.isGivenWithin(problem.variables())) {
            return "";
        }
        double[] from = problem.variables().projected(start.x());
        double[] to = result.solution().x();
        double[] moves = new double[from.length];
        Arrays.setAll(
                moves,
                j -> abs(to[j] - from[j])
                        / max(abs(from[j]), max(LEAST_SIZE, user.metric().variables()[j])));
        int[] furthest = Vectors.largest(moves, 1, FAR_MOVE);
        if (furthest.length == 0 || !nearlyHolds(user, from)) {
            return "";
        }
        int j = furthest[0];
        return "The start nearly met the constraints, but the solution lies far from it: "
                + problem.names().variable(j) + " went from " + Numbers.general(from[j], 6) + " to "
                + Numbers.general(to[j], 6) + ". Check that this is the solution you mean.";
    }

    private static boolean nearlyHolds(Form user, double[] x) {
        double[] rows = Solution.evaluated(user.problem(), x).rows();
        return IntStream.range(0, rows.length)
                .allMatch(i -> Double.isFinite(rows[i])
                        && user.problem().rows().excess(i, rows[i])
                                <= NEARLY * user.metric().rows()[i]);
    }

    private static Optional<String> fault(Formulation model, double[] x) {
        return model.functions().flatMap(functions -> Fault.describe(functions, model.problem(), x));
    }

    /** Names the operation that blocks the way down from a stalled point, if one does. */
    private static String faultAhead(Formulation model, Solution at) {
        Bounds bounds = model.problem().variables();
        double[] slopes = model.problem().lagrangianGradient(at.x(), at.y());
        double[] ahead = at.x().clone();
        for (int j = 0; j < ahead.length; j++) {
            double move = Double.isNaN(slopes[j])
                    ? 0
                    : -Math.signum(slopes[j]) * LOOK_AHEAD * Math.max(1, Math.abs(ahead[j]));
            ahead[j] += bounds.excess(j, ahead[j] + 2 * move) > 0 ? 0 : move;
        }
        return fault(model, ahead)
                .map(sentence -> "The model cannot be evaluated just beyond this point: " + sentence + ".")
                .orElse("");
    }

    /** Lists the rows with the largest relative violations, each with its absolute one. */
    private static String worstRows(Formulation model, Solution at) {
        Problem problem = model.problem();
        double[] violations = model.complementarities().violations(at.x(), at.rows());
        String rows = Numbers.largest(
                violations,
                Errors.FEASIBLE / 100,
                i -> problem.names().row(i) + " by "
                        + Numbers.brief(
                                model.complements()[i] < 0 ? problem.rows().excess(i, at.rows()[i]) : violations[i]));
        return rows.isEmpty() ? "" : "Most violated constraints: " + rows + ".";
    }

    /** The variables that have grown most, or that are being driven to a pole of the objective at 0. */
    private static String runaways(Problem problem, Solution solution) {
        double[] x = solution.x();
        double[] sizes = Vectors.normInf(x) > FAR ? x : problem.lagrangianGradient(x, new double[problem.m()]);
        String names = Numbers.largest(
                sizes, Vectors.normInf(sizes) / FAR, j -> problem.names().variable(j) + " = " + Numbers.brief(x[j]));
        return "The objective improves without limit; running away: " + names + ".";
    }

    /** The variables along which the Lagrangian still falls, and the rows with the largest multipliers. */
    private static String steepest(Problem problem, Solution solution) {
        double[] slopes = problem.projectedGradient(solution.x(), solution.y());
        String variables = Numbers.largest(slopes, 0, problem.names()::variable);
        String rows = Numbers.largest(solution.y(), 0, problem.names()::row);
        return (variables.isEmpty() ? "" : " Least stationary variables: " + variables + ".")
                + (rows.isEmpty() ? "" : " Constraints with the largest multipliers: " + rows + ".");
    }
}
