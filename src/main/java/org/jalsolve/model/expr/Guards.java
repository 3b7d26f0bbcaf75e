package org.jalsolve.model.expr;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.numerics.support.Vectors;

/** For each node, the conditions of "if", "and" and "or" without which nothing uses its value. */
final class Guards {
    /** A node that must be true, or false, within the guard of an earlier number. */
    record Guard(int condition, boolean holds, int outer) {}

    private static final int UNUSED = -1;
    private static final int ALWAYS = 0;

    private final Graph graph;
    private final List<Guard> guards = new ArrayList<>();
    /** The innermost guard around all uses of each operation. */
    private final int[] guardOf;

    Guards(Graph graph, int[] roots) {
        this.graph = graph;
        guardOf = Vectors.filled(graph.size(), UNUSED);
        guards.add(new Guard(0, true, ALWAYS));
        for (int root : roots) {
            use(root, ALWAYS);
        }
        for (int v = graph.size() - 1; v >= graph.variables(); v--) {
            Operator operator = graph.operator(v);
            boolean branches = operator == Operator.IF || operator == Operator.AND || operator == Operator.OR;
            for (int k = 0; isUsed(v) && k < operator.arity(); k++) {
                if (branches && k > 0) {
                    guards.add(new Guard(graph.operand(v, 0), k == 1 && operator != Operator.OR, guardOf[v]));
                }
                use(graph.operand(v, k), branches && k > 0 ? guards.size() - 1 : guardOf[v]);
            }
        }
    }

    private void use(int node, int guard) {
        if (graph.operator(node).arity() == 0) {
            return;
        }
        int a = guard;
        int b = isUsed(node) ? guardOf[node] : guard;
        while (a != b) {
            int outer = guards.get(Math.max(a, b)).outer();
            a = Math.min(a, b);
            b = outer;
        }
        guardOf[node] = a;
    }

    /** Whether some root depends on this operation. */
    boolean isUsed(int node) {
        return guardOf[node] != UNUSED;
    }

    /** The guards of a used operation whose conditions come before it, and so are known in time. */
    List<Guard> before(int node) {
        List<Guard> found = new ArrayList<>();
        for (int g = guardOf[node]; g != ALWAYS; g = guards.get(g).outer()) {
            if (guards.get(g).condition() < node) {
                found.add(guards.get(g));
            }
        }
        return found;
    }
}
