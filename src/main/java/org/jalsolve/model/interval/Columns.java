package org.jalsolve.model.interval;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;

/**
 * The unknowns of a circuit's linear relaxation: the variables, and then each nonlinear operation. Every
 * other node is an affine function of these.
 */
public final class Columns {
    /** Cuts are put together as dense rows, so a box costs at least the square of the columns. */
    private static final int MOST = 400;

    /** Every affine node keeps a dense row; this many entries take 80 MB. */
    private static final long MOST_ENTRIES = 10_000_000;

    private final Graph graph;

    /** The node of each column. */
    public final int[] nodes;

    private final int[] affine;
    /** Each node's rounded coefficients in the columns, and last its constant term. */
    private final double[][] forms;

    private Columns(Graph graph, int[] nodes, int[] affine) {
        this.graph = graph;
        this.nodes = nodes;
        this.affine = affine;
        forms = new double[graph.size()][];
        for (int k = 0; k < nodes.length; k++) {
            forms[nodes[k]] = new double[nodes.length + 1];
            forms[nodes[k]][k] = 1;
        }
        for (int v : affine) {
            forms[v] = new double[nodes.length + 1];
            forms[v][nodes.length] = graph.isConstant(v) ? graph.value(v) : 0;
            for (int k = 0; k < graph.operator(v).arity(); k++) {
                addForm(graph.operand(v, k), factor(v, k).centre(), forms[v]);
            }
        }
    }

    /** Empty if the circuit is too large. */
    public static Optional<Columns> of(Circuit circuit) {
        Graph graph = circuit.graph();
        boolean[] defined = circuit.alwaysDefined();
        IntList nodes = new IntList();
        IntList affine = new IntList();
        for (int v = 0; v < graph.size(); v++) {
            if (v < graph.variables() || defined[v]) {
                (isAffine(graph, v) ? affine : nodes).add(v);
            }
        }
        return nodes.size() > MOST || (long) nodes.size() * affine.size() > MOST_ENTRIES
                ? Optional.empty()
                : Optional.of(new Columns(graph, nodes.toArray(), affine.toArray()));
    }

    public static boolean isAffine(Graph graph, int v) {
        return switch (graph.operator(v)) {
            case CONSTANT -> Double.isFinite(graph.value(v));
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> isFactor(graph, graph.operand(v, 0));
            case DIVIDE -> isFactor(graph, graph.operand(v, 1)) && graph.value(graph.operand(v, 1)) != 0;
            default -> false;
        };
    }

    private static boolean isFactor(Graph graph, int v) {
        return graph.isConstant(v) && Double.isFinite(graph.value(v));
    }

    /** The coefficient of an affine node's operand k. A circuit puts a constant factor first. */
    private Interval factor(int v, int k) {
        return switch (graph.operator(v)) {
            case MULTIPLY -> k == 0 ? Interval.ZERO : Interval.of(graph.value(graph.operand(v, 0)));
            case DIVIDE -> k == 1 ? Interval.ZERO : Interval.ONE.over(Interval.of(graph.value(graph.operand(v, 1))));
            default ->
                Interval.of(
                        graph.operator(v) == Operator.ADD
                                        || k + 2 == graph.operator(v).arity()
                                ? 1
                                : -1);
        };
    }

    /** Adds a multiple of a node's form to a sum, which has one more entry than there are columns. */
    public void addForm(int node, double multiple, double[] sum) {
        if (multiple != 0) {
            Vectors.combine(sum, multiple, forms[node], sum);
        }
    }

    /** A node's value, given those of the columns. */
    public double valueOf(int node, double[] point) {
        return Vectors.dot(point, forms[node]) + forms[node][nodes.length];
    }

    public Interval[] noWeights() {
        Interval[] weights = new Interval[graph.size()];
        Arrays.fill(weights, Interval.ZERO);
        return weights;
    }

    /**
     * Rewrites a weighted sum of nodes as one of columns, with outward rounding.
     *
     * @param weights one for each node; those of the columns receive the others'
     * @return the constant term
     */
    public Interval eliminateAffine(Interval[] weights) {
        Interval constant = Interval.ZERO;
        for (int p = affine.length - 1; p >= 0; p--) {
            int v = affine[p];
            if (graph.isConstant(v)) {
                constant = constant.plus(weights[v].times(graph.value(v)));
            }
            for (int k = 0; k < graph.operator(v).arity() && !Interval.ZERO.contains(weights[v]); k++) {
                int operand = graph.operand(v, k);
                weights[operand] = weights[operand].plus(weights[v].times(factor(v, k)));
            }
        }
        return constant;
    }
}
