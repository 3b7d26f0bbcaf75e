package org.jalsolve.model.expr;

import org.jalsolve.numerics.support.Pattern;

/**
 * A model's m rows and then its objective, each the sum of an expression and a linear part.
 *
 * @param roots the node of each of the m + 1 expressions
 * @param linear the variables of each linear part; it may list others too, with coefficient 0
 * @param imports what the calls in the graph refer to
 */
public record Functions(Graph graph, int[] roots, Pattern linear, double[] coefficients, Imports imports) {
    /** Functions that were derived from these, and so may have their calls. */
    public Functions with(Graph newGraph, int[] newRoots, Pattern newLinear, double[] newCoefficients) {
        return new Functions(newGraph, newRoots, newLinear, newCoefficients, imports);
    }

    /** The same functions, with their calls going to this library. */
    public Functions calling(Imports.Library library) {
        return new Functions(
                graph, roots, linear, coefficients, new Imports(imports.signatures(), imports.strings(), library));
    }

    public int n() {
        return graph.variables();
    }

    /** The number of rows, which is also the objective's index. */
    public int m() {
        return roots.length - 1;
    }

    /** The number of nodes and coefficients. */
    public int size() {
        return graph.size() + linear.size();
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
