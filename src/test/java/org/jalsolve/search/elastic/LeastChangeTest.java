package org.jalsolve.search.elastic;

import static java.lang.Math.abs;
import static org.jalsolve.testing.Model.INF;
import static org.jalsolve.testing.Solves.assertSolved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Faults.Change;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastChangeTest {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private static Result solve(Model model, String phrases) {
        return Searches.solve(model, Solves.options(phrases));
    }

    private static List<Change> changes(Result result) {
        return result.faults().repair().orElseThrow().changes();
    }

    /** Demand is 4 above what the two plants can make. */
    private static Model shortage() {
        return new Model("a", "b")
                .minimise("3 * a + b")
                .atLeast("a + b", 10)
                .bounds(0, 0, 2)
                .bounds(1, 0, 4)
                .rowNames("demand", "cost");
    }

    private static Model discAndLine() {
        return new Model("x", "y")
                .minimise("x")
                .atMost("x^2 + y^2", 1)
                .atLeast("x + y", 3)
                .rowNames("disc", "line", "f");
    }

    @Test
    void theSumMovesTheCheapestBoundAndSaysSo() {
        Result result = solve(shortage().suffix(Target.VARIABLES, "ubpen", 2, 0.5), "feasrelax=1");
        assertSolved(result, 2, 2, 8);
        assertEquals(
                List.of(
                        "This point solves the relaxed model, not yours. It needs 1 change; their weighted sum, 2, is the"
                                + " least there is.",
                        "Raise the upper bound of variable b by 4, from 4 to 8.",
                        "The objective shown is the penalty; yours was not optimised."),
                result.reason().lines().toList());
        // Each unit of demand costs 0.5, and a unit of a's capacity would save as much.
        assertArrayEquals(new double[] {-0.5}, result.solution().y(), 1e-6);
        assertArrayEquals(new double[] {-0.5, -0.5}, result.solution().z(), 1e-6);
    }

    @Test
    void squaresShareTheShortfallByTheInverseWeights() {
        Result result = solve(shortage(), "feasrelax=2 rhspen=0.5");
        assertSolved(result, 4, 3, 5);
        assertEquals(3, changes(result).size());
        assertTrue(
                result.reason().contains("Lower the lower bound of constraint demand by 2, from 10 to 8."),
                result.reason());
    }

    @Test
    void theObjectiveChoosesAmongEqualChanges() {
        assertSolved(solve(shortage(), "feasrelax=4"), 10, 2, 4);
        assertSolved(solve(shortage(), "feasrelax=4 rhspen=-1"), 14, 2, 8);
        assertSolved(
                solve(
                        new Model(2)
                                .maximise("3 * x0 + x1")
                                .atLeast("x0 + x1", 10)
                                .bounds(0, 0, 2)
                                .bounds(1, 0, 4),
                        "feasrelax=4"),
                22,
                6,
                4);
    }

    @Test
    void underSquaresTheObjectiveSettlesWhatIsLeft() {
        Model model =
                new Model(2).maximise("x1").atLeast("x0", 3).atMost("x0", 1).atMost("x0 + x1", 7);
        assertSolved(solve(model, "feasrelax=5"), 5, 2, 5);
    }

    @Test
    void aSuffixOutranksTheOptionAndANegativeOneForbids() {
        Model model = shortage().suffix(Target.VARIABLES, "ubpen", 5).suffix(Target.ROWS, "rhspen", -1);
        assertSolved(solve(model, "feasrelax=1 ubpen=-1"), 20, 6, 4);
    }

    @Test
    void aWeightOfZeroMakesABoundFree() {
        Result result = solve(shortage().suffix(Target.VARIABLES, "ubpen", 1, 0), "feasrelax=4");
        assertSolved(result, 10, 0, 10);
        assertEquals(0, result.faults().repair().orElseThrow().penalty());
        assertEquals(
                List.of(new Member(false, 1, Side.UPPER)),
                changes(result).stream().map(Change::member).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lagrangian=cosh", "method=nested", "starts=3", "presolve=no"})
    void theLineComesDownToTheDisc(String more) {
        assertSolved(solve(discAndLine(), "feasrelax=1 " + more), 3 - Math.sqrt(2), ROOT_HALF, ROOT_HALF);
    }

    @Test
    void theDiscGrowsToTheLineIfThatMustHold() {
        assertSolved(solve(discAndLine().suffix(Target.ROWS, "rhspen", 1, -1), "feasrelax=1"), 3.5, 1.5, 1.5);
    }

    /** On the diagonal, (2t² − 1)² + (3 − 2t)² has the slope 16t³ − 12. */
    @Test
    void squaresMeetBetweenTheDiscAndTheLine() {
        double t = Math.cbrt(0.75);
        assertSolved(solve(discAndLine(), "feasrelax=2"), Math.pow(2 * t * t - 1, 2) + Math.pow(3 - 2 * t, 2), t, t);
    }

    /** Only one point has the least penalty, and it has no multipliers. */
    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void theObjectiveCannotBuyMuchAtATangent(int mode) {
        Result result = solve(discAndLine(), "feasrelax=" + mode);
        double t = mode == 4 ? ROOT_HALF : Math.cbrt(0.75);
        assertTrue(result.status().isSolved(), result.reason());
        assertArrayEquals(new double[] {t, t}, result.solution().x(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5})
    void aFeasibleModelNeedsNoChange(int mode) {
        Model model = new Model(2)
                .minimise("x0 + x1")
                .equal("x0 * x1", 4)
                .atMost("x0", 2)
                .bounds(1, 0.5, 2)
                .start(1, 1);
        Result result = solve(model, "feasrelax=" + mode);
        assertSolved(result, mode > 3 ? 4 : 0, 2, 2);
        assertTrue(result.reason().startsWith("No change is needed"), result.reason());
    }

    @Test
    void theSquareOfASlightViolationKeepsItsDigits() {
        Model model = new Model(1).atLeast("x0", 1.0001).bounds(0, 0, 1);
        assertEquals(1.000075, solve(model, "feasrelax=2 rhspen=3").solution().x()[0], 1e-8);
    }

    /** Whichever solve the limit ends, a result that is called solved has the right digits. */
    @Test
    void aLimitInTheRefinementIsNoSuccess() {
        Model model = new Model(1).atLeast("x0", 1.0001).bounds(0, 0, 1);
        for (int limit = 1; limit < 20; limit++) {
            Result result = solve(model, "feasrelax=2 rhspen=3 max_iter=" + limit);
            boolean isRight = abs(result.solution().x()[0] - 1.000075) < 1e-7;
            assertTrue(
                    isRight || !(result.status().isSolved() || result.reason().contains("the least there is")),
                    result.reason());
        }
    }

    @Test
    void crossedBoundsAreRelaxedLikeOthers() {
        Model model = new Model(2).minimise("x0").bounds(0, 3, 1).row("2 * x1", 6, 2);
        Result result = solve(model, "feasrelax=2 lbpen=3");
        assertSolved(result, 3 + 8, 2.5, 2);
        assertEquals(4, changes(result).size());
    }

    @Test
    void integersStayWholeAndBinariesBinary() {
        Model model = new Model(2)
                .maximise("x0 + x1")
                .equal("2 * x0", 5)
                .atLeast("x1", 3)
                .bounds(0, 0, 9)
                .bounds(1, 0, 1)
                .integers(2);
        for (String mode : List.of("feasrelax=4", "feasrelax=5")) {
            assertSolved(solve(model, mode + " ubpen=0.01"), 4, 3, 1);
        }
    }

    @Test
    void aChangeIsFoundInTinyUnits() {
        Model model = new Model(1).equal("1e12 * x0", 5).bounds(0, 1e-13, 2e-12).start(1e-12);
        Result result = solve(model, "feasrelax=1");
        assertEquals(1, changes(result).size(), result.reason());
        assertEquals(5e-12, changes(result).get(0).to(), 1e-17);
    }

    @Test
    void aChangeIsFoundBesideAHugeBound() {
        Model model = new Model(1).minimise("x0").atLeast("x0", 1e7 + 15).bounds(0, 0, 1e7);
        for (String mode : List.of("feasrelax=1", "feasrelax=2", "feasrelax=4")) {
            assertEquals(
                    15,
                    changes(solve(model, mode)).stream()
                            .mapToDouble(change -> abs(change.to() - change.from()))
                            .sum(),
                    0.5);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5})
    void aHugePenaltyBuysNoChangeElsewhere(int mode) {
        Model model = new Model("p", "v", "w")
                .maximise("w")
                .atLeast("p", 5e6)
                .equal("v + w", 1.9)
                .box(0, 1)
                .bounds(0, 0, 2e6);
        Result result = solve(model, "feasrelax=" + mode);
        assertTrue(changes(result).stream().allMatch(change -> change.member().index() == 0), result.reason());
    }

    @Test
    void aBoundThatGuardsALogarithmCanMove() {
        Model model = new Model(1).atMost("log(2 * x0)", -10).bounds(0, 1e-3, 1).start(0.5);
        assertEquals(Math.exp(-10) / 2, solve(model, "feasrelax=1").solution().x()[0], 1e-8);
    }

    @Test
    void aGlobalSearchChoosesAmongEqualSquares() {
        Model model = new Model(1).minimise("x0").atLeast("x0^2", 4).box(-1, 1).start(0.5);
        assertEquals(-2, solve(model, "feasrelax=5 rhspen=-1 global=yes").objective(), 1e-3);
    }

    @Test
    void theChangesSurviveAnObjectiveThatIsUndefinedWithThem() {
        Result result = solve(new Model(1).minimise("log(x0)").atMost("x0", -3).bounds(0, 1, 2), "feasrelax=5");
        assertFalse(result.status().isSolved() || result.status().isInfeasible());
        assertEquals(8, result.faults().repair().orElseThrow().penalty(), 1e-6);
    }

    @Test
    void theRowThatDefinesASideOfAComplementarityStays() {
        Model model = new Model("x", "y", "side")
                .atLeast("y", 1)
                .equal("side - x", 0)
                .complements("side", 1)
                .bounds(0, 3, 4)
                .bounds(1, 0, INF);
        assertSolved(solve(model.suffix(Target.ROWS, "rhspen", 5), "feasrelax=1 rhspen=0.1"), 3);
        assertSolved(solve(model.suffix(Target.ROWS, "rhspen", 5, 0.1), "feasrelax=1"), 0.3);
    }

    @Test
    void whatMustHoldMayStillConflict() {
        Result result = solve(discAndLine().box(-9, 0), "feasrelax=1 rhspen=-1 iisfind=yes");
        assertTrue(result.status().isInfeasible());
        assertTrue(result.faults().repair().isEmpty());
        assertTrue(result.reason().contains("even for the relaxed model"), result.reason());
        assertTrue(result.reason().contains("(proved): constraint disc <= 1, constraint line >= 3."), result.reason());
    }

    /** Targets for one variable meet at their weighted median, or under squares at their weighted mean. */
    @Test
    void randomTargetsMeetAtTheirMedianAndTheirMean() {
        SplittableRandom random = new SplittableRandom(5);
        for (int round = 0; round < 20; round++) {
            double scale = Math.pow(10, random.nextInt(-3, 6));
            double[] targets = random.doubles(7, scale, 3 * scale).sorted().toArray();
            double[] weights = random.doubles(7, 0.1, 5).toArray();
            Model model = new Model(1).suffix(Target.ROWS, "rhspen", weights).start(scale);
            Arrays.stream(targets).forEach(target -> model.equal("x0", target));
            double total = Vectors.norm1(weights);
            int median = 0;
            for (double below = weights[0]; below < total / 2; below += weights[median]) {
                median++;
            }
            assertEquals(targets[median], solve(model, "feasrelax=1").solution().x()[0], 1e-5 * scale);
            assertEquals(
                    Vectors.dot(targets, weights) / total,
                    solve(model, "feasrelax=2").solution().x()[0],
                    1e-5 * scale);
        }
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsCause() {
        for (String mode : List.of("feasrelax=3", "feasrelax=6")) {
            String refusal = assertThrows(InputException.class, () -> Solves.options(mode))
                    .getMessage();
            assertTrue(refusal.contains("count the violations, are not supported"), refusal);
        }
        String refusal = assertThrows(
                        InputException.class,
                        () -> Searches.solveWithoutExpressions(
                                shortage().bounds(0, 0, INF), Solves.options("feasrelax=1")))
                .getMessage();
        assertTrue(refusal.contains("callbacks"), refusal);
    }
}
