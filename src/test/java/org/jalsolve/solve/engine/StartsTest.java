package org.jalsolve.solve.engine;

import static org.jalsolve.testing.Solves.INF;
import static org.jalsolve.testing.Solves.assertSolved;
import static org.jalsolve.testing.Solves.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one attempt makes of a start: one near the answer, one far from it, and one beside a root. */
class StartsTest {
    private static final String ONCE = "attempts=1 presolve=no ";
    private static final String NEAR = "The start is near a solution.";

    private final Solves.Recorder log = new Solves.Recorder();

    /** The optimum is x0 = x1 = √(area), with x2 and x3 on their bounds and a slack row. */
    private static Model rectangle(double area) {
        return new Model(4)
                .minimise("x0 + x1 + x2 - x3")
                .equal("x0 * x1 + 0.1 * x2^2", area)
                .atMost("x0^2 + x3", 50)
                .box(0, INF)
                .bounds(3, 0, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "warm_start_init_point=yes"})
    void theAnswerOfANearbyModelIsUsedWithoutItsDuals(String options) {
        Result result = solve(rectangle(2.04 * 2.04).start(2, 2, 0, 3), ONCE + options, log);
        assertSolved(result, 1.08, 2.04, 2.04, 0, 3);
        assertTrue(log.notes.contains(NEAR));
        assertTrue(result.effort().iterations() <= 4, result.effort().iterations() + " iterations");
        assertTrue(log.rows.get(0).mu() <= 1e-4);
    }

    @Test
    void aFeasibleStartThatIsNotStationaryIsNotNear() {
        assertSolved(solve(rectangle(4).start(1, 4, 0, 3), ONCE, log), 1, 2, 2, 0, 3);
        assertFalse(log.notes.contains(NEAR));
    }

    @Test
    void norOneOnABoundThatTheObjectivePullsAwayFrom() {
        assertSolved(solve(rectangle(4).start(2, 2, 0, 0), ONCE, log), 1, 2, 2, 0, 3);
        assertFalse(log.notes.contains(NEAR));
    }

    @Test
    void norOneThatNeedsALongStepToTheRows() {
        assertSolved(solve(rectangle(16).start(2, 2, 0, 3), ONCE, log), 5, 4, 4, 0, 3);
        assertFalse(log.notes.contains(NEAR));
    }

    @Test
    void aNearStartOnASaddleIsLeft() {
        Model saddle = new Model(2).minimise("x0 - (x1 - 1)^2").box(0, 2).start(0, 1);
        assertEquals(-1, solve(saddle, ONCE, log).objective(), 1e-7);
        assertTrue(log.notes.contains(NEAR));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(x1 - 1)^3 + x0^2", "(x1 - 1)^3 + x0"})
    void soIsOneOnAnInflection(String objective) {
        Model cubic = new Model(2)
                .minimise(objective)
                .bounds(0, 0, 1)
                .bounds(1, -5, 2)
                .start(0, 1);
        assertEquals(-216, solve(cubic, ONCE).objective(), 1e-5);
    }

    @Test
    void aFeasibleStartOfAModelWithoutAnObjectiveIsItsAnswer() {
        Result result = solve(new Model(3).equal("x0 + x1 + x2", 6).box(0, 100).start(1, 2, 3), ONCE);
        assertSolved(result, 0, 1, 2, 3);
        assertEquals(0, result.effort().iterations());
    }

    @Test
    void aFirstNewtonStepFromZeroMayBeFarTooLong() {
        assertSolved(solve(new Model(1).equal("exp(x0)", 100), ONCE, log), 0, Math.log(100));
        assertTrue(log.notes.contains("Finished by Newton's method."));
    }

    /** An LP with a planted solution, whose entries are of this size. Returns the model, and puts its optimum first. */
    private static Model planted(double size, double[] optimum) {
        SplittableRandom random = new SplittableRandom(7);
        int n = 24;
        int m = 10;
        double[] x = random.doubles(n, 0.1 * size, size).toArray();
        double[] cost = random.doubles(n, 0.1, 1).toArray();
        Arrays.fill(x, m, n, 0);
        Arrays.fill(cost, 0, m, 0);
        Model model = new Model(n).box(0, INF);
        for (int i = 0; i < m; i++) {
            double[] row = random.doubles(n, -1, 1).toArray();
            double y = random.nextDouble(-1, 1);
            double side = 0;
            for (int j = 0; j < n; j++) {
                side += row[j] * x[j];
                cost[j] += y * row[j];
            }
            model.equal(Model.sum(n, j -> "(" + row[j] + ") * x" + j), side);
            optimum[0] += y * side;
        }
        return model.minimise(Model.sum(n, j -> "(" + cost[j] + ") * x" + j));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e3, 1e6})
    void anLpTakesFewStepsHoweverFarItsSolution(double size) {
        double[] optimum = {0};
        Result result = solve(planted(size, optimum), ONCE + "nlp_scaling_method=none", log);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(optimum[0], result.objective(), 1e-7 * size);
        assertTrue(result.effort().iterations() <= 10, result.effort().iterations() + " iterations");
    }

