package org.jalsolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Sensitivities of a model made of callbacks. */
class SensitivityApiTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** Maximises -(x - p)² - 2 (y - p)² with x + y = 0, where p is fixed at 3. So x = -p/3, and the dual is 8p/3. */
    private static final Model FIRST_ORDER = Model.maximise(
                    new double[3],
                    (x, c) -> {
                        c[0] = x[0] + x[1];
                        return -Math.pow(x[0] - x[2], 2) - 2 * Math.pow(x[1] - x[2], 2);
                    },
                    (x, gradient, jacobian) -> {
                        gradient[0] = -2 * (x[0] - x[2]);
                        gradient[1] = -4 * (x[1] - x[2]);
                        gradient[2] = -gradient[0] - gradient[1];
                        jacobian[0] = 1;
                        jacobian[1] = 1;
                    })
            .withRows(new double[1], new double[1])
            .withBounds(new double[] {-INF, -INF, 3}, new double[] {INF, 3, 3});

    private static final Model MODEL = FIRST_ORDER.withHessian((x, weight, y, hessian) -> {
        double[] entries = {-2, 0, -4, 2, 4, -6};
        Arrays.setAll(hessian, k -> weight * entries[k]);
    });

    @Test
    void eachPerturbationHasItsEstimate() {
        int[] p = {2};
        Result result =
                new Solver().solve(MODEL.withPerturbation(p, new double[] {6}).withPerturbation(p, new double[] {12}));
        Estimate near = result.estimates().get(0);
        assertArrayEquals(new double[] {-2, 2, 6}, near.x(), 1e-6);
        assertArrayEquals(new double[] {16}, near.duals(), 1e-6);
        assertFalse(near.changesActiveSet() || result.isDegenerate());

        Estimate far = result.estimates().get(1);
        assertArrayEquals(new double[] {-3, 3, 12}, far.x(), 1e-6);
        assertEquals(6, far.reducedCosts()[1], 1e-5);
        assertTrue(far.changesActiveSet() && far.step() == 2);
    }

    @Test
    void theReducedHessianIsThatOfTheCost() {
        Result result = new Solver().solve(MODEL.withReducedHessian(0));
        assertEquals(6, result.reducedHessian().orElseThrow()[0][0], 1e-9);
        assertEquals(1 / 6.0, result.inverseReducedHessian().orElseThrow()[0][0], 1e-9);
    }

    @Test
    void withoutAHessianTheReasonSaysSo() {
        Result result = new Solver().solve(FIRST_ORDER.withReducedHessian(0));
        assertTrue(result.isSolved()
                && result.reducedHessian().isEmpty()
                && result.reason().contains("need second derivatives"));
    }

    @Test
    void badParametersAreRefused() {
        double[] one = {1};
        assertThrows(JalsolveException.class, () -> MODEL.withPerturbation(new int[] {3}, one));
        assertThrows(JalsolveException.class, () -> MODEL.withPerturbation(new int[2], one));
        assertThrows(JalsolveException.class, () -> new Solver().solve(MODEL.withPerturbation(new int[1], one)));
    }
}
