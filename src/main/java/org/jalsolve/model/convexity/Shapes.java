package org.jalsolve.model.convexity;

import static org.jalsolve.model.convexity.Curvature.AFFINE;
import static org.jalsolve.model.convexity.Curvature.CONCAVE;
import static org.jalsolve.model.convexity.Curvature.CONVEX;
import static org.jalsolve.model.convexity.Curvature.UNKNOWN;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.interval.Interval;

/** The curvature of every node of a graph over a box, by the rules of composition and a few patterns. */
final class Shapes {
    /** A longer function is not searched for a perspective, which keeps the work linear in the graph. */
    private static final int LONGEST_PERSPECTIVE = 100;

    private final Graph graph;
    private final Interval[] ranges;
    private final Curvature[] shapes;
    private boolean isInPerspective;

    /** @param ranges an enclosure of each node over the box */
    Shapes(Graph graph, Interval[] ranges) {
        this.graph = graph;
        this.ranges = ranges;
        shapes = new Curvature[graph.size()];
        for (int v = 0; v < shapes.length; v++) {
            shapes[v] = graph.operator(v).arity() == 0 ? AFFINE : ofCompound(v);
        }
    }

    private Curvature ofCompound(int v) {
        return graph.isLinear(v) ? ofLinear(v) : ofOperation(v);
    }

    Curvature of(int node) {
        return shapes[node];
    }

    /** The node as a sum of multiples of variables, constants and nonlinear nodes. */
    Map<Integer, Double> terms(int node) {
        TreeMap<Integer, Double> pending = new TreeMap<>(Map.of(node, 1.0));
        Map<Integer, Double> terms = new TreeMap<>();
        while (!pending.isEmpty()) {
            Map.Entry<Integer, Double> term = pending.pollLastEntry();
            int v = term.getKey();
            if (term.getValue() != 0 && !graph.isLinear(v)) {
                terms.put(v, term.getValue());
            }
            for (int k = 0; graph.isLinear(v) && k < graph.operator(v).arity(); k++) {
                pending.merge(graph.operand(v, k), term.getValue() * graph.linearFactor(v, k), Double::sum);
            }
        }
        return terms;
    }

    /** Whether the node is a product of two linear functions of the variables. */
    boolean isQuadratic(int v) {
        return (graph.operator(v) == Operator.MULTIPLY || graph.operator(v) == Operator.SQUARE)
                && isLinearInVariables(graph.operand(v, 0))
                && isLinearInVariables(graph.operand(v, 1));
    }

    boolean isLinearInVariables(int node) {
        return shapes[node] == AFFINE
                && terms(node).keySet().stream().allMatch(v -> graph.operator(v).arity() == 0);
    }

    /** The terms of such a node, without its constants. */
    Map<Integer, Double> slopes(int node) {
        Map<Integer, Double> terms = terms(node);
        terms.keySet().removeIf(graph::isConstant);
        return terms;
    }

    double constantOf(int node) {
        return terms(node).entrySet().stream()
                .filter(term -> graph.isConstant(term.getKey()))
                .mapToDouble(term -> term.getValue() * graph.value(term.getKey()))
                .sum();
    }

    private Curvature ofLinear(int v) {
        Curvature sum = AFFINE;
        for (int k = 0; k < graph.operator(v).arity(); k++) {
            sum = sum.plus(shapes[graph.operand(v, k)].times(graph.linearFactor(v, k)));
        }
        return sum;
    }

    private Curvature ofOperation(int v) {
        int a = graph.operand(v, 0);
        int b = graph.operand(v, 1);
        Curvature composed =
                switch (graph.operator(v)) {
                    case EXP -> CONVEX.after(shapes[a], true, false);
                    case LOG, LOG10 -> isSumOf(a, Operator.EXP) ? CONVEX : CONCAVE.after(shapes[a], true, false);
                    case SQRT -> ofPower(a, 0.5);
                    case SQUARE, ABS, COSH -> ofEven(a);
                    case POWER -> graph.isConstant(b) ? ofPower(a, graph.value(b)) : ofExponential(a, b);
                    case DIVIDE -> graph.isConstant(a) ? ofPower(b, -1).times(graph.value(a)) : ofRatio(a, b);
                    case MULTIPLY ->
                        isEntropy(a, b) || isEntropy(b, a)
                                ? CONVEX
                                : shapes[b] == AFFINE ? ofPerspective(a, b) : ofPerspective(b, a);
                    case MAX -> CONVEX.plus(shapes[a]).plus(shapes[b]);
                    case MIN -> CONCAVE.plus(shapes[a]).plus(shapes[b]);
                    default -> UNKNOWN;
                };
        return composed != UNKNOWN ? composed : Monomial.curvature(graph, ranges, this, v);
    }

