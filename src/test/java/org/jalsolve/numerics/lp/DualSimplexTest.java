package org.jalsolve.numerics.lp;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jalsolve.numerics.lp.DualSimplex.Ending;
import org.jalsolve.numerics.support.Vectors;
import org.junit.jupiter.api.Test;

/** Each ending is checked by its own certificate, in plain arithmetic, while rows, bounds and costs keep changing. */
class DualSimplexTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final Random random = new Random(1);

    private Row randomRow(double[] inside) {
        double[] dense = new double[inside.length];
        for (int k = 0; k < 4; k++) {
            dense[random.nextInt(dense.length)] = random.nextInt(-3, 4);
        }
        double value = Vectors.dot(dense, inside);
        return switch (random.nextInt(5)) {
            case 0 -> Row.of(dense, dense.length, value, value);
            case 1 -> Row.of(dense, dense.length, value - random.nextInt(2), value + 1);
            case 2 -> Row.of(dense, dense.length, value - random.nextInt(2), INF);
            default -> Row.of(dense, dense.length, -INF, value + random.nextInt(2));
        };
    }

    /** The least value of the Lagrangian over the bounds. */
    private static double dualValue(DualSimplex program, double[] cost, double[] lower, double[] upper) {
        double[] y = program.multipliers();
        double[] slopes = cost.clone();
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            Row row = program.row(i);
            sum += abs(y[i]) < 1e-8 ? 0 : y[i] * row.against(y[i]);
            for (int p = 0; p < row.index().length; p++) {
                slopes[row.index()[p]] -= y[i] * row.value()[p];
            }
        }
        for (int j = 0; j < slopes.length; j++) {
            sum += abs(slopes[j]) < 1e-8 ? 0 : slopes[j] * (slopes[j] > 0 ? lower[j] : upper[j]);
        }
        return sum;
    }

    @Test
    void everyEndingHasItsCertificate() {
        Map<Ending, Integer> endings = new HashMap<>();
        for (int seed = 0; seed < 300; seed++) {
            int n = 2 + random.nextInt(seed % 10 == 0 ? 120 : 20);
            double[] inside = random.ints(n, -2, 3).asDoubleStream().toArray();
            DualSimplex program = new DualSimplex(random.doubles(n, 0.1, 10).toArray());
            IntStream.range(0, n).forEach(k -> program.add(randomRow(inside)));
            List<Basis> earlier = new ArrayList<>();
            double[] cost = new double[n];
            for (int change = 0; change < 12; change++) {
                if (change % 5 == 0) {
                    cost = random.ints(n, -2, 3).asDoubleStream().toArray();
                    program.setCost(cost);
                }
                double[] lower = new double[n];
                double[] upper = new double[n];
                for (int j = 0; j < n; j++) {
                    lower[j] = random.nextInt(6) == 0
                            ? -INF
                            : inside[j] - random.nextInt(3) + (random.nextInt(2 * n) == 0 ? 3 : 0);
                    upper[j] = random.nextInt(6) == 0 ? INF : max(lower[j], inside[j] + random.nextInt(3));
                }
                program.setBounds(lower, upper);
                program.add(randomRow(inside));
                if (change % 3 == 2) {
                    program.removeIdle(n / 2, 1);
                    program.restore(earlier.get(random.nextInt(earlier.size())));
                }
                Ending ending = program.solve(INF, 50 * n);
                check(ending, program, cost, lower, upper, "seed " + seed + ", change " + change);
                endings.merge(ending, 1, Integer::sum);
                earlier.add(program.basis());
            }
        }
        assertEquals(Set.of(Ending.OPTIMAL, Ending.INFEASIBLE, Ending.UNBOUNDED), endings.keySet());
        assertTrue(endings.get(Ending.OPTIMAL) > 1000, endings.toString());
    }

    private static void check(
            Ending ending, DualSimplex program, double[] cost, double[] lower, double[] upper, String name) {
        double[] x = program.point();
        if (ending == Ending.INFEASIBLE) {
            assertTrue(dualValue(program, new double[x.length], lower, upper) > 0, name);
            return;
        }
        for (int i = 0; i < program.rows(); i++) {
            assertTrue(program.row(i).excess(x) <= 1e-7 + 1e-12 * Vectors.normInf(x), name);
        }
        if (ending == Ending.UNBOUNDED) {
            assertTrue(Vectors.dot(cost, x) < -1e3, name);
        } else {
            assertEquals(dualValue(program, cost, lower, upper), Vectors.dot(cost, x), 1e-6, name);
        }
    }

    @Test
    void aRowOfTheTableauHasItsOwnColumnAndNoOtherBasicOne() {
        DualSimplex program = new DualSimplex(new double[] {1, 8});
        program.setCost(new double[] {-1, -1});
        program.setBounds(new double[] {0, 0}, new double[] {9, 9});
        program.add(Row.of(new double[] {2, 1}, 2, -INF, 4));
        program.add(Row.of(new double[] {1, 3}, 2, -INF, 7));
        program.stopWhen(() -> true);
        assertEquals(Ending.UNFINISHED, program.solve(INF, 9));
        program.stopWhen(() -> false);
        assertEquals(Ending.CUT_OFF, program.solve(-17, 9));
        assertEquals(Ending.OPTIMAL, program.solve(INF, 9));
        assertArrayEquals(new double[] {1, 2}, program.point(), 1e-12);
        assertArrayEquals(new double[] {-0.2, 0.4}, program.tableauWeights(1), 1e-12);
    }
}
