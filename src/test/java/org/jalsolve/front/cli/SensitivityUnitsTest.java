package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.stream.Stream;
import org.jalsolve.model.nl.Suffix;
import org.jalsolve.testing.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Estimates follow the active set, and say so, whatever the units. In its unit, x is p less 1 as far as 0 allows. */
class SensitivityUnitsTest extends CommandFixture {
    static Stream<Arguments> cases() {
        double[][] scales = {
            {1, 1, 1}, {1e12, 1, 1}, {1, 1e8, 1e-5}, {1e-8, 1, 1}, {1, 1e-9, 1}, {1e9, 1e-7, 1e3}, {1e-6, 1e10, 1e-8}
        };
        return Stream.of(scales)
                .flatMap(s -> Stream.of(false, true).map(isRow -> Arguments.of(s[0], s[1], s[2], isRow)));
    }

    /** Moves p, and returns the estimate of x in its unit. */
    private double estimate(
            double pUnit, double xUnit, double cost, boolean isRow, double from, double to, String check)
            throws IOException {
        String x = "x / " + xUnit;
        Model model = new Model("p", "x", "y")
                .minimise(cost + " * (3 * (" + x + " - p / " + pUnit + " + 1)^2 + (y - " + x + ")^2)")
                .equal("p", from * pUnit)
                .start(from * pUnit)
                .suffix(Suffix.Target.VARIABLES, "sens_state_1", 1)
                .suffix(Suffix.Target.VARIABLES, "sens_state_value_1", to * pUnit);
        Answer answer = solve(
                isRow ? model.atLeast("x + " + xUnit + " * y", 0) : model.bounds(1, 0, INF),
                "run_sens=yes",
                "sens_boundcheck=" + check);
        answer.assertSolved();
        assertEquals(from < 1 != to < 1, answer.message().contains("active set"), answer.message());
        return answer.suffixes().get("sens_sol_state_1")[1] / xUnit;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anEstimateStopsAtABoundOrRow(double pUnit, double xUnit, double cost, boolean isRow) throws IOException {
        // On the row y = -x, so x minimises 3 (x + 0.75)^2 + 4 x^2.
        assertEquals(isRow ? -0.75 * 3 / 7 : 0, estimate(pUnit, xUnit, cost, isRow, 2.5, 0.25, "yes"), 1e-3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anEstimateLeavesOne(double pUnit, double xUnit, double cost, boolean isRow) throws IOException {
        assertEquals(1.5, estimate(pUnit, xUnit, cost, isRow, 0.25, 2.5, "yes"), 1e-3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anEstimateThatMayCrossOneSaysSo(double pUnit, double xUnit, double cost, boolean isRow) throws IOException {
        assertEquals(-0.75, estimate(pUnit, xUnit, cost, isRow, 2.5, 0.25, "no"), 1e-3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anEstimateThatMeetsNoneSaysNothing(double pUnit, double xUnit, double cost, boolean isRow) throws IOException {
        assertEquals(1, estimate(pUnit, xUnit, cost, isRow, 2.5, 2, "yes"), 1e-3);
    }
}
