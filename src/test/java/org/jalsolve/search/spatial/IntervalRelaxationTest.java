package org.jalsolve.search.spatial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Imports;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.search.tree.Node;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.result.Budget;
import org.junit.jupiter.api.Test;

/** A random model is built around a feasible point, which no box around it may lose or bound from above. */
class IntervalRelaxationTest {
    private static final int N = 3;
    private static final int MODELS = 1500;
    private static final double[] CONSTANTS = {2, 3, -1, -2, 0.7, 1.5, -0.3};
    private static final List<Operator> COMMON =
            List.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE, Operator.POWER);
    private static final List<Operator> ANY = Arrays.stream(Operator.values())
            .filter(o -> o.arity() > 0 && o != Operator.ARGUMENT && o != Operator.CALL)
            .toList();

    private final Random random = new Random(1);

    @Test
    void aKnownFeasiblePointIsNeverExcluded() {
        for (int k = 0; k < MODELS; k++) {
            double[] x = random.doubles(N, -2, 2).toArray();
            int m = random.nextInt(4);
            Graph graph = new Graph(N, 0);
            int[] roots = new int[m + 1];
            Arrays.setAll(roots, i -> graph.add(Operator.ADD, term(graph, x, 3), term(graph, x, 2)));
            Bounds bounds = new Bounds(new double[m], new double[m]);
            Arrays.setAll(bounds.lower(), i -> value(graph, roots[i], x) - reach());
            Arrays.setAll(bounds.upper(), i -> value(graph, roots[i], x) + reach());
            Formulation model =
                    Formulation.of(functions(graph, roots), Problem.Goal.MINIMISE, Bounds.none(N), bounds, x);
            IntervalRelaxation prover = new IntervalRelaxation(model, RowSlack.usual(m), new Budget());
            double cost = value(graph, roots[m], x);
            for (int depth = 0; depth < 8; depth++) {
                assertKeeps(prover, x, cost + 1e-9 * (1 + Math.abs(cost)), depth, "model " + k);
            }
        }
    }

    private void assertKeeps(IntervalRelaxation prover, double[] x, double cost, int depth, String name) {
        Bounds box = Bounds.none(N);
        for (int j = 0; j < N; j++) {
            box.narrow(j, x[j] - reach(), x[j] + reach());
        }
        double cutoff = Math.nextUp(cost + reach());
        assertTrue(Bound.byPropagation(prover.propagation(), box, cutoff).cost() <= cost, name);
        Node node = new Node(box, Bound.NONE, depth, Warm.at(x, null), null, null, null);
        assertTrue(prover.solve(box, node, cutoff).bound().cost() <= cost, name);
        assertEquals(0, box.violation(x), name);
    }

    private double reach() {
        return switch (random.nextInt(8)) {
            case 0, 1 -> 0;
            case 2 -> Double.POSITIVE_INFINITY;
            case 3 -> 0.01 * random.nextDouble();
            default -> 2 * random.nextDouble();
        };
    }

    /** A node whose value at x is moderate, and is not one that rounding decides, as it does in (x / y * y) mod x. */
    private int term(Graph graph, double[] x, int depth) {
        while (depth > 0 && random.nextInt(5) > 0) {
            List<Operator> choices = random.nextBoolean() ? COMMON : ANY;
            Operator operator = choices.get(random.nextInt(choices.size()));
            int a = term(graph, x, depth - 1);
            int b = operator.arity() > 1 ? term(graph, x, depth - 1) : a;
            int v = graph.add(operator, a, b, operator.arity() > 2 ? term(graph, x, depth - 1) : b);
            double doubt =
                    Circuit.objectiveOver(functions(graph, v), new Bounds(x, x)).width();
            if (Math.abs(value(graph, v, x)) < 100 && doubt < 1e-10) {
                return v;
            }
        }
        return random.nextInt(4) == 0 ? graph.constant(CONSTANTS[random.nextInt(CONSTANTS.length)]) : random.nextInt(N);
    }

    private static double value(Graph graph, int v, double[] x) {
        return new Tape(functions(graph, v)).values(x, new double[0]);
    }

    private static Functions functions(Graph graph, int... roots) {
        return new Functions(graph, roots, Pattern.empty(roots.length, N), new double[0], Imports.NONE);
    }
}
