package org.jalsolve.solve.engine.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.model.problem.Bounds;
import org.junit.jupiter.api.Test;

/** One entry in [0, ∞) and one in [1, 3], at v = (2, 1.5), so the gaps are 2, 0.5 and 1.5. */
class BarrierTest {
    private final double[] v = {2, 1.5};
    private final Barrier barrier =
            new Barrier(new Bounds(new double[] {0, 1}, new double[] {Double.POSITIVE_INFINITY, 3}), 0.1);

    @Test
    void theGradientIsThatOfTheValue() {
        assertEquals(-Math.log(2 * 0.5 * 1.5), barrier.value(v), 1e-4);
        double[] gradient = new double[2];
        barrier.addGradient(v, gradient);
        for (int j = 0; j < 2; j++) {
            double[] above = v.clone();
            double[] below = v.clone();
            above[j] += 1e-6;
            below[j] -= 1e-6;
            assertEquals(0.1 * (barrier.value(above) - barrier.value(below)) / 2e-6, gradient[j], 1e-9);
        }
    }

    @Test
    void onTheCentralPathTheCurvatureIsMuOverTheSquaredGaps() {
        barrier.centre(v);
        double[] curvature = new double[2];
        barrier.curvature(v, curvature);
        assertArrayEquals(new double[] {0.1 / 4, 0.1 / 0.25 + 0.1 / 2.25}, curvature, 1e-15);
        assertEquals(0, barrier.centralityError(v), 1e-16);
    }

    @Test
    void aStepKeepsAHundredthOfTheNearestGap() {
        assertEquals(1, barrier.fractionToBoundary(v, new double[] {100, 1}));
        assertEquals(0.99 * 0.5 / 2, barrier.fractionToBoundary(v, new double[] {-4, -2}), 1e-15);
    }

    /** With z = 1, the step 2 away from the first bound has dz = (0.1 - 2) / 2 - 1. */
    @Test
    void theMultipliersKeepAHundredthToo() {
        double[] step = {2, 0};
        assertEquals(0.99 / 1.95, barrier.lengths(v, step).dual(), 1e-15);
        barrier.moveMultipliers(v, step, v);
        double[] net = new double[2];
        barrier.netMultipliers(net);
        assertEquals(0.01, net[0], 1e-15);
    }

    @Test
    void aPointOnABoundIsMovedInside() {
        double[] outside = {-1e-30, 3};
        barrier.keepInside(outside);
        assertTrue(outside[0] > 0 && outside[0] < 1e-20);
        assertEquals(Math.nextDown(3.0), outside[1]);
    }
}
