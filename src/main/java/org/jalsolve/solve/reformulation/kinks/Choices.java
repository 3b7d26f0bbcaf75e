package org.jalsolve.solve.reformulation.kinks;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;

/**
 * A continuous if is, near its kink, the larger or the smaller of its branches. The kink is found by solving the condition
 * for one of its variables, however far off that is. Branches may cross again elsewhere, unless they are affine in one
 * variable, so a solution of the rewritten model needs a check on the user's.
 */
final class Choices {
    /** The branches are compared this far to each side of the kink, relative to its place or to its distance. */
    private static final double STEP = 1e-4;

    /** They meet if they differ at the kink by this share of their terms. A guess may add the second share of their value. */
    private static final double ROUNDING = 1e-12;

    private static final double TINY_JUMP = 1e-8;

    private static final int SECANT_STEPS = 60;

    /** An if with more nodes is left as it is. */
    private static final int MOST_NODES = 2000;

    /** Branches this near to each other, relative to their size or to 1, are tied. */
    private static final double TIED = 1e-6;

    private final Kinks kinks;
    private final Graph graph;
    private final double[] values;

    /** MAX or MIN for each if that is replaced, and otherwise IF. */
    private final Operator[] replacements;

    /** Without {@code guesses}, only an if that is affine in one variable on both sides is replaced, which is exact. */
    Choices(Kinks kinks, double[] x, boolean guesses) {
        this.kinks = kinks;
        graph = kinks.functions.graph();
        values = graph.valuesAt(x);
        replacements = new Operator[graph.size()];
        Arrays.fill(replacements, Operator.IF);
        for (int v = graph.variables(); v < graph.size(); v++) {
            int[] nodes = graph.operator(v) == Operator.IF && kinks.comparison(v) >= 0 ? nodesOf(v) : new int[0];
            if (nodes.length > 0 && (guesses || isPiecewiseAffine(nodes))) {
                replacements[v] = replacement(nodes, guesses);
            }
        }
    }

    /** The node and all that it depends on, in order; or nothing if that is too much. */
    private int[] nodesOf(int top) {
        Set<Integer> seen = new HashSet<>(Set.of(top));
        IntList found = new IntList();
        found.add(top);
        for (int next = 0; next < found.size() && found.size() <= MOST_NODES; next++) {
            for (int k = 0, v = found.get(next); k < graph.operator(v).arity(); k++) {
                if (seen.add(graph.operand(v, k))) {
                    found.add(graph.operand(v, k));
                }
            }
        }
        return found.size() > MOST_NODES
                ? new int[0]
                : IntStream.of(found.toArray()).sorted().toArray();
    }

    /** Whether these nodes have one variable, and are linear but for the last and its condition. */
    private boolean isPiecewiseAffine(int[] nodes) {
        for (int k = 1; k < nodes.length - 1; k++) {
            boolean isCondition =
                    graph.operator(nodes[k]) == Operator.NOT || nodes[k] == kinks.comparison(nodes[nodes.length - 1]);
            if (!graph.isConstant(nodes[k]) && !graph.isLinear(nodes[k]) && !isCondition) {
                return false;
            }
        }
        return true;
    }

    /** What the if is across its kink, along the first variable that leads there. */
    private Operator replacement(int[] nodes, boolean guesses) {
        for (int k = 0; nodes[k] < graph.variables(); k++) {
            int j = nodes[k];
            double given = values[j];
            double kink = kinkAlong(nodes, j);
            double step = STEP * (kink == 0 && given == 0 ? 1 : max(abs(kink), abs(given)));
            double below = lead(nodes, j, kink - step);
            double above = lead(nodes, j, kink + step);
            double rise = min(abs(below), abs(above));
            double jump = abs(lead(nodes, j, kink));
            double value = abs(values[nodes[nodes.length - 1]]);
            boolean meet =
                    jump <= ROUNDING * (rise / step * abs(kink) + value) + (guesses ? TINY_JUMP * max(1, value) : 0);
            move(nodes, j, given);
            if (Double.isFinite(kink)) {
                return !meet || !(below * above > 0) ? Operator.IF : above > 0 ? Operator.MAX : Operator.MIN;
            }
        }
        return Operator.IF;
    }

    /** The value of variable j at which the condition turns, by the secant method; or NaN. */
    private double kinkAlong(int[] nodes, int j) {
        double from = values[j];
        double to = from + max(1, abs(from));
        double before = margin(nodes, j, from);
        for (int k = 0; k < SECANT_STEPS && Double.isFinite(to); k++) {
            double margin = margin(nodes, j, to);
            double next = to - margin * (to - from) / (margin - before);
            if (abs(next - to) <= Vectors.EPSILON * 1e3 * abs(next)) {
                return next;
            }
            from = to;
            to = next;
            before = margin;
        }
        return Double.NaN;
    }

    /** The difference between the two sides of the condition, with variable j at this value. */
    private double margin(int[] nodes, int j, double value) {
        move(nodes, j, value);
        int comparison = kinks.comparison(nodes[nodes.length - 1]);
        return values[graph.operand(comparison, 0)] - values[graph.operand(comparison, 1)];
    }

    /** By how much the chosen branch exceeds the other, with variable j at this value. */
    private double lead(int[] nodes, int j, double value) {
        move(nodes, j, value);
        int v = nodes[nodes.length - 1];
        return values[v] - values[graph.operand(v, values[graph.operand(v, 0)] != 0 ? 2 : 1)];
    }

    private void move(int[] nodes, int j, double value) {
        values[j] = value;
        for (int v : nodes) {
            values[v] = v < graph.variables() ? values[v] : graph.valueFrom(v, values);
        }
    }

    /** Whether the replacements are right around x. */
    boolean holdAt(double[] x) {
        double[] there = graph.valuesAt(x);
        for (int v = 0; v < replacements.length; v++) {
            if (replacements[v] != Operator.IF) {
                double a = there[graph.operand(v, 1)];
                double b = there[graph.operand(v, 2)];
                boolean tied = abs(a - b) <= TIED * max(1, abs(a));
                if (tied ? !kinks.isAt(v, there) : replacements[v].value(a, b, b) != there[v]) {
                    return false;
                }
            }
        }
        return true;
    }

    Functions rewritten() {
        Graph copy = new Graph(graph.variables(), graph.size() - graph.variables());
        int[] image = Graph.rewrite(
                graph,
                (v, images) -> replacements[v] == Operator.IF
                        ? copy.copy(graph, v, images)
                        : copy.add(replacements[v], images[graph.operand(v, 1)], images[graph.operand(v, 2)]));
        int[] roots =
                IntStream.of(kinks.functions.roots()).map(root -> image[root]).toArray();
        return kinks.functions.with(copy, roots, kinks.functions.linear(), kinks.functions.coefficients());
    }
}
