package org.jalsolve.model.interval;

import java.util.Arrays;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.numerics.support.IntList;

/**
 * Remembers which rows the narrowing of each node went back to. A cause is a row's number, or from m on the
 * number of a pair of earlier causes, so that recording one takes constant time.
 */
final class Causes {
    private static final int NONE = -1;

    private final Graph graph;
    private final int m;
    private final int[] ofNode;
    private final IntList pairs = new IntList();
    private int failure = NONE;

    Causes(Graph graph, int m) {
        this.graph = graph;
        this.m = m;
        ofNode = new int[graph.size()];
    }

    void clear() {
        Arrays.fill(ofNode, NONE);
        pairs.truncate(0);
        failure = NONE;
    }

    void addRow(int node, int row) {
        ofNode[node] = both(ofNode[node], row);
    }

    /** The node was narrowed by what is known of an operation's result and operands. */
    void addOperation(int node, int operation) {
        int cause = ofNode[operation];
        for (int k = 0; k < graph.operator(operation).arity(); k++) {
            cause = both(cause, ofNode[graph.operand(operation, k)]);
        }
        ofNode[node] = cause;
    }

    /** Notes that the node has no value left, and returns false. */
    boolean failAt(int node) {
        failure = ofNode[node];
        return false;
    }

    int[] rowsOfFailure() {
        boolean[] reached = new boolean[m + pairs.size() / 2];
        IntList rows = new IntList();
        for (int cause = failure; cause >= 0; cause--) {
            if (cause == failure || reached[cause]) {
                if (cause < m) {
                    rows.add(cause);
                } else {
                    reached[pairs.get(2 * (cause - m))] = true;
                    reached[pairs.get(2 * (cause - m) + 1)] = true;
                }
            }
        }
        return rows.toArray();
    }

    private int both(int a, int b) {
        if (a == NONE || b == NONE || a == b) {
            return Math.max(a, b);
        }
        pairs.add(a);
        pairs.add(b);
        return m + pairs.size() / 2 - 1;
    }
}
