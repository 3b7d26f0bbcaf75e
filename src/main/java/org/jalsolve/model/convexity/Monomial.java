package org.jalsolve.model.convexity;

import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.interval.Interval;

/**
 * A product of powers of affine nodes that are not negative. It is concave if the powers are positive and add up to at
 * most 1. It is convex if none is positive, or if only one is and they add up to at least 1 (Maranas and Floudas, J. Global
 * Optimization 7, 1995).
 */
final class Monomial {
    /** Longer products are left unknown, which keeps the work linear in the graph. */
    private static final int MOST_NODES = 200;

    private final Graph graph;
    private final Interval[] ranges;
    private final Shapes shapes;
    private int nodes;

    /** How many powers enclose the factor at hand. */
    private int bases;

    private int positives;
    private int negatives;
    private double degree;
    private double sign = 1;

    /** Whether a base counts by its size, as in x²/y. That is convex, and so spoils concavity. */
    private boolean hasSize;

    private Monomial(Graph graph, Interval[] ranges, Shapes shapes) {
        this.graph = graph;
        this.ranges = ranges;
        this.shapes = shapes;
    }

    /** The shapes of all earlier nodes must be known. */
    static Curvature curvature(Graph graph, Interval[] ranges, Shapes shapes, int node) {
        Monomial product = new Monomial(graph, ranges, shapes);
        if (!product.takeApart(node, 1)) {
            return Curvature.UNKNOWN;
        }
        boolean convex = product.positives == 0 || (product.positives == 1 && product.degree >= 1);
        boolean concave = product.negatives == 0 && product.degree <= 1 && !product.hasSize;
        return Curvature.of(convex, concave && !convex).times(product.sign);
    }

    private boolean takeApart(int v, double power) {
        int a = graph.operand(v, 0);
        int b = graph.operand(v, 1);
        return switch (graph.operator(v)) {
            case MULTIPLY -> include(a, power) && include(b, power);
            case DIVIDE -> include(a, power) && include(b, -power);
            case SQRT -> includeBase(a, power / 2);
            case POWER -> graph.isConstant(b) && includeBase(a, power * graph.value(b));
            case SQUARE -> {
                boolean bySize = shapes.of(a) == Curvature.AFFINE && ranges[a].lo() < 0 && power > 0;
                hasSize |= bySize;
                yield bySize ? count(2 * power) : includeBase(a, 2 * power);
            }
            default -> false;
        };
    }

    /** Powers of powers multiply only for a base that is not negative. */
    private boolean includeBase(int v, double power) {
        bases++;
        boolean fits = include(v, power);
        bases--;
        return fits;
    }

    private boolean include(int v, double power) {
        if (graph.isConstant(v)) {
            sign *= Math.signum(graph.value(v));
            return graph.value(v) > 0 || (graph.value(v) < 0 && bases == 0);
        }
        if (shapes.of(v) == Curvature.AFFINE && ranges[v].lo() >= 0) {
            return count(power);
        }
        return ++nodes <= MOST_NODES && takeApart(v, power);
    }

    private boolean count(double power) {
        positives += power > 0 ? 1 : 0;
        negatives += power < 0 ? 1 : 0;
        degree += power;
        return Double.isFinite(power);
    }
}
