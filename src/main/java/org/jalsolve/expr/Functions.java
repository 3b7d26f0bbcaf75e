package org.jalsolve.expr;

import org.jalsolve.support.Pattern;

/**
 * A model's m rows and then its objective, each the sum of an expression and a linear part.
 *
 * @param roots the node of each of the m + 1 expressions
 * @param linear the variables of each linear part; it may list others too, with coefficient 0
 */
public record Functions(Graph graph, int[] roots, Pattern linear, double[] coefficients) {
    public int n() {
        return graph.variables();
    }

    /** The number of rows, which is also the objective's index. */
    public int m() {
        return roots.length - 1;
    }

    public boolean hasConstantObjective() {
        for (int p = linear.start()[m()]; p < linear.size(); p++) {
            if (coefficients[p] != 0) {
                return false;
            }
        }
        return graph.isConstant(roots[m()]);
    }
}