    private Curvature ofEven(int a) {
        return CONVEX.after(shapes[a], ranges[a].lo() >= 0, ranges[a].hi() <= 0);
    }

    /** A power that is not whole is defined only from 0 up. */
    private Curvature ofPower(int a, double power) {
        boolean positive = ranges[a].lo() >= 0;
        if (power == 0 || power == 1) {
            return shapes[a].times(power);
        }
        if (power > 1) {
            return power % 2 == 0
                    ? ofEven(a)
                    : positive || power % 1 != 0 ? CONVEX.after(shapes[a], positive, false) : UNKNOWN;
        }
        if (power > 0) {
            return power == 0.5 && isSumOf(a, Operator.SQUARE) ? CONVEX : CONCAVE.after(shapes[a], true, false);
        }
        return power < 0 && (positive || power % 1 != 0) ? CONVEX.after(shapes[a], false, true) : UNKNOWN;
    }

    private Curvature ofExponential(int base, int exponent) {
        return graph.isConstant(base) && graph.value(base) > 0
                ? CONVEX.after(shapes[exponent], graph.value(base) >= 1, graph.value(base) <= 1)
                : UNKNOWN;
    }

    /** (a x + b) / (c x + d) is a constant and a multiple of 1 / (c x + d). */
    private Curvature ofRatio(int top, int bottom) {
        if (isInPerspective
                || !isLinearInVariables(top)
                || !isLinearInVariables(bottom)
                || !(ranges[bottom].lo() > 0)) {
            return UNKNOWN;
        }
        Map<Integer, Double> above = slopes(top);
        Map<Integer, Double> below = slopes(bottom);
        if (above.size() != 1 || !above.keySet().equals(below.keySet())) {
            return UNKNOWN;
        }
        double ratio =
                above.values().iterator().next() / below.values().iterator().next();
        double rest = constantOf(top) - ratio * constantOf(bottom);
        return rest == 0 ? UNKNOWN : CONVEX.times(rest);
    }

    /** s g(u / s) has the shape of g, where u is affine and s is affine and positive, as in a hull reformulation. */
    private Curvature ofPerspective(int inner, int scale) {
        if (isInPerspective || shapes[scale] != AFFINE || !(ranges[scale].lo() > 0)) {
            return UNKNOWN;
        }
        TreeMap<Integer, Curvature> own = new TreeMap<>(Map.of(inner, shapes[inner]));
        Set<Integer> ratios = new HashSet<>();
        for (Integer v = inner; v != null && own.size() <= LONGEST_PERSPECTIVE; v = own.lowerKey(v)) {
            if (graph.operator(v) == Operator.DIVIDE
                    && graph.operand(v, 1) == scale
                    && shapes[graph.operand(v, 0)] == AFFINE) {
                ratios.add(v);
            } else if (v < graph.variables()) {
                return UNKNOWN;
            }
            for (int k = 0; k < graph.operator(v).arity() && !ratios.contains(v); k++) {
                own.put(graph.operand(v, k), shapes[graph.operand(v, k)]);
            }
        }
        if (own.size() > LONGEST_PERSPECTIVE) {
            return UNKNOWN;
        }
        isInPerspective = true;
        own.keySet().forEach(v -> shapes[v] = ratios.contains(v) || graph.isConstant(v) ? AFFINE : ofCompound(v));
        Curvature found = shapes[inner];
        own.forEach((v, shape) -> shapes[v] = shape);
        isInPerspective = false;
        return found == AFFINE ? UNKNOWN : found;
    }

    /** x log x. */
    private boolean isEntropy(int a, int b) {
        return shapes[a] == AFFINE && graph.operator(b) == Operator.LOG && graph.operand(b, 0) == a;
    }

    /** Whether the node sums positive constants and positive multiples of this function of affine nodes. */
    private boolean isSumOf(int node, Operator function) {
        return shapes[node] == CONVEX
                && terms(node).entrySet().stream().allMatch(term -> {
                    int v = term.getKey();
                    return graph.isConstant(v)
                            ? term.getValue() * graph.value(v) >= 0
                            : term.getValue() > 0
                                    && graph.operator(v) == function
                                    && shapes[graph.operand(v, 0)] == AFFINE;
                });
    }
}
