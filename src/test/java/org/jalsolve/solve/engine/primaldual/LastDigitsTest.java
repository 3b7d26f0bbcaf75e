package org.jalsolve.solve.engine.primaldual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

class LastDigitsTest {
    private static final int PIPES = 8;

    /** A chain of pipes in pascals: the last digit of a squared pressure is 0.004 or more, and that of a loss far less. */
    @Test
    void rowsWithHugeTermsEndWithinWhatTheirFinestVariableAllows() {
        Model model = new Model(2 * PIPES + 1).minimise("x" + PIPES + " / 1e6");
        double[] start = new double[2 * PIPES + 1];
        for (int k = 0; k <= PIPES; k++) {
            model.bounds(k, 5e6, 7.5e6);
            start[k] = 6e6;
        }
        for (int k = 0; k < PIPES; k++) {
            String flow = "x" + (PIPES + 1 + k);
            model.equal("x" + (k + 1) + "^2 - x" + k + "^2 - 3.3e11 * " + flow + "^2", 0)
                    .equal(flow, 0.5 + k / 17.0);
            start[PIPES + 1 + k] = 1;
        }
        Result result = Solves.solve(model.start(start), "presolve=no");
        assertEquals(Status.OPTIMAL, result.status());
        double[] x = result.solution().x();
        assertEquals(5e6, x[0], 1);
        for (int k = 0; k < PIPES; k++) {
            double flow = x[PIPES + 1 + k];
            assertEquals(0, x[k + 1] * x[k + 1] - x[k] * x[k] - 3.3e11 * flow * flow, 1e-3);
        }
    }
}
