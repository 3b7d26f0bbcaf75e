package org.jalsolve.model.expr;

import java.util.Arrays;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * Some rows of a model as functions of their own, with the objective 0.
 *
 * @param variables the model's number for each variable of the selection, in rising order
 */
public record Selection(Functions functions, int[] variables) {
    /** The given rows in that order, with either all variables or only those that they use. */
    public static Selection of(Functions whole, int[] rows, boolean keepsAllVariables) {
        int[] roots = new int[rows.length];
        Arrays.setAll(roots, r -> whole.roots()[rows[r]]);
        boolean[] needed = whole.graph().neededFor(roots);
        int[] start = new int[rows.length + 2];
        IntList entries = new IntList();
        for (int r = 0; r < rows.length; r++) {
            for (int p = whole.linear().start()[rows[r]]; p < whole.linear().start()[rows[r] + 1]; p++) {
                entries.add(p);
                needed[whole.linear().index()[p]] = true;
            }
            start[r + 1] = entries.size();
        }
        start[rows.length + 1] = entries.size();
        int[] numbers = new int[whole.n()];
        IntList variables = new IntList();
        for (int j = 0; j < whole.n(); j++) {
            if (needed[j] || keepsAllVariables) {
                numbers[j] = variables.size();
                variables.add(j);
            }
        }
        Graph graph = new Graph(variables.size(), 0);
        int[] image = Graph.rewrite(
                whole.graph(),
                (v, images) -> v < whole.n() ? numbers[v] : needed[v] ? graph.copy(whole.graph(), v, images) : 0);
        int[] newRoots = new int[rows.length + 1];
        Arrays.setAll(newRoots, r -> r < rows.length ? image[roots[r]] : graph.constant(0));
        int[] index = new int[entries.size()];
        Arrays.setAll(index, q -> image[whole.linear().index()[entries.get(q)]]);
        double[] coefficients = new double[entries.size()];
        Arrays.setAll(coefficients, q -> whole.coefficients()[entries.get(q)]);
        Pattern linear = new Pattern(variables.size(), start, index);
        return new Selection(whole.with(graph, newRoots, linear, coefficients), variables.toArray());
    }
}
