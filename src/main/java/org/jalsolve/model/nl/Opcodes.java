package org.jalsolve.model.nl;

import static org.jalsolve.model.expr.Operator.ADD;
import static org.jalsolve.model.expr.Operator.AND;
import static org.jalsolve.model.expr.Operator.AT_MOST;
import static org.jalsolve.model.expr.Operator.EQUAL;
import static org.jalsolve.model.expr.Operator.IF;
import static org.jalsolve.model.expr.Operator.LESS;
import static org.jalsolve.model.expr.Operator.MAX;
import static org.jalsolve.model.expr.Operator.MIN;
import static org.jalsolve.model.expr.Operator.NOT;
import static org.jalsolve.model.expr.Operator.OR;
import static org.jalsolve.model.expr.Operator.SUBTRACT;

import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;
import org.jspecify.annotations.Nullable;

/** What the format's operation codes mean, in terms of the graph's operators. */
final class Opcodes {
    /** The arity of an operation whose number of operands follows its code. */
    static final int LIST = -1;

    static final int UNKNOWN = 0;
    static final int SUM = 54;
    static final int PIECEWISE_LINEAR = 64;

    /** "All different" compares every pair, so its list is limited. */
    static final int MOST_DIFFERENT = 1000;

    /** No operation has a code beyond these. */
    private static final int CODES = 100;

    private static final @Nullable Operator[] DIRECT = tabulate();

    private Opcodes() {}

    static int arity(int code) {
        Operator operator = direct(code);
        if (operator != null) {
            return operator.arity();
        }
        return switch (code) {
            case 6, 28, 29, 30, 63, 67, 68, 69, 73 -> 2;
            case 11, 12, SUM, 59, 60, 61, 70, 71, 74, 75 -> LIST;
            default -> UNKNOWN;
        };
    }

    static boolean isChoice(int code) {
        return direct(code) == IF;
    }

    static boolean comparesAllPairs(int code) {
        return code == 74 || code == 75;
    }

    /** Whether the ASL of 2019 reads this operation and gets its derivatives right. */
    static boolean suitsAsl(int code, int operands) {
        return code == SUM ? operands >= 3 : code < SUM;
    }

    /**
     * Whether the operation is less, min, max, if or a part of a condition. On some uses of these the ASL of 2019
     * gives wrong derivatives or crashes: it has a gradient for the value of x &lt; y, for example.
     */
    static boolean branches(int code) {
        return code == 6 || code == 11 || code == 12 || (code >= 20 && code <= 35);
    }

    /** The node of an operation whose operands are on the stack from {@code first} on. */
    static int node(Graph graph, int code, IntList stack, int first) {
        int last = stack.size() - 1;
        int a = stack.get(first);
        int b = stack.get(Math.min(first + 1, last));
        Operator operator = direct(code);
        if (operator != null) {
            return graph.add(operator, a, b, stack.get(last));
        }
        return switch (code) {
            case 6 -> graph.add(MAX, graph.add(SUBTRACT, a, b), graph.constant(0));
            case 11 -> fold(graph, MIN, a, stack, first + 1);
            case 12 -> fold(graph, MAX, a, stack, first + 1);
            case 28, 63 -> graph.add(AT_MOST, b, a);
            case 29, 67 -> graph.add(LESS, b, a);
            case 30, 69 -> graph.add(NOT, graph.add(EQUAL, a, b));
            case SUM -> fold(graph, ADD, a, stack, first + 1);
            case 59 ->
                graph.add(SUBTRACT, graph.constant(last - first + 1), matches(graph, graph.constant(0), stack, first));
            case 60, 61 -> matches(graph, a, stack, first + 1);
            case 68 -> graph.add(LESS, a, b);
            case 70 -> fold(graph, AND, graph.constant(1), stack, first);
            case 71 -> fold(graph, OR, graph.constant(0), stack, first);
            case 73 -> graph.add(EQUAL, graph.add(NOT, a), graph.add(NOT, b));
            case 74 -> graph.add(NOT, equalPairs(graph, stack, first));
            case 75 -> graph.add(NOT, graph.add(NOT, equalPairs(graph, stack, first)));
            default -> throw new IllegalArgumentException("unknown operation " + code);
        };
    }

    private static int fold(Graph graph, Operator operator, int initial, IntList stack, int first) {
        int result = initial;
        for (int k = first; k < stack.size(); k++) {
            result = graph.add(operator, result, stack.get(k));
        }
        return result;
    }

    /** The number of operands from {@code first} on that equal the given node. */
    private static int matches(Graph graph, int node, IntList stack, int first) {
        int count = graph.constant(0);
        for (int k = first; k < stack.size(); k++) {
            count = graph.add(ADD, count, graph.add(EQUAL, node, stack.get(k)));
        }
        return count;
    }

    private static int equalPairs(Graph graph, IntList stack, int first) {
        int count = graph.constant(0);
        for (int k = first; k < stack.size(); k++) {
            count = graph.add(ADD, count, matches(graph, stack.get(k), stack, k + 1));
        }
        return count;
    }

    /** The operator of a code that needs no rewriting. Strings are numbers here, so their "if" is the ordinary one. */
    private static @Nullable Operator direct(int code) {
        return code >= 0 && code < DIRECT.length ? DIRECT[code] : null;
    }

    private static @Nullable Operator[] tabulate() {
        @Nullable Operator[] table = new Operator[CODES];
        for (int code = 0; code < CODES; code++) {
            table[code] = operatorOf(code);
        }
        return table;
    }

    private static @Nullable Operator operatorOf(int code) {
        return switch (code) {
            case 0 -> ADD;
            case 1 -> SUBTRACT;
            case 2 -> Operator.MULTIPLY;
            case 3 -> Operator.DIVIDE;
            case 4 -> Operator.REMAINDER;
            case 5, 76, 78 -> Operator.POWER;
            case 13 -> Operator.FLOOR;
            case 14 -> Operator.CEIL;
            case 15 -> Operator.ABS;
            case 16 -> Operator.NEGATE;
            case 20 -> OR;
            case 21 -> AND;
            case 22 -> LESS;
            case 23, 62 -> AT_MOST;
            case 24, 66 -> EQUAL;
            case 34 -> NOT;
            case 35, 65, 72 -> IF;
            case 37 -> Operator.TANH;
            case 38 -> Operator.TAN;
            case 39 -> Operator.SQRT;
            case 40 -> Operator.SINH;
            case 41 -> Operator.SIN;
            case 42 -> Operator.LOG10;
            case 43 -> Operator.LOG;
            case 44 -> Operator.EXP;
            case 45 -> Operator.COSH;
            case 46 -> Operator.COS;
            case 47 -> Operator.ATANH;
            case 48 -> Operator.ATAN2;
            case 49 -> Operator.ATAN;
            case 50 -> Operator.ASINH;
            case 51 -> Operator.ASIN;
            case 52 -> Operator.ACOSH;
            case 53 -> Operator.ACOS;
            case 55 -> Operator.QUOTIENT;
            case 56 -> Operator.PRECISION;
            case 57 -> Operator.ROUND;
            case 58 -> Operator.TRUNCATE;
            case 77 -> Operator.SQUARE;
            case 79 -> Operator.LOGISTIC;
            case 80 -> Operator.SIGNED_POWER;
            default -> null;
        };
    }
}
