package org.jalsolve.front.run;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the search, an ending that is no success names a constraint or a variable. */
class EndingsTest {
    private static Model model() {
        return new Model("culprit", "whole").rowNames("culprit_a", "culprit_b", "culprit_c");
    }

    private static void assertNamed(Model model, String phrases) {
        Result result = Searches.solve(model, Solves.options(phrases));
        assertFalse(result.status().isSolved(), result.reason());
        assertTrue(result.reason().contains("culprit"), result.status() + ": " + result.reason());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "method=nested", "starts=3", "global=yes", "global=yes max_nodes=1"})
    void inEverySearch(String phrases) {
        for (int integers = 0; integers <= 1; integers++) {
            assertNamed(
                    model().minimise("whole")
                            .atMost("culprit^2 + whole^2", 1)
                            .atLeast("culprit + whole", 1.5)
                            .integers(integers),
                    phrases);
            assertNamed(
                    model().minimise("whole^2 - culprit")
                            .atLeast("culprit - whole", 0)
                            .bounds(1, 0, 3)
                            .integers(integers),
                    phrases);
            assertNamed(
                    model().minimise("whole")
                            .atLeast("log(-1 - culprit^2) + whole", 0)
                            .box(-3, 3)
                            .integers(integers),
                    phrases);
        }
    }

    @Test
    void withNoIntegerPoint() {
        assertNamed(
                model().minimise("whole")
                        .equal("2 * whole + culprit", 1)
                        .bounds(0, 0, 0.5)
                        .integers(1),
                "");
        assertNamed(
                model().minimise("whole").equal("2 * whole + 4 * culprit", 1).integers(2), "");
    }

    @Test
    void atALimit() {
        assertNamed(
                model().minimise("100 * (whole - culprit^2)^2 + (1 - culprit)^2")
                        .start(-1.2, 1),
                "max_iter=2");
        assertNamed(model().minimise("whole").equal("exp(culprit) + whole^2", 2).start(9, 9), "max_iter=2");
    }
}
