package org.jalsolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class IntegerApiTest {
    /** The nearest point to (1.6, 2.6) with x + y ≤ 4.3. */
    private static final Model BOWL = Model.minimise(
                    new double[2],
                    (x, c) -> {
                        c[0] = x[0] + x[1];
                        return Math.pow(x[0] - 1.6, 2) + Math.pow(x[1] - 2.6, 2);
                    },
                    (x, gradient, jacobian) -> {
                        gradient[0] = 2 * (x[0] - 1.6);
                        gradient[1] = 2 * (x[1] - 2.6);
                        Arrays.fill(jacobian, 1);
                    })
            .withRows(new double[] {Double.NEGATIVE_INFINITY}, new double[] {4.3});

    @Test
    void callbacksAreBranchedOnAndNothingIsProved() {
        Result result = new Solver().solve(BOWL.withIntegers(0));
        assertEquals(0, result.code());
        assertEquals(2, result.x()[0]);
        assertEquals(2.3, result.x()[1], 1e-7);
        assertEquals(-0.6, result.duals()[0], 1e-6);
        assertTrue(result.nodes() > 0 && result.bound().isEmpty());
    }

    @Test
    void theRelaxationIgnoresThem() {
        assertArrayEquals(
                new double[] {1.6, 2.6},
                new Solver()
                        .with("relax_integrality", 1)
                        .solve(BOWL.withIntegers(0, 1))
                        .x(),
                1e-6);
    }

    @Test
    void anUnknownVariableIsRefused() {
        assertThrows(JalsolveException.class, () -> BOWL.withIntegers(2));
    }
}
