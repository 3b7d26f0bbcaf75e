package org.jalsolve.search.outer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

/** A random model is built around a feasible point, which no envelope, tangent or cut may exclude. */
class OuterApproximationTest {
    private static final int CONTINUOUS = 5;
    private static final int N = 11;

    private final Random random = new Random(1);

    private String term(boolean convex) {
        String a = "x" + random.nextInt(N);
        String b = "x" + random.nextInt(N);
        return switch (random.nextInt(convex ? 7 : 11)) {
            case 0 -> "(" + a + " - 0.6)^2";
            case 1 -> "exp(0.3 * " + a + ")";
            case 2 -> "(0 - log(1 + " + a + "))";
            case 3 -> "(x0 - 2 * x1 + x2 - x7 + " + b + ")^2";
            case 4 -> "(" + a + "^2 - 1.5 * " + a + " * " + b + " + " + b + "^2)";
            case 5 -> "(0 - sqrt(" + a + " * " + b + "))";
            case 6 -> "abs(" + a + " - " + b + " + 0.3)";
            case 7 -> a + " * " + b;
            case 8 -> a + " / (1 + " + b + ")";
            case 9 -> "sin(" + a + " * " + b + ")";
            default -> "(0 - " + a + "^3)";
        };
    }

    private String linear() {
        return Model.sum(4, k -> "(" + random.nextInt(-30, 60) / 10.0 + ") * x" + random.nextInt(N));
    }

    private static double valueOf(String formula, double[] x) {
        return new Model(N).minimise(formula).tape().values(x, new double[0]);
    }

    @Test
    void aKnownFeasiblePointIsNeverExcluded() {
        int tightened = 0;
        for (int round = 0; round < 400; round++) {
            boolean convex = round % 2 == 0;
            double[] x = new double[N];
            Model model = new Model(N).integers(N - CONTINUOUS).box(0, 4);
            for (int j = N - 1; j >= 0; j--) {
                if (j >= CONTINUOUS) {
                    model.bounds(j, 0, j < N - 2 ? 1 : 4);
                    x[j] = random.nextInt(j < N - 2 ? 2 : 5);
                } else if (j < 4) {
                    x[j] = x[j + CONTINUOUS] * random.nextInt(31) / 10;
                    model.atMost("x" + j + " - " + (3 + random.nextInt(9)) + " * x" + (j + CONTINUOUS), 0);
                }
            }
            for (int i = 0; i < 7; i++) {
                String row = linear() + (i < 2 ? " + " + term(convex) + " + " + term(convex) : "");
                double value = valueOf(row, x);
                double room = random.nextBoolean() ? 1e-12 : random.nextDouble(2);
                model.row(row, i == 6 || (i == 0 && !convex) ? value - room : -Model.INF, value + room);
            }
            String cost = linear() + " - x0 - x1 - x2 - x9 + " + term(convex);
            Formulation whole = model.minimise(cost)
                    .formulation()
                    .with(Discrete.ofIntegers(IntStream.range(CONTINUOUS, N).toArray()));
            Bounds box = whole.problem().variables().copy();
            double[] inside =
                    IntStream.range(0, N).mapToDouble(j -> box.upper()[j] / 2).toArray();
            double cutoff = valueOf(cost, x) + (round % 3 == 0 ? 1e-6 : Model.INF);
            OuterApproximation outer = OuterApproximation.of(
                            new Worker(Solves.search(whole, "")), whole, convex, box, inside, cutoff)
                    .orElseThrow();
            double before = outer.estimate(box.copy(), Warm.at(inside, null), cutoff)
                    .bound()
                    .cost();
            Relaxed root = outer.solveRoot(box, cutoff, new Budget(), 100_000_000);
            tightened += root.bound().cost() > before + 0.01 ? 1 : 0;
            assertTrue(box.violation(x) <= 1e-9, "round " + round);
            for (Relaxed relaxed :
                    List.of(root, outer.estimate(new Bounds(x.clone(), x.clone()), root.warm(), Model.INF))) {
                assertTrue(relaxed.bound().cost() <= valueOf(cost, x) + 1e-8, "round " + round);
            }
        }
        assertTrue(tightened > 200, "tightened " + tightened);
    }
}
