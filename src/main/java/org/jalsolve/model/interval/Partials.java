package org.jalsolve.model.interval;

import java.util.EnumMap;
import java.util.Map;
import org.jalsolve.model.expr.Algebra;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;

/**
 * Encloses the derivatives of one operation in one operand, by evaluating the formulas of {@link
 * Operator#partial} over intervals. The operation must be {@linkplain Enclosures#isContinuous continuous}
 * there. At a kink the first derivative holds the slopes on both sides, and the second is infinite.
 */
final class Partials {
    /** An expression in the two operands, and the nodes to evaluate for it. */
    private record Formula(Graph graph, int root, boolean[] needed) {
        Interval over(Interval a, Interval b) {
            Interval[] values = new Interval[Math.max(2, root + 1)];
            values[0] = a;
            values[1] = b;
            for (int v = 2; v <= root; v++) {
                if (needed[v]) {
                    values[v] = graph.isConstant(v) ? constant(graph.value(v)) : Circuit.enclosure(graph, v, values);
                }
            }
            return values[root];
        }

        /** A constant of the table that is no multiple of a half, such as 1 / log 10, was rounded. */
        private static Interval constant(double value) {
            return 2 * value == Math.rint(2 * value) ? Interval.of(value) : Rounding.around(value);
        }
    }

    /** For each operator, the first derivatives in its two operands and then the second ones. */
    private final Map<Operator, Formula[]> formulas = new EnumMap<>(Operator.class);

    Interval first(Operator operator, int k, Interval a, Interval b) {
        if (operator == Operator.MIN || operator == Operator.MAX) {
            boolean firstIsTaken = (a.hi() < b.lo()) == (operator == Operator.MIN);
            return a.meet(b).isEmpty() ? Interval.of(firstIsTaken == (k == 0) ? 1 : 0) : Interval.UNIT;
        }
        return known(formulas.computeIfAbsent(operator, Partials::derive)[k].over(a, b));
    }

    Interval second(Operator operator, int k, Interval a, Interval b) {
        return switch (operator) {
            case ABS -> a.contains(0) ? Interval.NON_NEGATIVE : Interval.ZERO;
            case MAX -> a.meet(b).isEmpty() ? Interval.ZERO : Interval.NON_NEGATIVE;
            case MIN -> a.meet(b).isEmpty() ? Interval.ZERO : Interval.NON_POSITIVE;
            default -> known(formulas.computeIfAbsent(operator, Partials::derive)[2 + k].over(a, b));
        };
    }

    /** A formula without a value, as for the exponent of a negative base, says nothing. */
    private static Interval known(Interval derivative) {
        return derivative.isEmpty() ? Interval.ALL : derivative;
    }

    private static Formula[] derive(Operator operator) {
        Algebra e = new Algebra(2);
        int v = e.apply(operator, 0, operator.arity() - 1);
        int[] roots = new int[4];
        for (int k = 0; k < operator.arity(); k++) {
            roots[k] = operator.partial(e, v, k);
            // The table chooses only by the exponent, in a derivative in the base, so no condition changes.
            roots[2 + k] = e.tangents(new int[] {roots[k]}, k)[roots[k]];
        }
        Formula[] derived = new Formula[roots.length];
        for (int r = 0; r < roots.length; r++) {
            derived[r] = new Formula(e.graph(), roots[r], e.graph().neededFor(new int[] {roots[r]}));
        }
        return derived;
    }
}
