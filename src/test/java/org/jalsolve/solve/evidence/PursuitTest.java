package org.jalsolve.solve.evidence;

import static org.junit.jupiter.api.Assertions.assertFalse;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

class PursuitTest {
    /** The cost falls only towards 0, by way of b. Beside it a runs off until it overflows, and its row cannot be mended. */
    @Test
    void anOverflowAtAPositiveCostIsNoEscape() {
        Problem problem = new Model("a", "b", "y")
                .minimise("1e60 * exp(-b)")
                .equal("exp(a) - y", 0)
                .problem();
        Pursuit pursuit = new Pursuit(problem, Engines.metric(problem));
        assertFalse(pursuit.escapes(Dense.of(-100, 100, 0), Dense.of(-200, 100.01, 0)));
    }
}
