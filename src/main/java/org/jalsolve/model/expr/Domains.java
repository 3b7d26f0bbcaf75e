package org.jalsolve.model.expr;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads from the expressions where a model is undefined. */
public final class Domains {
    private static final Set<Operator> BRANCHES = Set.of(Operator.IF, Operator.AND, Operator.OR);
    private static final Set<Operator> MULTIPLES = Set.of(Operator.MULTIPLY, Operator.DIVIDE);

    private Domains() {}

    /** Marks the variables that stand alone, or times a positive number, under a logarithm or a root in some row. */
    public static boolean[] nonnegative(Functions functions) {
        Graph graph = functions.graph();
        boolean[] needed = graph.neededFor(Arrays.copyOf(functions.roots(), functions.m()));
        boolean[] mayBeSkipped = graph.neededFor(IntStream.range(0, graph.size())
                .filter(v -> BRANCHES.contains(graph.operator(v)))
                .toArray());
        boolean[] marked = new boolean[graph.size()];
        for (int v = graph.size() - 1; v >= functions.n(); v--) {
            if (needed[v] && !mayBeSkipped[v] && needsNonnegative(graph, v)) {
                marked[graph.operand(v, 0)] = true;
            }
            boolean isMultiple = graph.isLinear(v) && MULTIPLES.contains(graph.operator(v));
            for (int k = 0; marked[v] && isMultiple && k < 2; k++) {
                marked[graph.operand(v, k)] |= graph.linearFactor(v, k) > 0;
            }
        }
        return Arrays.copyOf(marked, functions.n());
    }

    private static boolean needsNonnegative(Graph graph, int v) {
        return switch (graph.operator(v)) {
            case LOG, LOG10, SQRT -> true;
            case POWER -> graph.isConstant(graph.operand(v, 1)) && graph.value(graph.operand(v, 1)) % 1 != 0;
            default -> false;
        };
    }
}
