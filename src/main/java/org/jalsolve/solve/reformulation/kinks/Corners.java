package org.jalsolve.solve.reformulation.kinks;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/**
 * Tells which |a| and max(0, a) really make a corner. One that stands only in products that vanish faster than a, such as
 * a |a|^p or max(0, a)², leaves its function a derivative; unless a root around it undoes that, as in a p-norm.
 */
final class Corners {
    /** A longer product is not read, and then every kink counts. */
    private static final int MOST_FACTORS = 256;

    /** A lower power of |a| alone bends too sharply for Newton's method. */
    private static final double SMOOTH_POWER = 1.5;

    private final Graph graph;
    private final boolean[] isUnderRoot;

    /** Equal for nodes that are written alike. An |a| or a max(0, a) has the number of its a. */
    private final long[] shapes;

    private final boolean[] isCorner;
    private boolean hasUnread;

    /** False for the nodes that have a kink themselves, but pass none on. */
    static IntPredicate shownIn(Functions functions) {
        Graph graph = functions.graph();
        for (int v = graph.variables(); v < graph.size(); v++) {
            if (graph.operator(v) == Operator.ABS || graph.operator(v).chooses()) {
                return new Corners(functions)::shows;
            }
        }
        return v -> true;
    }

    private Corners(Functions functions) {
        graph = functions.graph();
        shapes = new long[graph.size()];
        isCorner = new boolean[graph.size()];
        IntList roots = new IntList();
        for (int v = 0; v < shapes.length; v++) {
            shapes[v] = shape(v);
            if (exponent(v, 0) > 0 && exponent(v, 0) < 1 && vanishing(graph.operand(v, 0)) < 0) {
                roots.add(v);
            }
        }
        isUnderRoot = graph.neededFor(roots.toArray());
        for (int root : functions.roots()) {
            readProduct(root);
        }
        boolean[] needed = graph.neededFor(functions.roots());
        for (int v = graph.variables(); v < shapes.length; v++) {
            for (int k = 0; needed[v] && k < graph.operator(v).arity(); k++) {
                if (Double.isNaN(exponent(v, k))) {
                    readProduct(graph.operand(v, k));
                }
            }
        }
    }

    private boolean shows(int v) {
        return isCorner[v] || hasUnread || vanishing(v) < 0;
    }

    /** The a of an |a|, a max(0, a) or a min(0, a), and otherwise -1. */
    private int vanishing(int v) {
        if (graph.operator(v) == Operator.MAX || graph.operator(v) == Operator.MIN) {
            return isZero(graph.operand(v, 0))
                    ? graph.operand(v, 1)
                    : isZero(graph.operand(v, 1)) ? graph.operand(v, 0) : -1;
        }
        return graph.operator(v) == Operator.ABS ? graph.operand(v, 0) : -1;
    }

    private boolean isZero(int v) {
        return graph.isConstant(v) && graph.value(v) == 0;
    }

    private long shape(int v) {
        if (v < graph.variables() || vanishing(v) >= 0) {
            return v < graph.variables() ? v : shapes[vanishing(v)];
        }
        long shape = graph.isConstant(v)
                ? Double.doubleToLongBits(graph.value(v))
                : -graph.operator(v).ordinal();
        for (int k = 0; k < graph.operator(v).arity(); k++) {
            shape = new SplittableRandom(shape).nextLong() + shapes[graph.operand(v, k)];
        }
        return new SplittableRandom(shape).nextLong();
    }

    /** The power to which a product raises its operand k, or NaN if the node is no product of it. */
    private double exponent(int v, int k) {
        return switch (graph.operator(v)) {
            case MULTIPLY, NEGATE -> 1;
            case DIVIDE -> k == 0 ? 1 : -1;
            case SQUARE -> 2;
            case SQRT -> 0.5;
            case POWER -> graph.isConstant(graph.operand(v, 1)) ? graph.value(graph.operand(v, 1)) : Double.NaN;
            default -> Double.NaN;
        };
    }

    /** Marks each factor whose a has too low a power in the whole product. */
    private void readProduct(int top) {
        IntList factors = new IntList();
        DoubleList powers = new DoubleList();
        factors.add(top);
        powers.add(1);
        for (int f = 0; f < factors.size(); f++) {
            int v = factors.get(f);
            for (int k = 0; k < graph.operator(v).arity() && !Double.isNaN(exponent(v, k)); k++) {
                if (factors.size() < MOST_FACTORS) {
                    factors.add(graph.operand(v, k));
                    powers.add(powers.get(f) * exponent(v, k));
                } else {
                    hasUnread = true;
                }
            }
        }
        for (int f = 0; f < factors.size(); f++) {
            int v = factors.get(f);
            double power = 0;
            for (int g = 0; vanishing(v) >= 0 && g < factors.size(); g++) {
                power += shapes[factors.get(g)] == shapes[v] ? powers.get(g) : 0;
            }
            boolean isAlone = power == powers.get(f);
            isCorner[v] |= power <= 1 || (isAlone && (power < SMOOTH_POWER || isUnderRoot[v]));
        }
    }
}
