package org.jalsolve.model.expr;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Numbers;

/**
 * One call of an imported function. In a graph, f(a, b) is CALL(ARGUMENT(ARGUMENT(k, a), b)), where the
 * constant k is the number of a signature in the {@link Imports}. The numbers come first in the chain and then
 * the strings, each as its number in the same table. These are ordinary nodes, and never fold into a constant, so
 * a copy of a graph keeps its calls.
 */
public final class Call {
    private final Imports imports;
    private final int signature;
    private final int arguments;
    private final int[] operands;
    private final List<Guards.Guard> guards;
    private final byte[] constant;

    private Call(Functions functions, int node, List<Guards.Guard> guards, boolean[] varies) {
        this.guards = guards;
        imports = functions.imports();
        Graph graph = functions.graph();
        IntList reversed = new IntList();
        int link = graph.operand(node, 0);
        for (; graph.operator(link) == Operator.ARGUMENT; link = graph.operand(link, 0)) {
            reversed.add(graph.operand(link, 1));
        }
        signature = (int) graph.value(link);
        arguments = reversed.size();
        operands = new int[arguments + guards.size()];
        for (int k = 0; k < operands.length; k++) {
            operands[k] =
                    k < arguments ? reversed.pop() : guards.get(k - arguments).condition();
        }
        constant = new byte[imports.signatures().get(signature).numbers()];
        for (int k = 0; k < constant.length; k++) {
            constant[k] = (byte) (varies[operands[k]] ? 0 : 1);
        }
    }

    /** Adds a call to a graph and returns its node. The arguments are the numbers and then the strings. */
    public static int add(Graph graph, int signature, int[] arguments) {
        int chain = graph.constant(signature);
        for (int argument : arguments) {
            chain = graph.add(Operator.ARGUMENT, chain, argument);
        }
        return graph.add(Operator.CALL, chain);
    }

    /** The calls that the functions depend on, by their nodes. */
    public static Map<Integer, Call> allOf(Functions functions) {
        if (functions.imports().isEmpty()) {
            return Map.of();
        }
        Graph graph = functions.graph();
        Guards guards = new Guards(graph, functions.roots());
        Map<Integer, Call> calls = new TreeMap<>();
        boolean[] varies = new boolean[graph.size()];
        Arrays.fill(varies, 0, graph.variables(), true);
        for (int v = graph.variables(); v < graph.size(); v++) {
            Operator operator = graph.operator(v);
            for (int k = 0; k < operator.arity() && !operator.isPiecewiseConstant(); k++) {
                varies[v] |= varies[graph.operand(v, k)];
            }
            if (operator == Operator.CALL && guards.isUsed(v)) {
                calls.put(v, new Call(functions, v, guards.before(v), varies));
            }
        }
        return calls;
    }

    /** The nodes whose values the call needs: its numbers, its strings, and the conditions that it is made under. */
    public int[] operands() {
        return operands;
    }

    /** Whether the call has derivatives in operand k. */
    public boolean varies(int k) {
        return k < constant.length && constant[k] == 0;
    }

    /** How many results there are, up to derivatives of this order. */
    public int results(int order) {
        return order == 0 ? 1 : order == 1 ? slope(constant.length) : curvature(constant.length, 0);
    }

    /** Where the derivative in operand k is among the results; the value comes first. */
    public int slope(int k) {
        return 1 + k;
    }

    /** Where the second derivative in the operands i and j is, for j up to i. */
    public int curvature(int i, int j) {
        return Math.toIntExact(1 + constant.length + i * (i + 1L) / 2 + j);
    }

    /**
     * Writes the results for these values of the operands, or NaN, and returns the function's complaint if it has
     * one. A function may rely on the "if" around it, so it is not called in a branch that is not chosen, nor with
     * an undefined argument.
     */
    public Optional<String> evaluate(double[] values, int order, double[] results) {
        boolean isMade = isMadeAt(values);
        Optional<String> complaint = isMade
                ? Objects.requireNonNull(imports.library(), "the imported functions are not loaded")
                        .call(signature, values, constant, order, results)
                : Optional.empty();
        if (!isMade || complaint.isPresent()) {
            Arrays.fill(results, Double.NaN);
        }
        return complaint;
    }

    private boolean isMadeAt(double[] values) {
        for (int k = 0; k < operands.length; k++) {
            boolean fits = k < arguments
                    ? !varies(k) || Double.isFinite(values[k])
                    : (values[k] != 0) == guards.get(k - arguments).holds();
            if (!fits || Double.isNaN(values[k])) {
                return false;
            }
        }
        return true;
    }

    /** The call as the user would write it, with these values of the operands. */
    String text(double[] values) {
        Imports.Signature called = imports.signatures().get(signature);
        StringJoiner text = new StringJoiner(", ", called.name() + "(", ")");
        int number = 0;
        int string = constant.length;
        for (boolean isString : called.isString()) {
            text.add(isString ? quoted((int) values[string++]) : Numbers.general(values[number++], 6));
        }
        return text.toString();
    }

    private String quoted(int string) {
        byte[] bytes = imports.strings().get(string).getBytes(StandardCharsets.ISO_8859_1);
        return "'" + new String(bytes, StandardCharsets.UTF_8).replaceAll("\\s", " ") + "'";
    }
}