    @Test
    void aUsersFirstMuKeepsTheStart() {
        solve(planted(1e3, new double[1]), ONCE + "mu_init=0.5", log);
        assertEquals(0.5, log.rows.get(0).mu());
    }

    /** Each corner of the segment is a minimum, and the start chooses. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 7})
    void aGivenStartOnLinearRowsKeepsItsValley(double first) {
        Model concave =
                new Model(2).minimise("x0 * x1").equal("x0 + x1", 10).box(0, 10).start(first, 10.5 - first);
        double end = first < 5 ? 0 : 10;
        assertSolved(solve(concave, ONCE + "second_opinion=no"), 0, end, 10 - end);
    }

    /**
     * Wächter and Biegler's example, Math. Programming 88 (2000): Newton steps that stay inside the bounds cannot reach the
     * feasible points, which have x0 ≥ 5.
     */
    @ParameterizedTest
    @ValueSource(strings = {"phr", "cosh", "hyperbolic"})
    void theFeasibilityModeFreesAJam(String lagrangian) {
        Model jam = new Model(3)
                .minimise("x0")
                .equal("x0^2 - x1", 1)
                .equal("x0 - x2", 5)
                .bounds(1, 0, INF)
                .bounds(2, 0, INF)
                .start(-5, 1, 1);
        assertSolved(solve(jam, ONCE + "lagrangian=" + lagrangian, log), 5, 5, 24, 0);
        assertEquals(
                List.of("feasibility", "optimality"),
                log.rows.stream()
                        .map(Iteration::event)
                        .filter(event -> event.endsWith("ity"))
                        .limit(2)
                        .toList());
    }

    /** The roots have x0 - x1 = 0 or ±√3, so x0 = 2 is the nearest. The start lies beside a turning point of the cubic. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, -1e-5, 3e-6, -3e-6})
    void aNearlySingularStartEndsAtTheNearestRoot(double offset) {
        Model model = new Model(3)
                .equal("(x0 - x1)^3 - 3 * (x0 - x1) + x2", 100)
                .equal("x1", 2)
                .equal("x2", 100)
                .start(2.2 + offset, 1.2, 100);
        assertSolved(solve(model, ONCE), 0, 2, 2, 100);
    }

    /** The rows differ by 1e-4 in two traces, so in the sizes of the start the Jacobian has a singular value of 1e-12. */
    @Test
    void aNearlySolvedSystemWithATraceEndsAtOnce() {
        Model model = new Model(3)
                .maximise("x0 + x1")
                .equal("x0 + x1 + x2", 1)
                .equal("x0^2 + 0.9999 * x1 + x2", 1)
                .equal("x0 + x1 + 1.0001 * x2", 1 + 4e-12)
                .start(1, 2e-8, 2e-8);
        Result result = solve(model, ONCE, log);
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.effort().iterations() <= 2, result.effort().iterations() + " iterations");
    }

    @Test
    void aRootFarFromAStartThatNearlySolvedTheSystemIsPointedOut() {
        Model parallel = new Model("a", "b").equal("a + b", 2).equal("a + 1.0001 * b", 2.0005);
        Result far = solve(parallel.start(1, 1), ONCE);
        assertSolved(far, 0, -3, 5);
        assertTrue(far.reason().contains("the solution lies far from it"), far.reason());
        assertEquals("", solve(parallel.start(-3.01, 5.01), ONCE).reason());
        assertEquals("", solve(parallel.start(7, 7), ONCE).reason());
    }

    /** Each step halves the first row and doubles x0, which quadruples what the second row is off by. */
    @Test
    void newtonStepsThatDivergeAreGivenUp() {
        solve(new Model(2).equal("1 / x0", 0).equal("x1 - 10 * x0^2", 0).start(1, 10), ONCE + "max_iter=40", log);
        long points = log.rows.stream()
                .filter(row -> row.phase() == Iteration.Phase.NEWTON)
                .count();
        assertTrue(points > 10 && points <= 12, points + " points");
    }
}
