package org.jalsolve.model.tape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Imports;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.Pattern;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    private static final int N = 300;
    private static final int TERMS = 20_000;

    /** Many terms add to each entry, so another order of addition would show. */
    private static Functions tangle(Random random) {
        Graph graph = new Graph(N, 4 * TERMS);
        int sum = graph.constant(0);
        for (int k = 0; k < TERMS; k++) {
            int j = random.nextInt(N - 1);
            sum = graph.add(
                    Operator.ADD,
                    sum,
                    graph.add(Operator.SIN, graph.add(Operator.MULTIPLY, j, random.nextInt(j + 1, N))));
        }
        return new Functions(
                graph, new int[] {sum}, new Pattern(N, new int[2], new int[0]), new double[0], Imports.NONE);
    }

    private static double[][] evaluate(Functions functions, double[] x, int threads) {
        Tape tape = new Tape(functions);
        tape.useThreads(threads);
        double[] gradient = new double[N];
        double[] hessian = new double[tape.hessianPattern().lower().size()];
        tape.derivatives(x, gradient, new double[0]);
        tape.hessian(x, 1, new double[0], hessian);
        return new double[][] {{tape.values(x, new double[0])}, gradient, hessian};
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        Random random = new Random(1);
        Functions functions = tangle(random);
        double[] x = random.doubles(N).toArray();
        double[][] alone = evaluate(functions, x, 1);
        assertEquals(functions.graph().valuesAt(x)[functions.roots()[0]], alone[0][0], 1e-8);
        assertArrayEquals(alone, evaluate(functions, x, 2));
        assertArrayEquals(alone, evaluate(functions, x, 4));
    }
}
