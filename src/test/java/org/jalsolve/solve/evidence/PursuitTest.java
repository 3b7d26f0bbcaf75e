package org.jalsolve.solve.evidence;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PursuitTest {
    /** The cost falls only towards its constant, by way of b. Beside it a runs off until it overflows, and its row cannot be mended. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "5e16", "1e17"})
    void anOverflowBesideTheCostIsNoEscape(String constant) {
        Problem problem = new Model("a", "b", "y")
                .minimise("1e60 * exp(-b) - " + constant)
                .equal("exp(a) - y", 0)
                .problem();
        Pursuit pursuit = new Pursuit(problem, Engines.metric(problem));
        assertFalse(pursuit.escapes(Dense.of(-100, 100, 0), Dense.of(-200, 100.01, 0)));
    }

    @Test
    void anOverflowThatTheCostNeedsIsAnEscape() {
        Problem problem =
                new Model("a", "y").minimise("-a").equal("exp(a) - y", 0).problem();
        Pursuit pursuit = new Pursuit(problem, Engines.metric(problem));
        assertTrue(pursuit.escapes(Dense.of(5, Math.exp(5)), Dense.of(6, Math.exp(6))));
    }
}
