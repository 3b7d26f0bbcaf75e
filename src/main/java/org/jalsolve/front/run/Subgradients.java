package org.jalsolve.front.run;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Hessian;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/**
 * Measures stationarity at a kink, where a gradient says nothing. It minimises L(x + d) + K |d|² / 2 within the bounds,
 * for the Lagrangian L with the given multipliers. Then -K d is the least subgradient of L at x + d, and it is 0 exactly
 * if 0 is one at x.
 */
final class Subgradients {
    /** K is the objective's slope over each variable's size. To outweigh negative curvature it may be this many times more. */
    private static final double MOST_STIFFENING = 100;

    private static final Options ACCURATE =
            Options.DEFAULTS.with(Option.TOL, 1e-10).with(Option.SECOND_OPINION, Optional.of(false));

    private Subgradients() {}

    /** The errors with subgradients in place of gradients, or the given ones if those cannot be found. */
    static Errors errors(Functions functions, Problem problem, double[] x, double[] y, Errors plain) {
        Errors soft = errors(functions, problem, x, y, plain, 0);
        Errors stiff =
                soft.optimality() <= Errors.FEASIBLE ? soft : errors(functions, problem, x, y, plain, MOST_STIFFENING);
        return stiff.optimality() < soft.optimality() ? stiff : soft;
    }

    private static Errors errors(
            Functions functions, Problem problem, double[] x, double[] y, Errors plain, double stiffening) {
        Solution at = Solution.evaluated(problem, x);
        double[] weights = Arrays.copyOf(y, y.length + 1);
        weights[y.length] = problem.goal().sign();
        double gap = 0;
        for (int i = 0; i < y.length; i++) {
            double distance = abs(at.rows()[i] - problem.rows().against(i, -y[i]));
            weights[i] = Double.isFinite(distance) ? y[i] : 0;
            gap += weights[i] == 0 ? 0 : abs(y[i]) * distance;
        }
        double slope = max(1, finiteNorm(problem.lagrangianGradient(at.x(), new double[y.length])));
        double[] stiffness = stiffness(problem, at.x(), weights, slope, stiffening);
        Formulation proximal = proximal(functions, problem, at.x(), weights, stiffness);
        Result result = Runner.solve(new LoadedModel(proximal, List.of()), ACCURATE, new Budget(), Observer.NONE);
        if (!result.status().isSolved()) {
            return plain;
        }
        double stationarity = 0;
        for (int j = 0; j < x.length; j++) {
            stationarity =
                    max(stationarity, stiffness[j] * abs(result.solution().x()[j] - at.x()[j]) / slope);
        }
        gap += max(0, Solution.evaluated(proximal.problem(), at.x()).objective() - result.objective());
        return new Errors(plain.violation(), stationarity, gap / max(1, abs(at.objective())));
    }

    private static double finiteNorm(double[] v) {
        return Arrays.stream(v).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }

    private static double[] stiffness(Problem problem, double[] x, double[] weights, double slope, double stiffening) {
        double[] stiffness = new double[x.length];
        Hessian hessian = new Hessian(problem.evaluator().hessianPattern());
        problem.evaluator().hessian(x, weights[problem.m()], weights, hessian.values());
        hessian.rowSizes(stiffness);
        for (int j = 0; j < x.length; j++) {
            double least = slope / max(1, abs(x[j]));
            stiffness[j] = least + (2 * stiffness[j] < stiffening * least ? 2 * stiffness[j] : stiffening * least);
        }
        return stiffness;
    }

    private static Formulation proximal(
            Functions functions, Problem problem, double[] x, double[] weights, double[] stiffness) {
        Graph source = functions.graph();
        Graph graph = new Graph(x.length, source.size());
        int[] image = new int[source.size()];
        for (int v = 0; v < image.length; v++) {
            image[v] = v < x.length ? v : graph.copy(source, v, image);
        }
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
        Pattern dense = new Pattern(
                x.length, new int[] {0, x.length}, IntStream.range(0, x.length).toArray());
        Functions lagrangian = functions.with(graph, new int[] {sum}, dense, linear);
        Problem unconstrained = new Problem(
                new Tape(lagrangian),
                Problem.Goal.MINIMISE,
                problem.variables(),
                Bounds.none(0),
                Start.at(x, 0),
                Scaling.none(x.length, 0),
                problem.names());
        return new Formulation(unconstrained, Optional.of(lagrangian), new int[0]);
    }
}
