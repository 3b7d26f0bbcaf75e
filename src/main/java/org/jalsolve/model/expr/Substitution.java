package org.jalsolve.model.expr;

import java.util.Arrays;

/**
 * Writes each variable as {@code factor * new variable + offset}, and folds what becomes constant or linear.
 *
 * @param target the new variable of each old one, or -1 if it is replaced by its offset alone
 * @param variables the number of new variables
 */
public record Substitution(int[] target, double[] factor, double[] offset, int variables) {
    /**
     * A row's coefficient that cancels to this share of its terms is rounding. Were it kept, a row that only repeats
     * others would seem to fix its variable.
     */
    private static final double CANCELLED = 1e-13;

    /** The old variables at a point of the new ones. */
    public double[] expand(double[] point) {
        double[] x = offset.clone();
        for (int j = 0; j < x.length; j++) {
            x[j] += target[j] < 0 ? 0 : factor[j] * point[target[j]];
        }
        return x;
    }

    /** The value of its new variable at which old variable j has the given one. */
    public double invert(int j, double value) {
        return (value - offset[j]) / factor[j];
    }

    /** The listed rows, in that order, and the objective. */
    public Functions apply(Functions whole, int[] rows) {
        int[] sources = Arrays.copyOf(rows, rows.length + 1);
        sources[rows.length] = whole.m();
        int[] roots = new int[sources.length];
        for (int r = 0; r < roots.length; r++) {
            roots[r] = whole.roots()[sources[r]];
        }
        Graph graph = new Graph(variables, whole.graph().size() - whole.n());
        boolean[] needed = whole.graph().neededFor(roots);
        // Nodes keep their order, so a condition still comes before the call that it guards.
        int[] image = Graph.rewrite(
                whole.graph(),
                (v, images) -> !needed[v]
                        ? 0
                        : v < whole.n() ? variable(v, graph) : operation(graph, whole.graph(), v, images));
        boolean[] affine = Affine.nodes(graph);
        LinearRows linear = new LinearRows(variables);
        for (int r = 0; r < roots.length; r++) {
            double constant = addLinearPart(whole, sources[r], linear);
            int node = image[roots[r]];
            if (affine[node]) {
                roots[r] = graph.constant(constant + Affine.expand(graph, node, linear));
            } else {
                roots[r] = constant == 0 ? node : graph.add(Operator.ADD, node, graph.constant(constant));
            }
            linear.endRow();
        }
        return whole.with(graph, roots, linear.pattern(), linear.withoutCancelled(rows.length, CANCELLED));
    }

    /** Returns the constant term. */
    private double addLinearPart(Functions whole, int i, LinearRows linear) {
        double constant = 0;
        for (int p = whole.linear().start()[i]; p < whole.linear().start()[i + 1]; p++) {
            int j = whole.linear().index()[p];
            double coefficient = whole.coefficients()[p];
            constant += coefficient * offset[j];
            if (target[j] >= 0 && coefficient != 0) {
                linear.add(target[j], coefficient * factor[j]);
            }
        }
        return constant;
    }

    private int variable(int j, Graph graph) {
        if (target[j] < 0) {
            return graph.constant(offset[j]);
        }
        int multiple = factor[j] == 1 ? target[j] : graph.add(Operator.MULTIPLY, graph.constant(factor[j]), target[j]);
        return offset[j] == 0 ? multiple : graph.add(Operator.ADD, multiple, graph.constant(offset[j]));
    }

    /**
     * A product with 0 is 0, so that a root of it needs no derivative. The result may thus be defined where the source
     * is not, and a caller must check its points on the source.
     */
    private static int operation(Graph graph, Graph source, int v, int[] image) {
        if (source.isConstant(v)) {
            return graph.constant(source.value(v));
        }
        Operator operator = source.operator(v);
        int a = image[source.operand(v, 0)];
        int b = image[source.operand(v, 1)];
        int c = image[source.operand(v, 2)];
        boolean firstIsZero = graph.isConstant(a) && graph.value(a) == 0;
        boolean secondIsZero = graph.isConstant(b) && graph.value(b) == 0;
        boolean vanishes = operator == Operator.MULTIPLY
                ? firstIsZero || secondIsZero
                : operator == Operator.DIVIDE && firstIsZero;
        if (vanishes && !(graph.isConstant(a) && graph.isConstant(b))) {
            return graph.constant(0);
        }
        if (operator == Operator.IF && graph.isConstant(a) && !Double.isNaN(graph.value(a))) {
            return firstIsZero ? c : b;
        }
        return graph.add(operator, a, b, c);
    }
}
