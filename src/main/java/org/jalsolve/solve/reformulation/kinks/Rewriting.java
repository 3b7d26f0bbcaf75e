package org.jalsolve.solve.reformulation.kinks;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.expr.Affine;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;

/**
 * The expressions of a model with its kinks replaced. New variables and rows follow the old ones.
 *
 * <pre>
 * convex |a|          p + q      a - p + q = 0,  p, q ≥ 0
 * convex max(a, b)    t          t ≥ a, t ≥ b, and so on for nested ones; min likewise
 * other  max(a, b)    b + p      p ≥ 0 complements p - (a - b) ≥ 0;  min is a - p,  |a| is 2p - a
 * norm   √s           √(s + ε²) - ε
 * </pre>
 */
final class Rewriting {
    /** A new variable. At a point it is max(0, sign (a - b)), or for a sign of 0 it is a; a and b are old nodes or -1. */
    record Variable(double lower, double upper, int sign, int a, int b) {}

    /** A new row, and the variable that it complements or -1. */
    record Row(int node, double lower, double upper, int complement) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final List<Variable> variables = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    private final Kinks kinks;
    private final Graph source;
    private final Graph graph;
    private final int[] image;

    /** Marks the convex max and min whose only use is in another of their kind. */
    private final boolean[] merged;

    /** Without {@code all}, only the convex kinks are replaced. */
    Rewriting(Kinks kinks, boolean all, double epsilon) {
        this.kinks = kinks;
        source = kinks.functions.graph();
        merged = mergedNodes();
        int extra = all ? kinks.count(Kinks.Kind.OTHER) : 0;
        for (int v = 0; v < merged.length; v++) {
            extra += kinks.kind(v) != Kinks.Kind.CONVEX || merged[v] ? 0 : source.operator(v) == Operator.ABS ? 2 : 1;
        }
        graph = new Graph(source.variables() + extra, source.size() + 2 * extra);
        image = new int[source.size()];
        for (int v = 0; v < image.length; v++) {
            if (v < source.variables() || merged[v]) {
                image[v] = v;
            } else if (kinks.kind(v) == Kinks.Kind.CONVEX) {
                image[v] = source.operator(v) == Operator.ABS ? split(source.operand(v, 0)) : epigraph(v);
            } else if (kinks.kind(v) == Kinks.Kind.OTHER && all) {
                image[v] = complementary(v);
            } else if (kinks.kind(v) == Kinks.Kind.NORM && epsilon > 0) {
                int root = graph.add(
                        Operator.SQRT,
                        graph.add(Operator.ADD, image[source.operand(v, 0)], graph.constant(epsilon * epsilon)));
                image[v] = graph.add(Operator.SUBTRACT, root, graph.constant(epsilon));
            } else {
                image[v] = graph.copy(source, v, image);
            }
        }
    }

    private boolean[] mergedNodes() {
        int[] uses = new int[source.size()];
        boolean[] marked = new boolean[source.size()];
        for (int root : kinks.functions.roots()) {
            uses[root]++;
        }
        for (int v = source.variables(); v < uses.length; v++) {
            for (int k = 0; k < source.operator(v).arity(); k++) {
                int a = source.operand(v, k);
                marked[a] = ++uses[a] == 1
                        && source.operator(v).chooses()
                        && source.operator(a) == source.operator(v)
                        && kinks.kind(v) == Kinks.Kind.CONVEX;
            }
        }
        return marked;
    }

    private int variable(Variable variable) {
        variables.add(variable);
        return source.variables() + variables.size() - 1;
    }

    private int split(int a) {
        int p = variable(new Variable(0, INFINITY, 1, a, -1));
        int q = variable(new Variable(0, INFINITY, -1, a, -1));
        rows.add(new Row(graph.add(Operator.SUBTRACT, image[a], graph.add(Operator.SUBTRACT, p, q)), 0, 0, -1));
        return graph.add(Operator.ADD, p, q);
    }

    private int epigraph(int top) {
        boolean isMax = source.operator(top) == Operator.MAX;
        int t = source.variables() + variables.size();
        double lower = -INFINITY;
        double upper = INFINITY;
        IntList pending = new IntList();
        pending.add(top);
        while (pending.size() > 0) {
            int v = pending.pop();
            if (v == top || merged[v]) {
                pending.add(source.operand(v, 1));
                pending.add(source.operand(v, 0));
            } else if (source.isConstant(v)) {
                lower = isMax ? max(lower, source.value(v)) : lower;
                upper = isMax ? upper : min(upper, source.value(v));
            } else {
                rows.add(new Row(
                        graph.add(Operator.SUBTRACT, t, image[v]), isMax ? 0 : -INFINITY, isMax ? INFINITY : 0, -1));
            }
        }
        return variable(new Variable(lower, upper, 0, top, -1));
    }

    private int complementary(int v) {
        int a = source.operand(v, 0);
        int b = source.operator(v) == Operator.ABS ? -1 : source.operand(v, 1);
        int p = variable(new Variable(0, INFINITY, 1, a, b));
        int rest = graph.add(Operator.SUBTRACT, p, b < 0 ? image[a] : graph.add(Operator.SUBTRACT, image[a], image[b]));
        rows.add(new Row(rest, -INFINITY, INFINITY, p));
        if (b < 0) {
            return graph.add(Operator.ADD, p, rest);
        }
        return source.operator(v) == Operator.MAX
                ? graph.add(Operator.ADD, image[b], p)
                : graph.add(Operator.SUBTRACT, image[a], p);
    }

    /** The old rows, the new ones and the objective, with those that are now linear written as such. */
    Functions functions() {
        Functions old = kinks.functions;
        int[] roots = new int[old.m() + rows.size() + 1];
        boolean[] affine = Affine.nodes(graph);
        LinearRows linear = new LinearRows(graph.variables());
        for (int r = 0; r < roots.length; r++) {
            int i = r < old.m() ? r : r == roots.length - 1 ? old.m() : -1;
            for (int p = i < 0 ? 0 : old.linear().start()[i];
                    i >= 0 && p < old.linear().start()[i + 1];
                    p++) {
                linear.add(old.linear().index()[p], old.coefficients()[p]);
            }
            int node = i < 0 ? rows.get(r - old.m()).node() : image[old.roots()[i]];
            roots[r] = affine[node] ? graph.constant(Affine.expand(graph, node, linear)) : node;
            linear.endRow();
        }
        return old.with(graph, roots, linear.pattern(), linear.coefficients());
    }
}
