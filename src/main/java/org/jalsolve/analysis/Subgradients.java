package org.jalsolve.analysis;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Hessian;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Audit;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/**
 * Measures stationarity at a kink, where a gradient says nothing. It minimises L(x + d) + K |d|² / 2 within the bounds,
 * for the Lagrangian L with the given multipliers. Then -K d is the least subgradient of L at x + d, and it is 0 exactly
 * if 0 is one at x.
 */
public final class Subgradients {
    /**
     * K is a multiple of the objective's slope, with each variable in its own size, and may add up to a second multiple to outweigh
     * negative curvature. A solver stops a little short of a kink, which only a small K forgives.
     */
    private static final double[][] STIFFNESSES = {{1e-3, 0}, {1, 0}, {1e-3, 100}, {1, 100}};

    private final Search search;
    private final Problem problem;

    /** The multipliers of the rows, and then the sign of the objective. */
    private final double[] weights;

    private double rowsGap;

    private Subgradients(Search search, Audit audit) {
        this.search = search;
        problem = audit.problem();
        Solution at = audit.at();
        weights = Vectors.padded(at.y(), problem.m() + 1, problem.goal().sign());
        for (int i = 0; i < problem.m(); i++) {
            double distance = abs(at.rows()[i] - problem.rows().against(i, -weights[i]));
            weights[i] = Double.isFinite(distance) ? weights[i] : 0;
            rowsGap += weights[i] == 0 ? 0 : abs(weights[i]) * distance;
        }
    }

    /**
     * The audit's errors, with subgradients in place of gradients where those miss the tolerance or do not exist.
     *
     * @param search has the model, and the settings for accurate solves
     */
    public static Errors errors(Search search, Audit audit, double tolerance) {
        Errors best = audit.errors();
        boolean mayHelp = best.isFeasible()
                && (!Double.isFinite(best.stationarity())
                        || Kinks.of(search.model()).isPresent());
        for (double[] stiffness : STIFFNESSES) {
            if (mayHelp && best.optimality() > tolerance && !search.budget().isSpent()) {
                Errors found = new Subgradients(search, audit).errors(audit.at(), stiffness[0], stiffness[1]);
                best = found.optimality() < best.optimality() ? found : best;
            }
        }
        return best;
    }

    private Errors errors(Solution at, double share, double stiffening) {
        double[] x = problem.variables().projected(at.x());
        double[] sizes = new double[x.length];
        Arrays.setAll(sizes, j -> max(search.metric().variables()[j], abs(x[j])));
        double slope =
                max(search.metric().objectiveUnit(), Slopes.of(problem, x).largestOfObjective(sizes));
        double[] stiffness = new double[x.length];
        Hessian hessian = new Hessian(problem.evaluator().hessianPattern());
        problem.evaluator().hessian(x, weights[problem.m()], weights, hessian.values());
        hessian.rowSizes(stiffness);
        for (int j = 0; j < x.length; j++) {
            double usual = slope / (sizes[j] * sizes[j]);
            stiffness[j] =
                    share * usual + (2 * stiffness[j] < stiffening * usual ? 2 * stiffness[j] : stiffening * usual);
        }
        Formulation proximal = proximal(search.functions().orElseThrow(), problem, x, weights, stiffness);
        Metric metric = search.metric().picked(IntStream.range(0, x.length).toArray(), new int[0]);
        Result result = new LocalSolver(proximal, metric, Policy.THOROUGH, search.settings(), search.budget())
                .solve(
                        problem.variables(),
                        proximal.problem().start(),
                        search.silentAccount(search.settings().maxIterations()));
        if (!result.status().isSolved()) {
            return Errors.UNKNOWN;
        }
        double stationarity = 0;
        for (int j = 0; j < x.length; j++) {
            stationarity =
                    max(stationarity, stiffness[j] * abs(result.solution().x()[j] - x[j]) * sizes[j] / slope);
        }
        double gain = max(0, Solution.evaluated(proximal.problem(), x).objective() - result.objective());
        return new Errors(
                at.errors().violation(),
                stationarity,
                (rowsGap + gain) / max(search.metric().objectiveUnit(), abs(at.objective())));
    }

    private static Formulation proximal(
            Functions functions, Problem problem, double[] x, double[] weights, double[] stiffness) {
        Graph source = functions.graph();
        Graph graph = new Graph(x.length, source.size());
        int[] image = Graph.rewrite(source, (v, images) -> graph.copy(source, v, images));
        double[] linear = new double[x.length];
        int sum = graph.constant(0);
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                sum = graph.add(
                        Operator.ADD,
                        sum,
                        graph.add(
                                Operator.MULTIPLY,
                                graph.constant(weights[i]),
                                image[functions.roots()[i]]));
                functions.linear().addRow(i, functions.coefficients(), weights[i], linear);
            }
        }
        for (int j = 0; j < x.length; j++) {
            int square = graph.add(Operator.SQUARE, graph.add(Operator.SUBTRACT, j, graph.constant(x[j])));
            sum = graph.add(Operator.ADD, sum, graph.add(Operator.MULTIPLY, graph.constant(stiffness[j] / 2), square));
        }

        Functions lagrangian = functions.with(graph, new int[] {sum}, Pattern.dense(x.length), linear);
        return Formulation.of(lagrangian, Problem.Goal.MINIMISE, problem.variables(), Bounds.none(0), x);
    }
}
