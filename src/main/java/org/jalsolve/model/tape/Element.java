package org.jalsolve.model.tape;

import org.jalsolve.model.expr.Algebra;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;

/**
 * One small nonlinear term, taken apart into its formula, its inputs and its constants. One object
 * is reused for all the terms of a model.
 */
final class Element {
    /** In a code, the next constant of the element. Tokens from 0 upwards are operators. */
    static final int PARAMETER = -1;

    /** In a code, a constant that belongs to the formula; twice its value follows. */
    static final int EXPONENT = -2;

    /** In a code, input k is this minus k. */
    static final int FIRST_INPUT = -3;

    /** The formula in postfix order. Elements with equal codes have the same {@link Shape}. */
    final IntList code = new IntList();

    final int[] inputs = new int[Links.MOST_INPUTS];
    final double[] parameters = new double[Links.MOST_NODES];
    int inputCount;
    int parameterCount;

    private final Graph graph;
    private final Links links;

    Element(Graph graph, Links links) {
        this.graph = graph;
        this.links = links;
    }

    void read(int root) {
        code.truncate(0);
        inputCount = 0;
        parameterCount = 0;
        operation(root);
    }

    /** The recursion is no deeper than an element is large. */
    private void operation(int v) {
        Operator operator = graph.operator(v);
        for (int k = 0; k < operator.arity(); k++) {
            int operand = graph.operand(v, k);
            int input = links.inputOf(operand);
            if (input >= 0) {
                code.add(FIRST_INPUT - numberOf(input));
            } else if (!graph.isConstant(operand)) {
                operation(operand);
            } else if (operator == Operator.POWER && k == 1 && Algebra.expands(graph.value(operand))) {
                code.add(EXPONENT);
                code.add((int) (2 * graph.value(operand)));
            } else {
                code.add(PARAMETER);
                parameters[parameterCount++] = graph.value(operand);
            }
        }
        code.add(operator.ordinal());
    }

    private int numberOf(int input) {
        for (int k = 0; k < inputCount; k++) {
            if (inputs[k] == input) {
                return k;
            }
        }
        inputs[inputCount] = input;
        return inputCount++;
    }
}
