package org.jalsolve.model.interval;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A model's functions in the form that interval methods need: the linear parts are nodes too, and equal
 * subexpressions are one node. Every rewriting is exact in real arithmetic.
 */
public final class Circuit {
    /** Java would make these two methods at their first use, which takes a tenth of a small solve. */
    private record Key(Operator operator, int a, int b, int c) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && operator == key.operator && a == key.a && b == key.b && c == key.c;
        }

        @Override
        public int hashCode() {
            return ((operator.ordinal() * 31 + a) * 1009 + b) * 31 + c;
        }
    }

    private final Graph graph;
    private final int[] roots;
    private final Map<Key, Integer> operations = new HashMap<>();
    private final Map<Double, Integer> constants = new HashMap<>();

    /**
     * Takes the rows that have a bound, and the objective times the sign.
     *
     * @param sign 1 or -1; or 0 to leave the objective out
     */
    public Circuit(Functions functions, Interval[] rows, double sign) {
        int m = functions.m();
        IntList kept = new IntList();
        IntList tops = new IntList();
        for (int i = 0; i <= m; i++) {
            if (i == m ? sign != 0 : !rows[i].contains(Interval.ALL)) {
                kept.add(i);
                tops.add(functions.roots()[i]);
            }
        }
        graph = new Graph(functions.n(), functions.linear().size());
        int[] image = copy(functions.graph(), tops.toArray());
        roots = new int[m + 1];
        Arrays.fill(roots, constant(0));
        for (int i : kept.toArray()) {
            roots[i] = withLinearPart(functions, i, image[functions.roots()[i]]);
        }
        roots[m] = sign < 0 ? node(Operator.NEGATE, roots[m], roots[m], roots[m]) : roots[m];
        operations.clear();
    }

    /**
     * The natural interval extension of the objective, in the user's sign: it contains the objective's value
     * wherever that is defined within the bounds, and is empty only if it is defined nowhere there.
     */
    public static Interval objectiveOver(Functions functions, Bounds variables) {
        Circuit circuit = new Circuit(functions, Interval.box(Bounds.none(functions.m())), 1);
        return circuit.enclose(Interval.box(variables))[circuit.cost()];
    }

    public Graph graph() {
        return graph;
    }

    /** The node of row i; a row that was left out is the constant 0. */
    public int row(int i) {
        return roots[i];
    }

    /** The node of the objective times the sign. */
    public int cost() {
        return roots[roots.length - 1];
    }

    /** Whether an imported function, which has no enclosure, takes part. */
    public boolean callsImported() {
        for (int v = 0; v < graph.size(); v++) {
            if (graph.operator(v) == Operator.CALL) {
                return true;
            }
        }
        return false;
    }

    /** Marks the nodes that are defined wherever all the functions are; a branch of an "if" need not be. */
    boolean[] alwaysDefined() {
        boolean[] defined = new boolean[graph.size()];
        for (int root : roots) {
            defined[root] = true;
        }
        for (int v = graph.size() - 1; v >= 0; v--) {
            for (int k = 0; defined[v] && k < graph.operator(v).strictOperands(); k++) {
                defined[graph.operand(v, k)] = true;
            }
        }
        return defined;
    }

    /** An enclosure of every node over a box. */
    public Interval[] enclose(Interval[] box) {
        Interval[] values = Arrays.copyOf(box, graph.size());
        for (int v = box.length; v < values.length; v++) {
            values[v] = enclosure(graph, v, values);
        }
        return values;
    }

    /** Encloses a node that is no variable, from the enclosures of its operands. */
    static Interval enclosure(Graph graph, int v, Interval[] values) {
        Operator operator = graph.operator(v);
        if (operator.arity() == 0) {
            return graph.isConstant(v) ? Interval.of(graph.value(v)) : Interval.ALL;
        }
        return Enclosures.of(
                operator, values[graph.operand(v, 0)], values[graph.operand(v, 1)], values[graph.operand(v, 2)]);
    }

    private int[] copy(Graph source, int[] tops) {
        boolean[] needed = source.neededFor(tops);
        int[] image = new int[source.size()];
        for (int v = 0; v < image.length; v++) {
            Operator operator = source.operator(v);
            if (v < source.variables() || !needed[v]) {
                image[v] = v;
            } else if (source.isConstant(v)) {
                image[v] = constant(source.value(v));
            } else {
                int a = image[source.operand(v, 0)];
                int b = image[source.operand(v, 1)];
                image[v] = operator == Operator.MULTIPLY
                        ? product(a, b)
                        : node(operator, a, b, image[source.operand(v, 2)]);
            }
        }
        return image;
    }

    private int withLinearPart(Functions functions, int i, int expression) {
        int sum = expression;
        for (int p = functions.linear().start()[i]; p < functions.linear().start()[i + 1]; p++) {
            if (functions.coefficients()[p] != 0) {
                int term = times(
                        constant(functions.coefficients()[p]),
                        functions.linear().index()[p]);
                sum = sum == constant(0) ? term : node(Operator.ADD, sum, term, term);
            }
        }
        return sum;
    }

    /** Constant factors move outwards, so that (2 x) y and (3 y) x share x y, and (2 x) x shows its square. */
    private int product(int a, int b) {
        if (graph.isConstant(a) || graph.isConstant(b)) {
            return graph.isConstant(a) ? times(a, b) : times(b, a);
        }
        int x = isMultiple(a) ? graph.operand(a, 1) : a;
        int y = isMultiple(b) ? graph.operand(b, 1) : b;
        int product = x == y ? node(Operator.SQUARE, x, x, x) : times(Math.min(x, y), Math.max(x, y));
        product = x == a ? product : times(graph.operand(a, 0), product);
        return y == b ? product : times(graph.operand(b, 0), product);
    }

    private boolean isMultiple(int v) {
        return graph.operator(v) == Operator.MULTIPLY && graph.isConstant(graph.operand(v, 0));
    }

    private int times(int a, int b) {
        return a == constant(1) ? b : node(Operator.MULTIPLY, a, b, b);
    }

    private int node(Operator operator, int a, int b, int c) {
        return operations.computeIfAbsent(new Key(operator, a, b, c), key -> graph.add(operator, a, b, c));
    }

    private int constant(double value) {
        return constants.computeIfAbsent(value, graph::constant);
    }
}
