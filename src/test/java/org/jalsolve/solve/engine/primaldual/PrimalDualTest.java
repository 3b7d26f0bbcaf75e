package org.jalsolve.solve.engine.primaldual;

import static org.jalsolve.testing.Solves.INF;
import static org.jalsolve.testing.Solves.assertSolved;
import static org.jalsolve.testing.Solves.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrimalDualTest {
    private static Result warm(Model model, Start start) {
        Formulation whole = model.formulation();
        Problem problem = whole.problem();
        Problem started = new Problem(
                problem.evaluator(),
                problem.goal(),
                problem.variables(),
                problem.rows(),
                start,
                problem.scaling(),
                problem.names());
        return solve(whole.with(started), "warm_start_init_point=yes", new Budget(), Observer.NONE);
    }

    /** The objective's centre is chosen so that a drawn point and drawn multipliers meet the KKT conditions. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void recoversThePlantedSolutionOfAConvexModel(int seed) {
        Random random = new Random(seed);
        int n = 12;
        double[] x = random.doubles(n, 1, 2).toArray();
        double[] centre = x.clone();
        Model model = new Model(n);
        for (int i = 0; i < 8; i++) {
            int a = random.nextInt(n);
            int b = random.nextInt(n);
            double y = i % 2 == 0 ? random.nextDouble(0.5, 2) : 0;
            model.atMost("exp(x" + a + ") + x" + b + "^2", Math.exp(x[a]) + x[b] * x[b] + (y == 0 ? 1 : 0));
            centre[a] += y * Math.exp(x[a]) / 2;
            centre[b] += y * x[b];
        }
        model.minimise(Model.sum(n, j -> "(x" + j + " - " + centre[j] + ")^2"));
        assertArrayEquals(x, solve(model, "").solution().x(), 1e-6);
    }

    @Test
    void getsPastTheJamOfWaechterAndBiegler() {
        Model model = new Model(3)
                .minimise("x0")
                .equal("x0^2 - x1", 4)
                .equal("x0 - x2", 1)
                .bounds(1, 0, INF)
                .bounds(2, 0, INF)
                .start(-5, 1, 1);
        assertSolved(solve(model, ""), 2, 2, 0, 1);
    }

    @Test
    void crossesALongCurvedValleyOnTrust() {
        Result result =
                solve(new Model(2).minimise("1e8 * (x1 - x0^2)^2 + (1 - x0)^2").start(-1.2, 1), "");
        assertSolved(result, 0, 1, 1);
        assertTrue(result.effort().iterations() < 200, result.effort().iterations() + " iterations");
    }

    @Test
    void aLaterAttemptEscapesALocalMinimumOfTheViolation() {
        // |x^3 - 3x + 3| has a local minimum of 1 at x = 1, and its only root near -2.1038.
        Model model = new Model(1).equal("x0^3 - 3 * x0", -3).start(1);
        assertEquals(Status.LOCALLY_INFEASIBLE, solve(model, "attempts=1").status());
        assertSolved(solve(model, ""), 0, -2.1038034);
    }

    @Test
    void aSolvedModelSolvesAgainAtOnce() {
        for (Model model : List.of(Solves.everyKindOfRow(), Solves.rod(60, 0.5))) {
            Result cold = solve(model, "");
            Start full = cold.solution().asStart();
            for (Start start : List.of(full, new Start(full.x(), full.y(), new double[full.x().length]))) {
                Result again = warm(model, start);
                assertSolved(again, cold.solution().objective());
                assertTrue(again.effort().iterations() <= 2, again.effort().iterations() + " iterations");
            }
        }
    }

    @Test
    void aSweepNeedsAThirdOfTheColdIterations() {
        Result previous = solve(Solves.rod(60, 0.5), "");
        long cold = 0;
        long warm = 0;
        for (int k = 1; k <= 20; k++) {
            Model model = Solves.rod(60, 0.5 + 0.002 * k);
            Result reference = solve(model, "");
            previous = warm(model, previous.solution().asStart());
            assertSolved(previous, reference.solution().objective());
            cold += reference.effort().iterations();
            warm += previous.effort().iterations();
        }
        assertTrue(3 * warm <= cold, warm + " against " + cold);
    }

    @Test
    void wrongMultipliersCostOnlyIterations() {
        Start start = new Start(
                new double[] {-1, 0.2, 2, 3, 5}, new double[] {-1e6, -50, 1e3}, new double[] {0, 0, 0, 1e8, 0});
        assertSolved(warm(Solves.everyKindOfRow(), start), 15);
    }

    @Test
    void cancellingKeepsTheBestFeasiblePoint() {
        Model model = new Model(2).minimise("100 * (x1 - x0^2)^2 + (1 - x0)^2").start(-1.2, 1);
        Budget budget = new Budget();
        double[] least = {INF};
        Observer canceller = new Observer() {
            @Override
            public void onIteration(Iteration row) {
                least[0] = Math.min(least[0], row.objective());
                if (row.number() == 5) {
                    budget.cancel();
                }
            }
        };
        Result result = solve(model.formulation(), "", budget, canceller);
        assertEquals(Status.INTERRUPTED, result.status());
        assertEquals(5, result.effort().iterations());
        assertEquals(least[0], result.solution().objective());
    }

    @Test
    void anObjectiveThatOutgrowsItsScaleIsScaledAgain() {
        assertSolved(solve(new Model(1).minimise("-exp(x0)").atMost("x0", 40), ""), -Math.exp(40), 40);
    }

    @Test
    void theBarrierDoesNotPushAStartOutOfItsValley() {
        Model twoValleys = new Model(1)
                .minimise("100 * (x0 - 0.01)^2 * ((x0 - 0.1)^2 + 0.0005)")
                .box(0, 1)
                .start(0.02);
        assertSolved(solve(twoValleys, "second_opinion=no"), 0, 0.01);
    }

    @Test
    void aSecondOpinionFindsTheValleyBehindARow() {
        // The second square is at least 0.25 within the bounds, and the first vanishes on the parabola.
        Model banana = new Model(2)
                .minimise("100 * (x1 - x0^2)^2 + (1 - x0)^2")
                .atLeast("x0^2 + x1", 0)
                .atLeast("x0 + x1^2", 0)
                .bounds(0, -0.5, 0.5)
                .bounds(1, -INF, 1)
                .start(-2, 1);
        assertTrue(solve(banana, "second_opinion=no").solution().objective() > 20);
        assertSolved(solve(banana, ""), 0.25, 0.5, 0.25);
    }

    @Test
    void aLimitDuringTheSecondOpinionKeepsTheFirstSolution() {
        Model concave = new Model(2).minimise("-x0^2 - x1^2").box(-1, 2).start(0.5, 0.5);
        Result once = solve(concave, "second_opinion=no");
        long limit = once.effort().iterations() + 1;
        Result cut = solve(concave, "max_iter=" + limit);
        assertEquals(limit, cut.effort().iterations());
        assertEquals(Status.OPTIMAL, cut.status());
        assertSolved(cut, -8, 2, 2);
    }

    @Test
    void theFirstBarrierDoesNotOutweighAnObjectiveOnAFineGrid() {
        // A taut string over a peg: two sides of triangles with legs 0.5 and 0.375.
        int cells = 1000;
        Model string = new Model(cells + 1)
                .minimise(Model.sum(cells, i -> "sqrt(1e-6 + (x" + (i + 1) + " - x" + i + ")^2)"))
                .box(-1, INF)
                .bounds(0, 0, 0)
                .bounds(cells, 0, 0)
                .bounds(cells / 2, 0.375, INF)
                .start(IntStream.rangeClosed(0, cells)
                        .mapToDouble(i -> 0.4 * Math.sin(Math.PI * i / cells))
                        .toArray());
        Result result = solve(string, "");
        assertSolved(result, 1.25);
        assertTrue(result.effort().iterations() < 40);
    }
}
