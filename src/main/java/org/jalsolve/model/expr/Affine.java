package org.jalsolve.model.expr;

import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/** Finds the nodes that are affine in the variables, and multiplies them out. */
public final class Affine {
    /** Shared nodes are expanded at each use, so a larger expression is left as it is. */
    private static final int MOST_TERMS = 100_000;

    private Affine() {}

    public static boolean[] nodes(Graph graph) {
        boolean[] affine = new boolean[graph.size()];
        int[] terms = new int[graph.size()];
        for (int v = 0; v < affine.length; v++) {
            affine[v] = v < graph.variables()
                    || (graph.isConstant(v) ? Double.isFinite(graph.value(v)) : graph.isLinear(v));
            terms[v] = 1;
            for (int k = 0; affine[v] && k < graph.operator(v).arity(); k++) {
                terms[v] += terms[graph.operand(v, k)];
                affine[v] = affine[graph.operand(v, k)] && terms[v] <= MOST_TERMS;
            }
        }
        return affine;
    }

    /** Adds an affine node's terms to the current row, and returns its constant. */
    public static double expand(Graph graph, int node, LinearRows row) {
        if (graph.isConstant(node)) {
            return graph.value(node);
        }
        IntList nodes = new IntList();
        DoubleList factors = new DoubleList();
        nodes.add(node);
        factors.add(1);
        double constant = 0;
        while (nodes.size() > 0) {
            int v = nodes.pop();
            double factor = factors.pop();
            if (v < graph.variables()) {
                row.add(v, factor);
            } else if (graph.isConstant(v)) {
                constant += factor * graph.value(v);
            }
            for (int k = 0; k < graph.operator(v).arity(); k++) {
                nodes.add(graph.operand(v, k));
                factors.add(factor * graph.linearFactor(v, k));
            }
        }
        return constant;
    }
}
