package org.jalsolve.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A function as an .nl file holds it: linear terms, and an expression for the rest. */
final class Formula {
    /** A record of an expression, with the operands that follow it. */
    record Node(List<Object> fields, List<Node> operands) {
        static Node leaf(Object... fields) {
            return new Node(List.of(fields), List.of());
        }

        static Node operation(int code, Node... operands) {
            return new Node(List.of('o', code), List.of(operands));
        }

        /** An operation whose operands are preceded by a count. */
        static Node counted(int code, int count, List<Node> operands) {
            List<Node> all = new ArrayList<>(operands);
            all.add(0, leaf(count));
            return new Node(List.of('o', code), all);
        }

        static Node sum(List<Node> terms) {
            return switch (terms.size()) {
                case 0 -> leaf('n', 0.0);
                case 1 -> terms.get(0);
                case 2 ->
                    terms.get(1).isOperation(16)
                            ? operation(1, terms.get(0), terms.get(1).operands.get(0))
                            : operation(0, terms.get(0), terms.get(1));
                default -> counted(54, terms.size(), terms);
            };
        }

        boolean is(char letter) {
            return fields.get(0).equals(letter);
        }

        boolean isOperation(int code) {
            return is('o') && fields.get(1).equals(code);
        }
    }

    final SortedMap<Integer, Double> linear = new TreeMap<>();
    /** The variables that the function depends on, also through defined variables. */
    final BitSet variables;

    private final Node expression;

    /** Of the terms, those like x, -x and 2*x become linear ones. */
    Formula(List<Node> terms, int n, BitSet variables) {
        this.variables = variables;
        List<Node> rest = new ArrayList<>();
        for (Node term : terms) {
            if (!addLinear(term, 1, n)) {
                rest.add(term);
            }
        }
        expression = Node.sum(rest);
    }

    private boolean addLinear(Node term, double factor, int n) {
        List<Node> operands = term.operands();
        if (term.isOperation(16)) {
            return addLinear(operands.get(0), -factor, n);
        }
        if (term.isOperation(2) && operands.get(0).is('n')) {
            return addLinear(
                    operands.get(1), factor * (Double) operands.get(0).fields().get(1), n);
        }
        if (term.is('v') && term.fields().get(1) instanceof Integer j && j < n) {
            linear.merge(j, factor, Double::sum);
            return true;
        }
        return false;
    }

    boolean isLinear() {
        return expression.is('n');
    }

    void writeExpression(Records out) {
        List<Node> stack = new ArrayList<>(List.of(expression));
        while (!stack.isEmpty()) {
            Node node = stack.remove(stack.size() - 1);
            out.add(node.fields().toArray());
            for (int k = node.operands().size() - 1; k >= 0; k--) {
                stack.add(node.operands().get(k));
            }
        }
    }
}
