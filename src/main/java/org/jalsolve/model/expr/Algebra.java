package org.jalsolve.model.expr;

import java.util.HashMap;
import java.util.Map;
import org.jalsolve.numerics.support.Vectors;

/**
 * Builds the expressions of derivatives. Equal expressions become one node, and a factor that is
 * identically 0 or 1 disappears, so a derivative that is zero everywhere is the node {@link #zero}.
 */
public final class Algebra {
    /** Whole and half exponents up to this size become products and roots, which are far faster than pow. */
    private static final int LARGEST_EXPANDED = 12;

    private static final int NODE_BITS = 19;

    private final Graph graph;
    private final Map<Long, Integer> operations = new HashMap<>();
    private final Map<Double, Integer> constants = new HashMap<>();
    private final int zero;
    private final int one;

    public Algebra(int variables) {
        graph = new Graph(variables, 64);
        zero = graph.constant(0);
        one = graph.constant(1);
        constants.put(0.0, zero);
        constants.put(1.0, one);
    }

    /** Whether a power with this constant exponent can be written without POWER. */
    public static boolean expands(double exponent) {
        return Math.abs(exponent) <= LARGEST_EXPANDED && 2 * exponent == Math.rint(2 * exponent);
    }

    public Graph graph() {
        return graph;
    }

    public int zero() {
        return zero;
    }

    public int constant(double value) {
        Double key = value == 0 ? 0 : value;
        Integer node = constants.get(key);
        if (node == null) {
            node = graph.constant(value);
            constants.put(key, node);
        }
        return node;
    }

    public int apply(Operator operator, int a) {
        return apply(operator, a, a, a);
    }

    public int apply(Operator operator, int a, int b) {
        return apply(operator, a, b, b);
    }

    /** The operation as it stands, without simplification. */
    public int apply(Operator operator, int a, int b, int c) {
        if (graph.isConstant(a) && graph.isConstant(b) && graph.isConstant(c)) {
            return constant(operator.value(graph.value(a), graph.value(b), graph.value(c)));
        }
        if (graph.size() >= 1 << NODE_BITS) {
            throw new IllegalStateException("an expression has too many nodes");
        }
        // The odd factor spreads the bits for the hash table, and keeps different keys different.
        long key = ((((long) operator.ordinal() << NODE_BITS | a) << NODE_BITS | b) << NODE_BITS | c)
                * 0x9e3779b97f4a7c15L;
        Integer node = operations.get(key);
        if (node == null) {
            node = graph.add(operator, a, b, c);
            operations.put(key, node);
        }
        return node;
    }

    public int plus(int a, int b) {
        if (a == zero || b == zero) {
            return a == zero ? b : a;
        }
        if (isNegation(a) || isNegation(b)) {
            return isNegation(b) ? minus(a, negate(b)) : minus(b, negate(a));
        }
        return apply(Operator.ADD, Math.min(a, b), Math.max(a, b));
    }

    int minus(int a, int b) {
        return b == zero ? a : a == zero ? negate(b) : apply(Operator.SUBTRACT, a, b);
    }

    int negate(int a) {
        return graph.operator(a) == Operator.NEGATE ? graph.operand(a, 0) : apply(Operator.NEGATE, a);
    }

    /** Signs move outwards, so that products that differ only in sign are computed once. */
    public int times(int a, int b) {
        if (a == zero || b == zero) {
            return zero;
        }
        if (a == one || b == one) {
            return a == one ? b : a;
        }
        if (isNegation(a) || isNegation(b)) {
            return negate(isNegation(a) ? times(negate(a), b) : times(a, negate(b)));
        }
        return apply(Operator.MULTIPLY, Math.min(a, b), Math.max(a, b));
    }

    int over(int a, int b) {
        return apply(Operator.DIVIDE, a, b);
    }

    int square(int a) {
        return apply(Operator.SQUARE, a);
    }

    public int power(int a, int exponent) {
        return exponent == zero ? one : exponent == one ? a : apply(Operator.POWER, a, exponent);
    }

    /** If the condition holds then a else b. */
    public int choice(int condition, int a, int b) {
        return a == b || (graph.isConstant(condition) && Math.abs(graph.value(condition)) > 0)
                ? a
                : apply(Operator.IF, condition, a, b);
    }

    /** A forward sweep: the derivative in variable j of these nodes and all that they need, by node. */
    public int[] tangents(int[] nodes, int j) {
        boolean[] needed = graph.neededFor(nodes);
        int[] tangents = Vectors.filled(needed.length, zero);
        tangents[j] = one;
        for (int v = graph.variables(); v < needed.length; v++) {
            if (needed[v] && !graph.operator(v).isPiecewiseConstant()) {
                tangents[v] = tangent(v, tangents);
            }
        }
        return tangents;
    }

    private int tangent(int v, int[] tangents) {
        Operator operator = graph.operator(v);
        if (operator.chooses()) {
            int chosen = tangents[graph.operand(v, operator.arity() - 2)];
            int other = tangents[graph.operand(v, operator.arity() - 1)];
            return choice(operator.condition(this, v), chosen, other);
        }
        int sum = zero;
        for (int k = 0; k < operator.arity(); k++) {
            int tangent = tangents[graph.operand(v, k)];
            if (tangent != zero) {
                sum = plus(sum, times(operator.partial(this, v, k), tangent));
            }
        }
        return sum;
    }

    /**
     * The given expressions with small powers written as products and roots. This comes after
     * differentiation, because x sqrt(x) has no derivative by the product rule at 0, and x^1.5 has.
     */
    public int[] withPowersExpanded(int[] nodes) {
        boolean[] needed = graph.neededFor(nodes);
        int[] image = new int[needed.length];
        for (int v = 0; v < needed.length; v++) {
            image[v] = needed[v] && graph.operator(v).arity() > 0 ? rebuilt(v, image) : v;
        }
        int[] result = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            result[k] = image[nodes[k]];
        }
        return result;
    }

    private int rebuilt(int v, int[] image) {
        int a = image[graph.operand(v, 0)];
        int b = image[graph.operand(v, 1)];
        int c = image[graph.operand(v, 2)];
        if (graph.operator(v) == Operator.POWER && graph.isConstant(b) && expands(graph.value(b))) {
            return expansion(a, graph.value(b));
        }
        boolean same = a == graph.operand(v, 0) && b == graph.operand(v, 1) && c == graph.operand(v, 2);
        return same ? v : apply(graph.operator(v), a, b, c);
    }

    private int expansion(int a, double exponent) {
        if (exponent < 0) {
            return expansion(over(one, a), -exponent);
        }
        if (exponent != Math.rint(exponent)) {
            return times(expansion(a, exponent - 0.5), apply(Operator.SQRT, a));
        }
        if (exponent < 2) {
            return exponent == 0 ? one : a;
        }
        return exponent % 2 == 0 ? square(expansion(a, exponent / 2)) : times(a, expansion(a, exponent - 1));
    }

    private boolean isNegation(int node) {
        return graph.operator(node) == Operator.NEGATE || (graph.isConstant(node) && graph.value(node) < 0);
    }
}
