package org.jalsolve.solve.reformulation.kinks;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.problem.Problem;

/**
 * For each node, whether a larger value can only harm the model, by a higher cost or a tighter row, or can only help. A
 * convex kink in a position of harm may be replaced by any upper bound of itself, and the optimum stays.
 */
final class Positions {
    static final int HARMS = 1;
    static final int HELPS = 2;
    private static final int MIXED = HARMS | HELPS;

    private final Graph graph;
    private final byte[] position;
    private final boolean[] nonnegative;
    private final boolean[] defined;

    Positions(Formulation model, Functions functions) {
        graph = functions.graph();
        Problem problem = model.problem();
        position = new byte[graph.size()];
        defined = new boolean[graph.size()];
        nonnegative = new boolean[graph.size()];
        for (int v = 0; v < graph.size(); v++) {
            nonnegative[v] = v < graph.variables() ? problem.variables().lower()[v] >= 0 : followsNonnegative(v);
        }
        for (int i = 0; i <= problem.m(); i++) {
            position[functions.roots()[i]] |= (byte) ofFunction(model, i);
            defined[functions.roots()[i]] = true;
        }
        for (int v = graph.size() - 1; v >= graph.variables(); v--) {
            for (int k = 0; position[v] != 0 && k < graph.operator(v).arity(); k++) {
                int slope = slopeSign(v, k);
                position[graph.operand(v, k)] |= (byte)
                        (slope == 0 || position[v] == MIXED ? MIXED : slope > 0 ? position[v] : MIXED - position[v]);
                defined[graph.operand(v, k)] |=
                        defined[v] && k < graph.operator(v).strictOperands();
            }
        }
    }

    /** 0 for a node that nothing depends on, or that lies in a branch and so may be undefined. */
    int of(int node) {
        return defined[node] ? position[node] : 0;
    }

    boolean isNonnegative(int node) {
        return nonnegative[node];
    }

    private static int ofFunction(Formulation model, int i) {
        Problem problem = model.problem();
        if (i == problem.m()) {
            return problem.goal() == Problem.Goal.MAXIMISE ? HELPS : HARMS;
        }
        return model.complements()[i] >= 0
                ? MIXED
                : (Double.isFinite(problem.rows().upper()[i]) ? HARMS : 0)
                        | (Double.isFinite(problem.rows().lower()[i]) ? HELPS : 0);
    }

    private boolean followsNonnegative(int v) {
        return switch (graph.operator(v)) {
            case CONSTANT -> graph.value(v) >= 0;
            case ABS, SQUARE, SQRT, EXP, LOGISTIC, COSH -> true;
            case ADD, MULTIPLY, DIVIDE, MIN -> nonnegative[graph.operand(v, 0)] && nonnegative[graph.operand(v, 1)];
            case MAX -> nonnegative[graph.operand(v, 0)] || nonnegative[graph.operand(v, 1)];
            case POWER -> nonnegative[graph.operand(v, 0)];
            default -> false;
        };
    }

    /** 1 if the node rises with its operand k everywhere, -1 if it falls, and 0 if neither is known. */
    private int slopeSign(int v, int k) {
        if (graph.isLinear(v)) {
            return (int) Math.signum(graph.linearFactor(v, k));
        }
        int a = graph.operand(v, 0);
        return switch (graph.operator(v)) {
            // An upper bound of the operand must not reach where the operand itself is outside the domain.
            case LOG, LOG10, SQRT -> nonnegative[a] ? 1 : 0;
            case EXP, LOGISTIC, TANH, ATAN, SINH, ASINH, MAX, MIN -> 1;
            case SQUARE -> nonnegative[a] ? 1 : 0;
            case POWER ->
                k == 0
                                && nonnegative[a]
                                && graph.isConstant(graph.operand(v, 1))
                                && graph.value(graph.operand(v, 1)) > 0
                        ? 1
                        : 0;
            default -> 0;
        };
    }
}
