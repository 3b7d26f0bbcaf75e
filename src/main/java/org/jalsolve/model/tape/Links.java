package org.jalsolve.model.tape;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jalsolve.model.expr.Call;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * Chooses the links of a graph: every shared subexpression, every call and its operands, and enough others to keep
 * each element small. Links are numbered by level, and a link reads only links of lower levels.
 */
final class Links {
    /** The limits of an element, which bound the cost of its Hessian by a constant. */
    static final int MOST_NODES = 64;

    static final int MOST_INPUTS = 16;

    private final Graph graph;
    private final byte[] nodes;
    private final byte[] inputs;
    private final boolean[] cut;
    /** Whether a node lies under a choice or a step, where it may be undefined without harm. */
    private final boolean[] conditional;
    /** First the level of each node; in the end, for a link, its number. */
    private final int[] rank;

    /** The node of each link. */
    final int[] linkNodes;

    /** The first link of each level, and then the number of links. */
    final int[] levelStart;

    Links(Graph graph, int[] roots, Map<Integer, Call> calls) {
        this.graph = graph;
        nodes = new byte[graph.size()];
        inputs = new byte[graph.size()];
        cut = new boolean[graph.size()];
        conditional = new boolean[graph.size()];
        rank = new int[graph.size()];
        boolean[] used = cutShared(roots);
        for (Map.Entry<Integer, Call> call : calls.entrySet()) {
            cut[call.getKey()] = true;
            for (int operand : call.getValue().operands()) {
                cut[operand] = graph.operator(operand).arity() > 0;
            }
        }
        measureAll(used, calls);
        Pattern byLevel = byLevel();
        linkNodes = byLevel.index();
        levelStart = byLevel.start();
        for (int l = 0; l < linkNodes.length; l++) {
            rank[linkNodes[l]] = l;
        }
    }

    private void measureAll(boolean[] used, Map<Integer, Call> calls) {
        Arrays.fill(nodes, (byte) 1);
        Arrays.fill(inputs, 0, graph.variables(), (byte) 1);
        for (int v = graph.variables(); v < used.length; v++) {
            Operator operator = graph.operator(v);
            if (used[v] && operator == Operator.CALL) {
                rankAbove(v, Objects.requireNonNull(calls.get(v)).operands());
            } else if (used[v] && operator != Operator.ARGUMENT && operator != Operator.CONSTANT) {
                measure(v, operator.arity());
            }
        }
    }

    private Pattern byLevel() {
        IntList found = new IntList();
        IntList levelOf = new IntList();
        int levels = 0;
        for (int v = graph.variables(); v < graph.size(); v++) {
            if (cut[v]) {
                found.add(v);
                levelOf.add(rank[v]);
                levels = Math.max(levels, rank[v] + 1);
            }
        }
        return Pattern.of(
                levels, graph.size(), found.size(), levelOf.toArray(), found.toArray(), new int[found.size()]);
    }

    /** For each entry of z, whether it is a link that may be undefined without harm. */
    boolean[] conditionalInputs() {
        boolean[] inputs = new boolean[graph.variables() + linkNodes.length];
        for (int l = 0; l < linkNodes.length; l++) {
            inputs[graph.variables() + l] = conditional[linkNodes[l]];
        }
        return inputs;
    }

    /** For a variable its index, for a link n plus its number, and for any other node -1. */
    int inputOf(int node) {
        return node < graph.variables() ? node : cut[node] ? graph.variables() + rank[node] : -1;
    }

    private boolean[] cutShared(int[] roots) {
        boolean[] used = new boolean[graph.size()];
        for (int root : roots) {
            use(root, used);
        }
        for (int v = graph.size() - 1; v >= graph.variables(); v--) {
            Operator operator = graph.operator(v);
            boolean guards = conditional[v] || operator.chooses() || operator.isPiecewiseConstant();
            for (int k = 0, arity = used[v] ? operator.arity() : 0; k < arity; k++) {
                int operand = graph.operand(v, k);
                use(operand, used);
                conditional[operand] |= guards;
            }
        }
        return used;
    }

    private void use(int node, boolean[] used) {
        cut[node] = used[node] && graph.operator(node).arity() > 0 && graph.operator(node) != Operator.ARGUMENT;
        used[node] = true;
    }

    /** A linear node may grow without limit, since it is split into its terms and never compiled whole. */
    private void measure(int v, int arity) {
        while (!count(v, arity) && !graph.isLinear(v)) {
            cut[largestOperand(v)] = true;
        }
        for (int k = 0; k < arity; k++) {
            int operand = graph.operand(v, k);
            rank[v] = Math.max(rank[v], rank[operand] + (cut[operand] ? 1 : 0));
        }
    }

    private void rankAbove(int call, int[] operands) {
        for (int operand : operands) {
            rank[call] = Math.max(rank[call], cut[operand] ? rank[operand] + 1 : 0);
        }
    }

    /** Counts the nodes and inputs under v, up to just beyond the limits, and tells whether they fit. */
    private boolean count(int v, int arity) {
        int nodeCount = 1;
        int inputCount = 0;
        for (int k = 0; k < arity; k++) {
            int operand = graph.operand(v, k);
            nodeCount += cut[operand] ? 1 : nodes[operand];
            inputCount += cut[operand] ? 1 : inputs[operand];
        }
        nodes[v] = (byte) Math.min(nodeCount, MOST_NODES + 1);
        inputs[v] = (byte) Math.min(inputCount, MOST_INPUTS + 1);
        return nodeCount <= MOST_NODES && inputCount <= MOST_INPUTS;
    }

    private int largestOperand(int v) {
        int largest = -1;
        for (int k = 0; k < graph.operator(v).arity(); k++) {
            int operand = graph.operand(v, k);
            if (!cut[operand] && (largest < 0 || nodes[operand] > nodes[largest])) {
                largest = operand;
            }
        }
        return largest;
    }
}
