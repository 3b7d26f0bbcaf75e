package org.jalsolve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.report.Words;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Sensitivities;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.TreeState;

/**
 * How a solve ended, with its best point whatever the status. Immutable: each array is a fresh copy.
 *
 * <p>Multipliers have AMPL's signs. Each is the rate at which the objective changes with the active bound, so
 * ∇f = J' duals + reduced costs, whether f is minimised or maximised.
 */
public final class Result {
    private final org.jalsolve.solve.result.Result ending;
    private final Solution solution;
    private final Names names;
    private final Problem.Goal goal;
    private final int code;
    private final double[] duals;
    private final double[] reducedCosts;

    /** Keeps no evaluator, which may be far larger than the solution. The remark joins the reason. */
    Result(Outcome outcome, String remark) {
        ending = outcome.result().explained(remark);
        solution = ending.solution();
        names = outcome.problem().names();
        goal = outcome.problem().goal();
        code = outcome.code();
        duals = outcome.duals();
        reducedCosts = outcome.reducedCosts();
    }

    /** Whether the point passed the test of optimality, which is so for the codes below 100. */
    public boolean isSolved() {
        return ending.status().isSolved();
    }

    /** Whether {@code feasrelax} has moved any bound. All else here is then about the relaxed model, and not yours. */
    public boolean isRelaxed() {
        return ending.faults().hasChanges();
    }

    /** AMPL's solve_result_num: from 0 solved, 200 infeasible, 300 unbounded, 400 a limit, 500 a failure. */
    public int code() {
        return code;
    }

    /** The status as the JSON report names it, such as {@code optimal} or {@code time_limit}. */
    public String status() {
        return Words.keyword(ending.status());
    }

    /** Why the solve ended so, for people. It may be empty or span lines. */
    public String reason() {
        return ending.reason();
    }

    /** The objective at the point, or NaN if it is undefined there. */
    public double objective() {
        return solution.objective();
    }

    /** The largest excess of a row over its bound, relative to max(1, |bound|); infinite if it is unknown. */
    public double violation() {
        return solution.errors().violation();
    }

    /** The Newton steps, summed over all the local solves. */
    public long iterations() {
        return ending.effort().iterations();
    }

    /** The point, in the order of {@link #variableNames}. */
    public double[] x() {
        return solution.x().clone();
    }

    /** The multipliers of the variables' bounds. */
    public double[] reducedCosts() {
        return reducedCosts.clone();
    }

    /** The rows at the point, in the order of {@link #rowNames}; NaN where one is undefined. */
    public double[] rowValues() {
        return solution.rows().clone();
    }

    /** The multipliers of the rows. */
    public double[] duals() {
        return duals.clone();
    }

    /** The variables' names, or {@code _svar[1]} and so on where the model gives none. */
    public List<String> variableNames() {
        return IntStream.range(0, reducedCosts.length).mapToObj(names::variable).toList();
    }

    /** The rows' names, or {@code _scon[1]} and so on where the model gives none. */
    public List<String> rowNames() {
        return IntStream.range(0, duals.length).mapToObj(names::row).toList();
    }

    /** The objectives of the distinct local optima that a multistart search reached, the best first. */
    public double[] localOptima() {
        return ending.findings().minima().stream()
                .mapToDouble(Findings.Minimum::objective)
                .toArray();
    }

    /** The nodes that a search over integers examined, or 0. */
    public long nodes() {
        return ending.findings().tree().map(TreeState::nodes).orElse(0L);
    }

    /** A value that, as a global search or one over the integers of a convex model proved, no feasible point's objective betters. */
    public OptionalDouble bound() {
        return ending.findings().bound();
    }

    /**
     * One estimate for each {@link Model#withPerturbation}, or for each step of the option run_sens with an .nl file. Where
     * one is missing, {@link #reason} says why.
     */
    public List<Estimate> estimates() {
        return ending.findings().sensitivities().stream()
                .flatMap(found -> found.estimates().stream())
                .map(estimate -> new Estimate(estimate, goal))
                .toList();
    }

    /**
     * The second derivatives of the objective, negated if it is maximised, in the variables of {@link
     * Model#withReducedHessian} or of the option compute_red_hessian, while the others follow the active constraints.
     */
    public Optional<double[][]> reducedHessian() {
        return hessian().flatMap(Sensitivities.ReducedHessian::matrix).map(Result::copy);
    }

    /** Its inverse, which in a fit is the covariance up to a factor. It exists even if the constraints tie the variables. */
    public Optional<double[][]> inverseReducedHessian() {
        return hessian().map(found -> copy(found.inverse()));
    }

    /** Whether sensitivities were computed, and found the solution, its multipliers or its active set not to be unique. */
    public boolean isDegenerate() {
        return ending.findings()
                .sensitivities()
                .filter(Sensitivities::isDegenerate)
                .isPresent();
    }

    private Optional<Sensitivities.ReducedHessian> hessian() {
        return ending.findings().sensitivities().flatMap(Sensitivities::reducedHessian);
    }

    private static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return ending.status().words() + "; objective " + objective();
    }
}
