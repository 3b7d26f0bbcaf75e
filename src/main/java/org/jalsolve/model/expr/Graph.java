package org.jalsolve.model.expr;

import java.util.Arrays;

/**
 * Expressions as numbered nodes in flat arrays. Nodes 0 to n - 1 are the variables, and every other
 * node comes after its operands, so a loop over the nodes evaluates them and nothing recurses. A node
 * may be the operand of several others.
 */
public final class Graph {
    private static final Operator[] OPERATORS = Operator.values();
    private static final int SLOTS = 3;

    private final int variables;
    private byte[] operators;
    /** The operands of each node, the last repeated to fill the slots; a constant keeps its bits here. */
    private int[] operands;

    private int size;

    /** A graph of the variables alone, with room for about as many more nodes as expected. */
    public Graph(int variables, int expected) {
        this.variables = variables;
        size = variables;
        operators = new byte[variables + expected + 1];
        operands = new int[Math.multiplyExact(SLOTS, operators.length)];
    }

    public int variables() {
        return variables;
    }

    public int size() {
        return size;
    }

    public Operator operator(int node) {
        return OPERATORS[operators[node]];
    }

    public int operand(int node, int k) {
        return operands[SLOTS * node + k];
    }

    public boolean isConstant(int node) {
        return operators[node] == Operator.CONSTANT.ordinal();
    }

    /** Whether the node is a sum, a difference or a constant multiple. */
    public boolean isLinear(int v) {
        return switch (operator(v)) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> isConstant(operand(v, 0)) || isConstant(operand(v, 1));
            case DIVIDE -> isConstant(operand(v, 1)) && value(operand(v, 1)) != 0;
            default -> false;
        };
    }

    /** The coefficient of operand k in a linear node; 0 for the constant of a multiple. */
    public double linearFactor(int v, int k) {
        return switch (operator(v)) {
            case MULTIPLY -> k == (isConstant(operand(v, 0)) ? 0 : 1) ? 0 : value(operand(v, 1 - k));
            case DIVIDE -> k == 0 ? 1 / value(operand(v, 1)) : 0;
            case NEGATE -> -1;
            default -> operator(v) == Operator.SUBTRACT && k == 1 ? -1 : 1;
        };
    }

    /** The value of a constant node. */
    public double value(int node) {
        return Double.longBitsToDouble(((long) operand(node, 0) << 32) | Integer.toUnsignedLong(operand(node, 1)));
    }

    public int constant(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return append(Operator.CONSTANT, (int) (bits >>> 32), (int) bits, 0);
    }

    public int add(Operator operator, int a) {
        return add(operator, a, a, a);
    }

    public int add(Operator operator, int a, int b) {
        return add(operator, a, b, b);
    }

    /** Adds a node. An operation on constants becomes a constant, unless it is undefined. */
    public int add(Operator operator, int a, int b, int c) {
        if (isConstant(a) && isConstant(b) && isConstant(c)) {
            double value = operator.value(value(a), value(b), value(c));
            if (Double.isFinite(value)) {
                return constant(value);
            }
        }
        if (operator == Operator.POWER && isConstant(b) && value(b) == 2) {
            return append(Operator.SQUARE, a, a, a);
        }
        return append(operator, a, b, c);
    }

    /** Adds a node of another graph, given the images of the nodes before it. A variable keeps its number. */
    public int copy(Graph source, int v, int[] image) {
        return v < source.variables
                ? v
                : source.isConstant(v)
                        ? constant(source.value(v))
                        : add(
                                source.operator(v),
                                image[source.operand(v, 0)],
                                image[source.operand(v, 1)],
                                image[source.operand(v, 2)]);
    }

    /** Gives the image of a node of another graph, from the images of the nodes before it. */
    public interface Rule {
        int image(int v, int[] image);
    }

    /** Copies another graph node by node, in its order, and returns the node that the rule makes of each. */
    public static int[] rewrite(Graph source, Rule rule) {
        int[] image = new int[source.size()];
        for (int v = 0; v < image.length; v++) {
            image[v] = rule.image(v, image);
        }
        return image;
    }

    private int append(Operator operator, int a, int b, int c) {
        if (size == operators.length) {
            operators = Arrays.copyOf(operators, size + size / 2 + 16);
            operands = Arrays.copyOf(operands, Math.multiplyExact(SLOTS, operators.length));
        }
        operators[size] = (byte) operator.ordinal();
        operands[SLOTS * size] = a;
        operands[SLOTS * size + 1] = b;
        operands[SLOTS * size + 2] = c;
        return size++;
    }

    /** Marks the given nodes and all that they depend on. */
    public boolean[] neededFor(int[] nodes) {
        boolean[] needed = new boolean[size];
        for (int node : nodes) {
            needed[node] = true;
        }
        for (int v = size - 1; v >= variables; v--) {
            for (int k = 0; needed[v] && k < operator(v).arity(); k++) {
                needed[operand(v, k)] = true;
            }
        }
        return needed;
    }

    /** The value of every node at x. */
    public double[] valuesAt(double[] x) {
        double[] values = new double[size];
        System.arraycopy(x, 0, values, 0, variables);
        for (int v = variables; v < size; v++) {
            values[v] = valueFrom(v, values);
        }
        return values;
    }

    /** The value of a node that is no variable, from the values of the nodes before it. A call is NaN. */
    public double valueFrom(int v, double[] values) {
        return isConstant(v)
                ? value(v)
                : operator(v).value(values[operand(v, 0)], values[operand(v, 1)], values[operand(v, 2)]);
    }
}
