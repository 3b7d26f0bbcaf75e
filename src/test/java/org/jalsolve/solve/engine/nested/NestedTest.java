package org.jalsolve.solve.engine.nested;

import static org.jalsolve.testing.Solves.assertSolved;
import static org.jalsolve.testing.Solves.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Iteration.Phase;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.jalsolve.testing.Solves.Recorder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NestedTest {
    private static final String PURE = "presolve=no acceleration=no nlp_scaling_method=none ";
    private static final String SEARCH =
            "nlp_scaling_method=none rho=10 split_equalities=yes subproblem_starts=30 lagrangian=";

    private static List<Iteration> rowsOf(Recorder recorder, Phase phase) {
        return recorder.rows.stream().filter(row -> row.phase() == phase).toList();
    }

    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void everyTypeSolvesEveryKindOfRow(LagrangianType type) {
        for (String variant : List.of("acceleration=yes", "acceleration=no", "split_equalities=yes")) {
            Result result = solve(Solves.everyKindOfRow(), variant + " lagrangian=" + type);
            assertSolved(result, 15, 1, 1, 2, 3, 5);
            assertArrayEquals(new double[] {2, 2, 0}, result.solution().y(), 1e-5);
        }
    }

    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void everyTypeAgreesWithTheDefaultMethodOnASparseModel(LagrangianType type) {
        Model model = Solves.rod(100, 0.5);
        assertSolved(
                solve(model, "method=nested lagrangian=" + type),
                solve(model, "").solution().objective());
    }

    /** The quartic beats any penalty far out, and the multiplier 20 is more than a bounded slope starts with. */
    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void everyTypeRecoversFromAnUnboundedSubproblem(LagrangianType type) {
        Model model = new Model(1).minimise("-5 * x0^4").equal("x0", 1).start(1.5);
        Result result = solve(model, PURE + "lagrangian=" + type);
        assertSolved(result, -5, 1);
        assertEquals(20, result.solution().y()[0], 1e-5);
    }

    @Test
    void anUnboundedSubproblemUnderAFixedRhoIsNoVerdictOnTheModel() {
        Result result =
                solve(new Model(1).minimise("-5 * x0^4").equal("x0", 1).start(1.5), PURE + "rho=1 rho_growth=1");
        assertEquals(Status.STALLED, result.status());
        assertTrue(result.reason().contains("unbounded below"), result.reason());
    }

    /** For min x^2 with x = 1 and rho = 2, the multiplier's error halves with each subproblem: x = 1 - 2^-k. */
    @Test
    void followsTheMethodOfMultipliersStepByStep() {
        Recorder recorder = new Recorder();
        Result result = solve(
                new Model(1).minimise("x0^2").equal("x0", 1), PURE + "rho=2 rho_growth=1 max_outer_iter=6", recorder);
        assertEquals(Status.ITERATION_LIMIT, result.status());
        assertEquals(6, result.effort().outerIterations());
        for (int k = 1; k <= 6; k++) {
            assertEquals(
                    Math.pow(2, -k),
                    rowsOf(recorder, Phase.OUTER).get(k - 1).errors().violation(),
                    1e-9);
        }
    }

    /** Without multipliers the same problem has x = rho / (2 + rho). */
    @Test
    void theExternalPenaltyMethodNeedsAnEverLargerRho() {
        Recorder recorder = new Recorder();
        assertSolved(solve(new Model(1).minimise("x0^2").equal("x0", 1), PURE + "multipliers=none", recorder), 1, 1);
        for (Iteration row : rowsOf(recorder, Phase.OUTER)) {
            assertEquals(2 / (2 + row.rho()), row.errors().violation(), 1e-9);
        }
    }

    @Test
    void theLogSaysWhichPhaseFinished() {
        Recorder accelerated = new Recorder();
        Recorder pure = new Recorder();
        solve(Solves.everyKindOfRow(), "method=nested", accelerated);
        solve(Solves.everyKindOfRow(), "acceleration=no", pure);
        assertTrue(accelerated.notes.contains("Finished by Newton acceleration."));
        assertTrue(pure.notes.contains("Finished by the outer loop."));
        assertTrue(rowsOf(pure, Phase.ACCELERATION).isEmpty());
        assertTrue(rowsOf(accelerated, Phase.PRIMAL_DUAL).isEmpty());
    }

    @Test
    void onlyMoreAttemptsLetOtherMethodsHelp() {
        Model square = new Model(1).equal("x0^3 + x0", 2).start(3);
        for (String attempts : List.of("", "attempts=1", "attempts=2")) {
            Recorder recorder = new Recorder();
            assertSolved(solve(square, "method=nested " + attempts, recorder), 0, 1);
            assertEquals(attempts.endsWith("2"), !rowsOf(recorder, Phase.NEWTON).isEmpty());
        }
    }

    @Test
    void stoppingShortOfTheToleranceIsNoSuccess() {
        Result result = solve(new Model(1).minimise("abs(x0 - 0.3) + 0.5 * x0").start(2), "method=nested presolve=no");
        assertFalse(result.status().isSolved());
        assertEquals(0.15, result.solution().objective(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "method=primal-dual lagrangian=cosh acceleration=no, acceleration=no",
        "method=primal-dual rho=5, rho=5",
        "lagrangian=hyperbolic multipliers=none, vanishes",
        "lagrangian=exponential multiplier_init=0, vanishes",
        "lagrangian=rounded-l1 rho=3, has no rho",
        "lagrangian=rounded-l1 multipliers=none, positive weights",
        "multipliers=none rho_growth=1, same subproblem",
        "multipliers=none multiplier_init=2, multiplier_init"
    })
    void refusesCombinationsWithoutAMeaning(String phrases, String cause) {
        InputException error = assertThrows(InputException.class, () -> solve(Solves.everyKindOfRow(), phrases));
        assertTrue(error.getMessage().contains(cause), error.getMessage());
    }

    /** Hock-Schittkowski 56, on which the source's runs fail. */
    @ParameterizedTest
    @ValueSource(strings = {"alternating", "joint"})
    void sharpSolvesAProblemWhosePenaltyFunctionIsUnbounded(String smoothing) {
        Model model = new Model(7)
                .minimise("-x0 * x1 * x2")
                .equal("x0 - 4.2 * sin(x3)^2", 0)
                .equal("x1 - 4.2 * sin(x4)^2", 0)
                .equal("x2 - 4.2 * sin(x5)^2", 0)
                .equal("x0 + 2 * x1 + 2 * x2 - 7.2 * sin(x6)^2", 0)
                .start(1, 1, 1, 0.51, 0.51, 0.51, 0.985);
        assertSolved(solve(model, PURE + "lagrangian=sharp sharp_smoothing=" + smoothing), -3.456);
    }

    /** Hock-Schittkowski 11; the thesis takes five subproblems. */
    @Test
    void hyperbolicWithFixedRhoKeepsThePaceOfItsSource() {
        Model model = new Model(2)
                .minimise("(x0 - 5)^2 + x1^2 - 25")
                .atMost("x0^2 - x1", 0)
                .start(4.9, 0.1);
        Result result = solve(
                model,
                PURE + "lagrangian=hyperbolic multipliers=unsafeguarded rho=100 rho_growth=1 subproblem_tol=1e-9");
        assertSolved(result, -8.498464223);
        assertTrue(result.effort().outerIterations() <= 6);
    }

    /** Hock-Schittkowski 79 has six local minima. */
    @Test
    void roundedL1FindsTheGlobalMinimumFromRandomStarts() {
        Random random = new Random(3);
        for (int k = 0; k < 20; k++) {
            Model model = new Model(5)
                    .minimise("(x0 - 1)^2 + (x0 - x1)^2 + (x1 - x2)^2 + (x2 - x3)^4 + (x3 - x4)^4")
                    .equal("x0 + x1^2 + x2^3", 2 + 3 * Math.sqrt(2))
                    .equal("x1 - x2^2 + x3", 2 * Math.sqrt(2) - 2)
                    .equal("x0 * x4", 2)
                    .start(random.doubles(5, -4, 4).toArray());
            assertSolved(
                    solve(model, PURE + "lagrangian=rounded-l1 multipliers=unsafeguarded multiplier_init=0.3"),
                    0.0787768);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"phr", "power", "cosh", "exp-cubic", "rational"})
    void manyStartsForEachSubproblemFindTheGlobalMinimum(String type) {
        Model model = Solves.twoCorners();
        assertSolved(solve(model, "rho=10 lagrangian=" + type), -5, 1, 4);
        assertSolved(solve(model, SEARCH + type), -20 / 3.0, 6, 2 / 3.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"phr", "power", "cosh", "exp-cubic", "rational"})
    void theRangeOfTheObjectiveGivesEvidenceOfInfeasibility(String type) {
        Model model = new Model(2)
                .minimise("x0 + x1")
                .equal("x0^2 + x1^2", 1)
                .atLeast("x0 * x1", 0.6)
                .box(-1, 1);
        Result result = solve(model, SEARCH + type);
        assertEquals(Status.LOCALLY_INFEASIBLE, result.status());
        assertTrue(result.reason().contains("evidence"), result.reason());
    }

    @Test
    void aLimitInTheSearchOfTheBoxIsNoEvidenceOfInfeasibility() {
        Model model = new Model(1).minimise("x0").equal("x0^3", 729000).box(0, 100);
        assertEquals(
                Status.ITERATION_LIMIT,
                solve(model, "subproblem_starts=5 max_iter=0 rho=10").status());
    }
}
