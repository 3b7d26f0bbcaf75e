package org.jalsolve.solve.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.Vectors;
import org.junit.jupiter.api.Test;

/** Whatever a linear program says, the bound must hold. */
class LinearBoundTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final CostSteps ANY = new CostSteps(new double[] {1, 0}, new boolean[1]);

    @Test
    void noMultipliersExcludeAFeasiblePoint() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            double[] x = random.ints(3, -3, 4).asDoubleStream().toArray();
            Bounds box = Bounds.none(3);
            List<Row> rows = new ArrayList<>();
            for (int k = 0; k < 3; k++) {
                box.narrow(k, x[k] - random.nextInt(2), random.nextInt(5) == 0 ? INF : x[k] + random.nextInt(2));
                double[] dense = random.ints(3, -2, 3).asDoubleStream().toArray();
                double value = Vectors.dot(dense, x);
                rows.add(Row.of(dense, 3, random.nextBoolean() ? value : -INF, value + random.nextInt(2)));
            }
            double[] y = random.ints(3, -2, 3).mapToDouble(k -> k / 3.0).toArray();
            double[] cost = random.ints(4, -2, 3).mapToDouble(k -> 0.3 * k).toArray();
            double value = Vectors.dot(x, cost) + cost[3];
            CostSteps steps = new CostSteps(cost, new boolean[] {true, true, true});
            double cutoff = value + 1e-9;
            LinearBound bound = new LinearBound(cost, rows::get, y, box, x);
            assertFalse(bound.onCost(steps, cutoff).reaches(cutoff));
            bound.narrow(box, new int[] {0, 1, 2}, steps.enoughFor(cutoff));
            assertEquals(0, box.violation(x));
            assertEquals(Bound.NONE, new LinearBound(new double[4], rows::get, y, box, x).asContradiction());
        }
    }

    /** x ≥ 1 + excess, in a box that ends at 1. */
    private static Bound contradiction(double excess) {
        Row row = new Row(new int[] {0}, new double[] {1}, 1 + excess, INF, 1e-7, true);
        Bounds box = new Bounds(new double[] {0}, new double[] {1});
        return new LinearBound(new double[2], i -> row, new double[] {1}, box, new double[1]).asContradiction();
    }

    @Test
    void aContradictionIsAProofOnlyBeyondTheSlack() {
        assertEquals(Bound.NONE, contradiction(1e-11));
        assertEquals(
                List.of(INF, Bound.Grade.CONVEX),
                List.of(contradiction(1e-8).cost(), contradiction(1e-8).grade()));
        assertEquals(
                List.of(INF, Bound.Grade.PROVED),
                List.of(contradiction(1e-6).cost(), contradiction(1e-6).grade()));
    }

    @Test
    void aSlopeThatHasNotCancelledIsFollowedForEver() {
        Bounds box = new Bounds(new double[] {0}, new double[] {INF});
        LinearBound bound = new LinearBound(new double[] {-1e-30, 0}, i -> null, new double[0], box, new double[1]);
        assertEquals(-INF, bound.onCost(ANY, 0).cost());
    }

    @Test
    void aBoundRisesToTheNextValueOfAWholeCost() {
        Row row = Row.of(new double[] {2, 2}, 2, 3, INF);
        double[] cost = {0.1, 0.1, 5};
        Bounds box = new Bounds(new double[2], new double[] {9, 9});
        LinearBound bound = new LinearBound(cost, i -> row, new double[] {0.05}, box, new double[2]);
        assertEquals(
                5.2,
                bound.onCost(new CostSteps(cost, new boolean[] {true, true}), 5.19)
                        .cost(),
                1e-9);
        assertEquals(
                5.15,
                bound.onCost(new CostSteps(cost, new boolean[] {true, false}), 5.19)
                        .cost(),
                1e-9);
    }
}
