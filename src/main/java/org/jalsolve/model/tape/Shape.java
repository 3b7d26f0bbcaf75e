package org.jalsolve.model.tape;

import java.util.Arrays;
import org.jalsolve.model.expr.Algebra;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The formula that many elements share, with programs for its value, its gradient and its Hessian.
 * The gradient comes from a reverse sweep, and the Hessian from forward sweeps over that gradient.
 * Both sweeps are symbolic and happen once.
 */
final class Shape {
    /** The second derivatives that are not identically zero: output k is for inputs first[k] and second[k]. */
    record Curvature(Program program, int[] first, int[] second) {}

    final int inputs;
    final int parameters;
    final Program value;
    final Program gradient;

    private final Algebra algebra;
    private final Graph graph;
    private final int[] slopes;
    private @Nullable Curvature curvature;

    Shape(Element element) {
        inputs = element.inputCount;
        parameters = element.parameterCount;
        algebra = new Algebra(inputs + parameters);
        graph = algebra.graph();
        int root = decode(element.code);
        slopes = Vectors.filled(inputs, algebra.zero());
        sweepBack(root, algebra.constant(1), algebra.constant(1));
        value = compile(new int[] {root});
        gradient = compile(slopes);
    }

    private int decode(IntList code) {
        Operator[] operators = Operator.values();
        IntList stack = new IntList();
        int parameter = inputs;
        int k = 0;
        while (k < code.size()) {
            int token = code.get(k++);
            if (token >= 0) {
                stack.add(apply(operators[token], stack));
            } else if (token == Element.EXPONENT) {
                stack.add(algebra.constant(code.get(k++) / 2.0));
            } else {
                stack.add(token == Element.PARAMETER ? parameter++ : Element.FIRST_INPUT - token);
            }
        }
        return stack.pop();
    }

    private int apply(Operator operator, IntList stack) {
        int c = stack.pop();
        int b = operator.arity() == 3 ? stack.pop() : c;
        int a = operator.arity() > 1 ? stack.pop() : c;
        return operator == Operator.POWER ? algebra.power(a, b) : algebra.apply(operator, a, b, c);
    }

    /**
     * Adds the adjoint of v, times v's derivatives, to the slopes. The guard says whether v is in a
     * chosen branch; it selects and never multiplies, so an undefined branch adds exactly nothing.
     */
    private void sweepBack(int v, int adjoint, int guard) {
        Operator operator = graph.operator(v);
        if (v < inputs) {
            slopes[v] = algebra.plus(slopes[v], algebra.choice(guard, adjoint, algebra.zero()));
        } else if (operator.chooses()) {
            int condition = operator.condition(algebra, v);
            int otherwise = algebra.apply(Operator.NOT, condition);
            sweepBack(graph.operand(v, operator.arity() - 2), adjoint, algebra.apply(Operator.AND, guard, condition));
            sweepBack(graph.operand(v, operator.arity() - 1), adjoint, algebra.apply(Operator.AND, guard, otherwise));
        } else if (!operator.isPiecewiseConstant()) {
            for (int k = 0; k < operator.arity(); k++) {
                int operand = graph.operand(v, k);
                if (operand < inputs || graph.operator(operand).arity() > 0) {
                    sweepBack(operand, algebra.times(adjoint, operator.partial(algebra, v, k)), guard);
                }
            }
        }
    }

    Curvature curvature() {
        if (curvature == null) {
            IntList entries = new IntList();
            IntList first = new IntList();
            IntList second = new IntList();
            for (int j = 0; j < inputs; j++) {
                int[] tangents = algebra.tangents(Arrays.copyOfRange(slopes, j, inputs), j);
                for (int i = j; i < inputs; i++) {
                    if (tangents[slopes[i]] != algebra.zero()) {
                        entries.add(tangents[slopes[i]]);
                        first.add(i);
                        second.add(j);
                    }
                }
            }
            curvature = new Curvature(compile(entries.toArray()), first.toArray(), second.toArray());
        }
        return curvature;
    }

    /** Whether the second derivatives are the same at every point. */
    boolean isQuadratic() {
        for (int k = 0; k < inputs; k++) {
            if (curvature().program().reads(k)) {
                return false;
            }
        }
        return true;
    }

    private Program compile(int[] outputs) {
        return new Program(graph, algebra.withPowersExpanded(outputs));
    }
}
