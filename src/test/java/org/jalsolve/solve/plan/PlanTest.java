package org.jalsolve.solve.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jalsolve.model.Formulation;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.engine.core.OtherMinima;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.evidence.Evidence.Kind;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the plan, against an engine that says what each test tells it to. The judge is the real one. */
class PlanTest {
    private static final String COLD = "a cold start";
    private static final String WEAK_BARRIER = "a weak barrier";
    private static final String RANDOM = "a random start";
    private static final String FROM_BEST = "a start at the best point";

    /** Answers for {@link #gap}. */
    private static final Reply STALLED = says(Kind.POINT, Dense.of(0.25));

    private static final Reply FEASIBLE = says(Kind.POINT, Dense.of(3));
    private static final Reply INFEASIBLE = says(Kind.FARKAS, Dense.of(0), -1);
    private static final Reply OPTIMAL = says(Kind.STATIONARY, Dense.of(1), -0.5);

    private interface Reply extends Function<Step, Attempt> {}

    private final List<Step> steps = new ArrayList<>();
    private final Solves.Recorder log = new Solves.Recorder();
    private final Account account = new Account(new Budget(), log, 100);

    /** Its local minima are 1 and -2. Between them the violation is stationary at 0. */
    private static Model gap(double scale) {
        return new Model(1)
                .minimise(scale + " * x0")
                .atLeast("x0^2", 1)
                .bounds(0, -2, 5)
                .start(0.5);
    }

    private static Reply says(Kind kind, double[] x, double... y) {
        return step -> new Attempt(Engines.claim(step.form().problem(), kind, x, y), "", OtherMinima.NO_SIGN, 1, false);
    }

    private static Reply nonconvex(Reply reply) {
        return step -> new Attempt(reply.apply(step).evidence(), "", OtherMinima.CURVATURE, 1, false);
    }

    /** The answer of an attempt that meets the iteration limit or an interrupt. */
    private Reply stopped(Termination cause, Reply reply) {
        return step -> {
            if (cause == Termination.INTERRUPTED) {
                account.budget().cancel();
            }
            while (step.task.account().limit().isEmpty()) {
                account.effort().countIteration();
            }
            return new Attempt(
                    Evidence.of(Kind.POINT, cause, reply.apply(step).evidence().at()),
                    "",
                    OtherMinima.NO_SIGN,
                    1,
                    false);
        };
    }

    /** Each attempt takes one iteration, and the last reply is repeated. */
    private Result solve(Model given, String options, Reply... script) {
        steps.clear();
        Formulation model = given.formulation();
        return Solves.local(model, Policy.THOROUGH, options)
                .solve(model.problem().variables(), model.problem().start(), account, step -> {
                    steps.add(step);
                    assertTrue(steps.size() < 50, "the plan does not end");
                    account.effort().countIteration();
                    return script[Math.min(steps.size(), script.length) - 1].apply(step);
                });
    }

    private List<String> tried() {
        return steps.stream().map(step -> step.strategy.description()).toList();
    }

    private static void assertEnds(Result result, Status status, double... x) {
        assertEquals(status, result.status(), result.reason());
        assertArrayEquals(x, result.solution().x());
    }

