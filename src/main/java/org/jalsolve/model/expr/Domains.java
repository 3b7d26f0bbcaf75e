package org.jalsolve.model.expr;

import java.util.Arrays;
import java.util.Set;

/** Reads from the expressions where a model is undefined. */
public final class Domains {
    private Domains() {}

    /** Marks the variables that stand alone under a logarithm or a root in some row. Under a branch nothing is certain. */
    public static boolean[] nonnegative(Functions functions) {
        Graph graph = functions.graph();
        boolean[] needed = graph.neededFor(Arrays.copyOf(functions.roots(), functions.m()));
        boolean[] marked = new boolean[functions.n()];
        for (int v = functions.n(); v < graph.size(); v++) {
            if (needed[v] && Set.of(Operator.IF, Operator.AND, Operator.OR).contains(graph.operator(v))) {
                return new boolean[functions.n()];
            }
            if (needed[v] && needsNonnegative(graph, v) && graph.operand(v, 0) < functions.n()) {
                marked[graph.operand(v, 0)] = true;
            }
        }
        return marked;
    }

    private static boolean needsNonnegative(Graph graph, int v) {
        return switch (graph.operator(v)) {
            case LOG, LOG10, SQRT -> true;
            case POWER -> graph.isConstant(graph.operand(v, 1)) && graph.value(graph.operand(v, 1)) % 1 != 0;
            default -> false;
        };
    }
}
