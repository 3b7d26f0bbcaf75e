package org.jalsolve.search.integer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Enclosures;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The operations of a model that jump, such as floor, mod and the condition of an if. Their slope of 0 says nothing about
 * the next step, so a local solve may speak for a box only if they do not jump within it.
 */
final class Jumps {
    private final @Nullable Circuit circuit;
    private final int[] nodes;
    private final boolean[] integer;

    Jumps(Formulation model) {
        Problem problem = model.problem();
        integer = model.discrete().integrality(problem.n());
        circuit = model.functions()
                .filter(functions -> jumping(functions.graph()).length > 0)
                .map(functions -> new Circuit(functions, Interval.box(problem.rows()), 1))
                .orElse(null);
        nodes = circuit == null ? new int[0] : jumping(circuit.graph());
    }

    private static int[] jumping(Graph graph) {
        return IntStream.range(graph.variables(), graph.size())
                .filter(v -> graph.operator(v).isPiecewiseConstant()
                        || graph.operator(v) == Operator.REMAINDER
                        || graph.operator(v) == Operator.IF)
                .toArray();
    }

    boolean isEmpty() {
        return nodes.length == 0;
    }

    /** The widest integer that an undecided jump depends on, or -1. */
    int undecidedInteger(Bounds box) {
        return widest(box, true);
    }

    boolean dependsOnContinuous(Bounds box) {
        return widest(box, false) >= 0;
    }

    private int widest(Bounds box, boolean isInteger) {
        if (circuit == null) {
            return -1;
        }
        Graph graph = circuit.graph();
        Interval[] values = circuit.enclose(Interval.box(box));
        boolean[] deciding = graph.neededFor(Arrays.stream(nodes)
                .filter(v -> mayJump(graph, v, values))
                .map(v -> graph.operator(v) == Operator.IF ? graph.operand(v, 0) : v)
                .toArray());
        int widest = -1;
        for (int j = 0; j < integer.length; j++) {
            if (deciding[j]
                    && integer[j] == isInteger
                    && values[j].width() > (widest < 0 ? 0 : values[widest].width())) {
                widest = j;
            }
        }
        return widest;
    }

    private static boolean mayJump(Graph graph, int v, Interval[] values) {
        Interval first = values[graph.operand(v, 0)];
        Interval second = values[graph.operand(v, 1)];
        return switch (graph.operator(v)) {
            case IF -> first.contains(0) && !first.isPoint();
            case REMAINDER ->
                !Enclosures.of(Operator.QUOTIENT, first, second, second).isPoint();
            default -> !values[v].isPoint();
        };
    }
}