    @Test
    void aSuccessNeedsOneAttempt() {
        assertEnds(solve(gap(1), "", OPTIMAL), Status.OPTIMAL, 1);
        assertEquals(List.of(COLD), tried());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void theTableIsReadFromTheTopUpToTheAttemptsAllowed(int attempts) {
        assertEnds(solve(gap(1), "attempts=" + attempts, INFEASIBLE), Status.LOCALLY_INFEASIBLE, 0);
        assertEquals(List.of(COLD, RANDOM, RANDOM, RANDOM, RANDOM).subList(0, attempts), tried());
    }

    @Test
    void randomStartsDifferAndLieWithinTheBounds() {
        solve(gap(1), "attempts=4", INFEASIBLE);
        double[] starts =
                steps.stream().mapToDouble(step -> step.task.start().x()[0]).toArray();
        assertEquals(
                4,
                Arrays.stream(starts).filter(x -> x >= -2 && x <= 5).distinct().count());
    }

    @Test
    void theWholePlanHasAtMostSevenLines() {
        assertTrue(Policy.THOROUGH.lines().size()
                        + List.of(Policy.POLISH, Policy.FROM_BEST).size()
                <= 7);
    }

    /** At 1.001 the row's multiplier is -1 / 2.002. */
    @Test
    void aStartNearASolutionIsTriedWarmWithMultipliersOfItsOwn() {
        solve(gap(1).start(1.001), "attempts=1", STALLED);
        assertEquals(List.of("a warm start", COLD), tried());
        assertEquals(-1 / 2.002, steps.get(0).task.start().y()[0], 1e-4);
        assertEquals(0, steps.get(1).task.start().y()[0]);
    }

    @Test
    void noSecondOpinionFollowsANearStartEvenIfThatFailed() {
        solve(gap(1).start(1.001), "", nonconvex(OPTIMAL));
        assertEquals(List.of("a warm start"), tried());
        solve(gap(1).start(1.001), "", STALLED, nonconvex(OPTIMAL));
        assertEquals(List.of("a warm start", COLD), tried());
    }

    @Test
    void norOneThatWasCostlyOrShowedNoOtherMinima() {
        solve(gap(1), "", step -> new Attempt(OPTIMAL.apply(step).evidence(), "", OtherMinima.CURVATURE, 1e9, false));
        assertEquals(List.of(COLD), tried());
        solve(gap(1), "", OPTIMAL);
        assertEquals(List.of(COLD), tried());
    }

    @ParameterizedTest
    @CsvSource({"CURVATURE, true", "ELSEWHERE, false"})
    void aSecondOpinionKeepsTheStartUnlessTheMinimaLieElsewhere(OtherMinima sign, boolean keepsStart) {
        solve(gap(1), "", step -> new Attempt(OPTIMAL.apply(step).evidence(), "", sign, 1, false));
        assertEquals(List.of(COLD, WEAK_BARRIER), tried());
        assertEquals(keepsStart, steps.get(1).task.start().x()[0] == 0.5);
    }

    @Test
    void aSecondOpinionThatTheUserAsksForAlwaysRuns() {
        solve(
                gap(1),
                "second_opinion=yes",
                step -> new Attempt(OPTIMAL.apply(step).evidence(), "", OtherMinima.NO_SIGN, 1e12, false));
        assertEquals(List.of(COLD, WEAK_BARRIER), tried());
        solve(gap(1).start(1.001), "second_opinion=yes", OPTIMAL);
        assertEquals(List.of("a warm start", WEAK_BARRIER), tried());
    }

    @Test
    void aWarmStartAndNewtonsMethodComeFirstAndAreNotCounted() {
        solve(new Model(1).equal("x0^3", 8), "attempts=1 warm_start_init_point=yes", STALLED);
        assertEquals(List.of("Newton's method", "a warm start", COLD), tried());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aFeasiblePointFromAnyAttemptIsTheNextStart(int failures) {
        Reply[] script = new Reply[failures + 2];
        Arrays.fill(script, INFEASIBLE);
        script[failures] = FEASIBLE;
        script[failures + 1] = OPTIMAL;
        assertEnds(solve(gap(1), "attempts=8", script), Status.OPTIMAL, 1);
        assertEquals(FROM_BEST, tried().get(failures + 1));
        assertArrayEquals(Dense.of(3), steps.get(failures + 1).task.start().x());
    }

    @Test
    void soIsTheLeastViolatedPointOfAStall() {
        solve(gap(1), "attempts=3", STALLED);
        assertEquals(List.of(COLD, FROM_BEST, RANDOM, RANDOM), tried());
        assertArrayEquals(Dense.of(0.25), steps.get(1).task.start().x());
    }

    @Test
    void soIsOneFromNewtonsMethod() {
        Model model = new Model(2).minimise("(x1 - 1)^2").equal("x0^3", 8).equal("2 * x0^3", 16);
        Result result =
                solve(model, "attempts=1", says(Kind.POINT, Dense.of(2, 0)), says(Kind.STATIONARY, Dense.of(2, 1)));
        assertEnds(result, Status.OPTIMAL, 2, 1);
        assertEquals(List.of("Newton's method", FROM_BEST), tried());
        assertArrayEquals(Dense.of(2, 0), steps.get(1).task.start().x());
    }

    @ParameterizedTest
    @CsvSource({"ITERATION_LIMIT", "INTERRUPTED"})
    void aLimitInALaterAttemptReturnsTheEarlierOptimum(Termination cause) {
        assertEnds(solve(gap(1), "max_iter=100", nonconvex(OPTIMAL), stopped(cause, STALLED)), Status.OPTIMAL, 1);
        assertTrue(steps.size() > 1);
    }

    @ParameterizedTest
    @CsvSource({"ITERATION_LIMIT, ITERATION_LIMIT", "INTERRUPTED, INTERRUPTED"})
    void orTheEarlierFeasiblePoint(Termination cause, Status status) {
        assertEnds(solve(gap(1), "", FEASIBLE, stopped(cause, STALLED)), status, 3);
        assertEquals(2, steps.size());
    }

    @Test
    void infeasibleIsNeverSaidAfterAFeasiblePoint() {
        assertEnds(solve(gap(1), "", FEASIBLE, INFEASIBLE), Status.STALLED, 3);
        assertEnds(solve(gap(1), "", INFEASIBLE, FEASIBLE, INFEASIBLE), Status.STALLED, 3);
    }

    @Test
    void norIfTheUsersStartIsFeasible() {
        assertEnds(solve(gap(1).start(4), "", INFEASIBLE), Status.STALLED, 4);
    }

    @Test
    void aLinearCertificateEndsTheRetries() {
        Model model = new Model(3)
                .minimise("x0^2")
                .atLeast("x0 - x1", 1)
                .atLeast("x1 - x2", 1)
                .atLeast("x2 - x0", 1);
        Result result = solve(model, "attempts=5", says(Kind.FARKAS, Dense.of(0, 0, 0), -1, -1, -1));
        assertEquals(Quality.LINEARLY_INFEASIBLE, result.quality());
        assertEquals(List.of(COLD), tried());
    }

    @Test
    void aFalseCertificateDoesNot() {
        Model model = new Model(2).minimise("x0^2").atLeast("x0 + x1", 2).atMost("x0 - x1", 0);
        Result result = solve(model, "attempts=3", says(Kind.FARKAS, Dense.of(1, 0.5), -1, 1));
        assertEquals(Status.STALLED, result.status());
        assertEquals(
                List.of(false, false, false, true, true, true),
                steps.stream().map(Step::ignoresObjective).toList());
    }

    @Test
    void aRunWithoutTheObjectiveMayThenFindATrueOne() {
        Model model = new Model(3)
                .minimise("x0")
                .atLeast("x0 - x1", 1)
                .atLeast("x1 - x2", 1)
                .atLeast("x2 - x0", 1);
        Reply spoilt = says(Kind.FARKAS, Dense.of(0, 0, 0), -1, -1, 0);
        Result result = solve(model, "attempts=2", spoilt, spoilt, says(Kind.FARKAS, Dense.of(0, 0, 0), -1, -1, -1));
        assertEquals(Quality.LINEARLY_INFEASIBLE, result.quality());
    }

    @Test
    void butItsOptimumIsOnlyAFeasiblePoint() {
        Model model = new Model(2).minimise("x0^2").atLeast("x0 + x1", 2).atMost("x0 - x1", 0);
        Reply spoilt = says(Kind.FARKAS, Dense.of(1, 0.5), -1, 1);
        assertEnds(
                solve(model, "attempts=2", spoilt, spoilt, says(Kind.STATIONARY, Dense.of(2, 3))),
                Status.STALLED,
                2,
                3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1, 1e-7, 1e-14})
    void theLowerOfTwoOpinionsStandsHoweverTinyTheObjective(double scale) {
        Reply higher = nonconvex(says(Kind.STATIONARY, Dense.of(1), -scale / 2));
        Reply lower = nonconvex(says(Kind.STATIONARY, Dense.of(-2)));
        assertEnds(solve(gap(scale), "", higher, lower), Status.OPTIMAL, -2);
        assertEquals(List.of(COLD, WEAK_BARRIER), tried());
        assertEnds(solve(gap(scale), "", lower, higher), Status.OPTIMAL, -2);
        assertEnds(solve(gap(scale), "second_opinion=no", higher, lower), Status.OPTIMAL, 1);
    }

    /** Claims a minimum at 30, where a bell is flat, and points to 2. */
    private static Attempt onPlateau(Step step) {
        Solution at = says(Kind.STATIONARY, Dense.of(30)).apply(step).evidence().at();
        return new Attempt(
                new Evidence(Kind.STATIONARY, Termination.CONVERGED, at, at.x(), Optional.of(Dense.of(2))),
                "",
                OtherMinima.NO_SIGN,
                1,
                false);
    }

    private static Attempt held(Step step) {
        assertTrue(step.task.variables().isEquality(0));
        return says(Kind.STATIONARY, step.task.variables().lower()).apply(step);
    }

    @Test
    void aPlateauIsLeftIfItsEdgeIsLower() {
        Model well = new Model(1).minimise("-exp(-x0^2)").start(1);
        assertEnds(
                solve(well, "", PlanTest::onPlateau, PlanTest::held, says(Kind.STATIONARY, Dense.of(0))),
                Status.OPTIMAL,
                0);
        assertArrayEquals(Dense.of(2), steps.get(2).task.start().x());
    }

    @Test
    void aRefutedPlateauIsNoSolutionWhenItIsReachedAgain() {
        Model well = new Model(1).minimise("-exp(-x0^2)").start(1);
        assertEnds(
                solve(well, "", PlanTest::onPlateau, PlanTest::held, says(Kind.STATIONARY, Dense.of(30))),
                Status.STALLED,
                2);
    }

    @Test
    void aPlateauStandsIfNeitherItsEdgeNorTheStartIsLower() {
        Model hill = new Model(1).minimise("exp(-x0^2)").start(1);
        assertEnds(solve(hill, "", PlanTest::onPlateau, PlanTest::held), Status.OPTIMAL, 30);
        assertEquals(
                List.of(2.0, 1.0),
                steps.stream()
                        .skip(1)
                        .map(step -> step.task.variables().lower()[0])
                        .toList());
    }

    @Test
    void anInterruptDispelsNoDoubt() {
        Model hill = new Model(1).minimise("exp(-x0^2)").start(1);
        Result result = solve(hill, "", PlanTest::onPlateau, stopped(Termination.INTERRUPTED, PlanTest::held));
        assertEnds(result, Status.INTERRUPTED, 30);
        assertEquals(Quality.FEASIBLE, result.quality());
    }

    /** At 1e17 rounding hides whether the rows can hold together. */
    private Result solveFarOut(double difference, Reply witness) {
        Model model = new Model(4)
                .minimise("(x3 - 1)^2")
                .atMost("x0 - x1", 0)
                .atMost("x1 - x2", 0)
                .atLeast("x0 - x2", difference)
                .start(1, 2, 3, 3);
        Result result = solve(model, "", says(Kind.STATIONARY, Dense.of(1e17, 1e17, 1e17, 1)), witness);
        assertTrue(steps.get(1).ignoresObjective());
        return result;
    }

    @Test
    void aPointFarOutIsASolutionOnceAPlainlyFeasibleOneIsKnown() {
        assertEnds(solveFarOut(0, says(Kind.STATIONARY, Dense.of(1, 1, 1, 3))), Status.OPTIMAL, 1e17, 1e17, 1e17, 1);
    }

    @Test
    void aCertificateOverrulesIt() {
        assertEquals(
                Quality.LINEARLY_INFEASIBLE,
                solveFarOut(1e-4, says(Kind.FARKAS, Dense.of(6e-5, 3e-5, 0, 3), 1, 1, -1))
                        .quality());
    }

    @Test
    void andWithoutEitherItIsNoSolution() {
        assertFalse(solveFarOut(1e-4, says(Kind.POINT, Dense.of(2, 1, 1, 3)))
                .status()
                .isSolved());
    }

    @Test
    void aClaimThatPresolveHasSpoiltIsSoughtAgainWithoutIt() {
        Model model = new Model(2).minimise("x0^2 + x1^2").equal("x0 + x1", 2);
        Result result =
                solve(model, "", says(Kind.STATIONARY, Dense.of(2, 0), -2), says(Kind.STATIONARY, Dense.of(1, 1), -2));
        assertEnds(result, Status.OPTIMAL, 1, 1);
        assertEquals(
                List.of(1, 2),
                steps.stream()
                        .map(step -> step.task
                                .route()
                                .problemWithin(step.task.variables())
                                .n())
                        .toList());
    }

    @Test
    void aClaimThatIsFalseWithoutPresolveTooIsNotPassedOn() {
        Model model = new Model(2).minimise("x0^2 + x1^2").equal("x0 + x1", 2);
        assertEnds(solve(model, "", says(Kind.STATIONARY, Dense.of(2, 0), -2)), Status.STALLED, 2, 0);
    }
}
