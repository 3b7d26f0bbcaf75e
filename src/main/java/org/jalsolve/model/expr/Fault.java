package org.jalsolve.model.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;

/** Finds the operation that makes a model, or its first derivatives, undefined at a point. */
public final class Fault {
    private static final int MOST_NAMES = 6;

    private final Functions functions;
    private final Graph graph;
    private final Problem problem;
    private final double[] values;
    private final Map<Integer, Call> calls;
    /** What the imported functions said, by the nodes of their calls. */
    private final Map<Integer, String> complaints = new HashMap<>();

    private Fault(Functions functions, Problem problem, double[] x) {
        this.functions = functions;
        this.problem = problem;
        graph = functions.graph();
        calls = Call.allOf(functions);
        values = Arrays.copyOf(x, graph.size());
        for (int v = graph.variables(); v < values.length; v++) {
            values[v] = calls.containsKey(v) ? call(calls.get(v), v, 0)[0] : graph.valueFrom(v, values);
        }
    }

    /**
     * A sentence with the row or objective, the operation, its arguments and the variables under it, and an
     * imported function's own words.
     */
    public static Optional<String> describe(Functions functions, Problem problem, double[] x) {
        Fault fault = new Fault(functions, problem, x);
        return fault.missingValue().or(fault::missingSlope);
    }

    private Optional<String> missingValue() {
        int[] culprit = new int[values.length];
        for (int v = graph.variables(); v < values.length; v++) {
            culprit[v] = Double.isFinite(values[v]) ? 0 : origin(v, culprit);
        }
        for (int i = functions.m(); i >= 0; i--) {
            int v = culprit[functions.roots()[i]];
            if (v > 0) {
                return Optional.of(sentence(i, v, Double.isNaN(values[v]) ? " is undefined" : " is infinite"));
            }
        }
        return Optional.empty();
    }

    /** The first node under v that is not finite although its operands are, or 0 for a list of finite arguments. */
    private int origin(int v, int[] culprit) {
        for (int k = 0; k < graph.operator(v).arity(); k++) {
            if (isLive(v, k) && culprit[graph.operand(v, k)] > 0) {
                return culprit[graph.operand(v, k)];
            }
        }
        return graph.operator(v) == Operator.ARGUMENT ? 0 : v;
    }

    private Optional<String> missingSlope() {
        boolean[] varies = new boolean[values.length];
        int[] culprit = new int[values.length];
        for (int v = 0; v < values.length; v++) {
            varies[v] = v < graph.variables() && !problem.variables().isEquality(v);
            Operator operator = graph.operator(v);
            for (int k = 0; k < operator.arity() && !operator.isPiecewiseConstant(); k++) {
                int operand = graph.operand(v, k);
                if (isLive(v, k) && varies[operand] && culprit[v] == 0) {
                    varies[v] = true;
                    culprit[v] = culprit[operand] > 0 || hasSlope(v, k) ? culprit[operand] : v;
                }
            }
        }
        for (int i = functions.m(); i >= 0; i--) {
            if (culprit[functions.roots()[i]] > 0) {
                return Optional.of(sentence(i, culprit[functions.roots()[i]], " has no finite derivative"));
            }
        }
        return Optional.empty();
    }

    private boolean hasSlope(int v, int k) {
        Operator operator = graph.operator(v);
        if (operator.chooses() || !Double.isFinite(values[v])) {
            return true;
        }
        Call call = calls.get(v);
        if (call != null) {
            return hasSlopes(call, v);
        }
        Algebra algebra = new Algebra(2);
        int slope = operator.partial(algebra, algebra.apply(operator, 0, operator.arity() - 1), k);
        double[] operands = {values[graph.operand(v, 0)], values[graph.operand(v, 1)]};
        return Double.isFinite(algebra.graph().valuesAt(operands)[slope]);
    }

    private boolean hasSlopes(Call call, int v) {
        double[] results = call(call, v, 1);
        for (int k = 0; k < call.operands().length; k++) {
            if (call.varies(k) && !Double.isFinite(results[call.slope(k)])) {
                return false;
            }
        }
        return true;
    }

    private double[] call(Call call, int v, int order) {
        double[] results = new double[call.results(order)];
        call.evaluate(Vectors.picked(values, call.operands()), order, results)
                .filter(words -> !words.isEmpty())
                .ifPresent(words -> complaints.put(v, words));
        return results;
    }

    /** Whether operand k matters to v: a branch that is not chosen does not. */
    private boolean isLive(int v, int k) {
        double first = values[graph.operand(v, 0)];
        return switch (graph.operator(v)) {
            case IF -> k == 0 || (k == 1) == (first != 0);
            case MIN, MAX -> Double.isNaN(values[v]) || (k == 0) == (first == values[v]);
            default -> true;
        };
    }

    private String sentence(int function, int v, String complaint) {
        boolean[] under = graph.neededFor(new int[] {v});
        List<Integer> variables = new ArrayList<>();
        for (int j = 0; j < graph.variables(); j++) {
            if (under[j]) {
                variables.add(j);
            }
        }
        String words = complaints.containsKey(v) ? " (" + complaints.get(v) + ")" : "";
        return "in " + place(function) + ", " + operation(v) + complaint + words + at(variables);
    }

    private String place(int function) {
        Names names = problem.names();
        return function == functions.m() ? "objective " + names.objective() : "constraint " + names.row(function);
    }

    private String operation(int v) {
        Operator operator = graph.operator(v);
        Call call = calls.get(v);
        if (call != null) {
            return call.text(Vectors.picked(values, call.operands()));
        }
        if (operator.arity() == 0) {
            return "the constant " + values[v];
        }
        String a = Numbers.general(values[graph.operand(v, 0)], 6);
        String b = Numbers.general(values[graph.operand(v, 1)], 6);
        if (operator.arity() == 2 && !Character.isLetter(operator.symbol().charAt(0))) {
            return "(" + a + ") " + operator.symbol() + " (" + b + ")";
        }
        return operator.symbol() + "(" + a + (operator.arity() > 1 ? ", " + b : "") + ")";
    }

    private String at(List<Integer> variables) {
        String names = Numbers.listed(
                variables.size(),
                MOST_NAMES,
                k -> problem.names().variable(variables.get(k)) + " = " + Numbers.general(values[variables.get(k)], 6));
        return names.isEmpty() ? "" : ", at " + names;
    }
}
