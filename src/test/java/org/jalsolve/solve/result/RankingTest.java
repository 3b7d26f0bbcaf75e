package org.jalsolve.solve.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jalsolve.model.problem.Problem.Goal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankingTest {
    private record Entry(Quality quality, double objective, Errors errors) implements Ranking.Candidate {}

    private static final Ranking LOCAL = Ranking.of(Goal.MINIMISE, 1);

    private static Entry feasible(Quality quality, double objective) {
        return new Entry(quality, objective, new Errors(0, 0, 0));
    }

    private static Entry violating(Quality quality, double violation) {
        return new Entry(quality, -1e9, Errors.ofViolation(violation));
    }

    @Test
    void ordersTheKindsOfPoint() {
        List<Entry> order = List.of(
                feasible(Quality.UNBOUNDED, 9),
                feasible(Quality.ACCEPTABLE, 1),
                feasible(Quality.OPTIMAL, 2),
                feasible(Quality.ACCEPTABLE, 2 - 1e-7),
                feasible(Quality.FEASIBLE, -5),
                feasible(Quality.FEASIBLE, -4),
                violating(Quality.VIOLATING, 0.09),
                violating(Quality.LOCALLY_INFEASIBLE, 1),
                violating(Quality.VIOLATING, 0.11),
                violating(Quality.UNDEFINED, Double.NaN));
        for (int a = 0; a < order.size(); a++) {
            for (int b = 0; b < order.size(); b++) {
                assertEquals(a < b, LOCAL.isBetter(order.get(a), order.get(b)), a + " against " + b);
            }
        }
    }

    @Test
    void theSameOptimumReachedTwiceIsATie() {
        assertEquals(0, LOCAL.compare(feasible(Quality.OPTIMAL, 1000), feasible(Quality.OPTIMAL, 1000.0005)));
    }

    @Test
    void aGainWithinTheGapOfAnAcceptablePointIsNone() {
        assertTrue(LOCAL.isBetter(
                feasible(Quality.OPTIMAL, 0), new Entry(Quality.ACCEPTABLE, -1e-4, new Errors(1e-8, 0, 2e-4))));
    }

    @Test
    void aGlobalSearchPrefersTheBetterObjective() {
        assertTrue(new Ranking(Goal.MAXIMISE, 1, 1e-6, true)
                .isBetter(feasible(Quality.FEASIBLE, 3), feasible(Quality.OPTIMAL, 2)));
    }

    @ParameterizedTest
    @CsvSource({
        "ITERATION_LIMIT, ACCEPTABLE, ACCEPTABLE",
        "ITERATION_LIMIT, LOCALLY_INFEASIBLE, LOCALLY_INFEASIBLE",
        "ITERATION_LIMIT, FEASIBLE, ITERATION_LIMIT",
        "TIME_LIMIT, OPTIMAL, TIME_LIMIT",
        "INTERRUPTED, PROVED_INFEASIBLE, PROVED_INFEASIBLE",
        "VIOLATION_STATIONARY, FEASIBLE, STALLED",
        "CONVERGED, VIOLATING, STALLED"
    })
    void theStatusJoinsTheCauseAndThePoint(Termination termination, Quality quality, Status expected) {
        assertEquals(expected, Status.of(termination, quality));
    }
}
