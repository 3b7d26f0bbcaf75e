package org.jalsolve.solve.lagrangian;

import java.util.List;
import org.jalsolve.model.expr.Algebra;
import org.jalsolve.model.expr.FormulaParser;
import org.jalsolve.model.expr.Graph;

/** A term that is given as a formula in s and mu, and differentiated symbolically. */
public final class FormulaTerm implements OwnTerm {
    private static final List<String> VARIABLES = List.of("s", "mu");

    /** One expression in a graph that holds nothing else. */
    private record Expression(Graph graph, int root) {
        static Expression of(Graph source, int node) {
            boolean[] needed = source.neededFor(new int[] {node});
            Graph graph = new Graph(source.variables(), 0);
            return new Expression(
                    graph, Graph.rewrite(source, (v, image) -> needed[v] ? graph.copy(source, v, image) : -1)[node]);
        }

        double at(double s, double mu) {
            return graph.valuesAt(new double[] {s, mu})[root];
        }
    }

    private final String text;
    private final Expression value;
    private final Expression slope;
    private final Expression curvature;

    /** Throws an {@link org.jalsolve.numerics.support.InputException} if the text is no formula. */
    public FormulaTerm(String text) {
        this.text = text;
        Algebra algebra = new Algebra(VARIABLES.size());
        int w = FormulaParser.parse(text, algebra, VARIABLES);
        int dw = derivative(algebra, w);
        int[] nodes = algebra.withPowersExpanded(new int[] {w, dw, derivative(algebra, dw)});
        value = Expression.of(algebra.graph(), nodes[0]);
        slope = Expression.of(algebra.graph(), nodes[1]);
        curvature = Expression.of(algebra.graph(), nodes[2]);
    }

    private static int derivative(Algebra algebra, int node) {
        return algebra.tangents(new int[] {node}, 0)[node];
    }

    @Override
    public double value(double s, double mu) {
        return value.at(s, mu);
    }

    @Override
    public double slope(double s, double mu) {
        return slope.at(s, mu);
    }

    @Override
    public double curvature(double s, double mu) {
        return curvature.at(s, mu);
    }

    @Override
    public String text() {
        return text;
    }
}
