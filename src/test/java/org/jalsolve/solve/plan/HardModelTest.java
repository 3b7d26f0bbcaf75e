package org.jalsolve.solve.plan;

import static org.jalsolve.testing.Solves.INF;
import static org.jalsolve.testing.Solves.assertSolved;
import static org.jalsolve.testing.Solves.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Both methods owe the same verdicts. Every expected value is derived by hand. */
@ParameterizedClass
@ValueSource(strings = {"method=primal-dual", "method=nested"})
class HardModelTest {
    @Parameter
    String method;

    @Test
    void findsThePointAndAllMultipliers() {
        Result result = solve(Solves.everyKindOfRow(), method);
        assertSolved(result, 15, 1, 1, 2, 3, 5);
        assertArrayEquals(new double[] {2, 2, 0}, result.solution().y(), 1e-6);
        assertArrayEquals(new double[] {0, 0, 0, 2, 3}, result.solution().z(), 1e-6);
    }

    @Test
    void solvesWithoutSecondDerivatives() {
        assertSolved(
                solve(Solves.everyKindOfRow(), method + " hessian_approximation=limited-memory"), 15, 1, 1, 2, 3, 5);
    }

    @Test
    void takesDependentAndSurplusEqualities() {
        Model model = new Model(2)
                .minimise("x0 + x1")
                .equal("x0 * x1", 6)
                .equal("x0 - x1", 1)
                .equal("3 * x0 - 3 * x1", 3)
                .equal("x0^2 + x1^2", 13)
                .box(0, INF)
                .start(1, 1);
        assertSolved(solve(model, method), 5, 3, 2);
    }

    @Test
    void findsAFeasiblePointWithoutAnObjective() {
        Result result =
                solve(new Model(2).equal("x0^3 + x1", 9).equal("exp(x1 - 1)", 1).start(1, 0), method);
        assertSolved(result, 0, 2, 1);
        assertArrayEquals(new double[2], result.solution().y());
    }

    @Test
    void judgesAModelWhoseVariablesAreAllFixed() {
        assertSolved(solve(new Model(2).minimise("x0 * x1").atMost("x0 + x1", 9).box(4, 4), method), 16, 4, 4);
        Result broken =
                solve(new Model(2).minimise("x0 * x1").atMost("x0 + x1", 7).box(4, 4), method);
        assertTrue(broken.status().isInfeasible());
        assertEquals(1 / 7.0, broken.errors().violation(), 1e-12);
    }

    @Test
    void leavesAStartOutsideTheDomain() {
        assertSolved(solve(new Model(1).minimise("x0 - log(x0 - 20)"), method), 21, 21);
    }

    @Test
    void leavesSaddlesAndMaxima() {
        assertSolved(solve(new Model(2).minimise("x0^2 + (x1^2 - 1)^2").start(3, 0), method), 0);
        assertSolved(solve(new Model(2).minimise("x0 * x1").box(-2, 2), method), -4);
        assertSolved(solve(new Model(2).minimise("x0").equal("x0^2 + x1^2", 1).start(1, 0), method), -1);
    }

    @Test
    void reachesASolutionWithoutMultipliers() {
        Result result = solve(new Model(1).minimise("x0").atMost("x0^2", 0).start(1), method);
        assertTrue(result.status().isSolved(), result.reason());
        assertEquals(0, result.solution().objective(), 1e-3);
    }

    @Test
    void aHugeCostHidesNoOtherVariable() {
        assertSolved(
                solve(
                        new Model(2)
                                .minimise("1e9 * x0 + (x1 - 7)^4 + (x1 - 7)^2")
                                .bounds(0, 0, 1),
                        method),
                0,
                0,
                7);
    }

    @Test
    void aTinySlopeCountsOverAWideBox() {
        assertSolved(solve(new Model(1).minimise("1e-9 * x0").box(-1e9, 1e9), method), -1);
    }

    @Test
    void manyBoundsDoNotBlurTheObjective() {
        int n = 5000;
        Result result = solve(
                new Model(n).minimise(Model.sum(n, j -> "x" + j + " / " + n)).box(0, 1), method);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(0, result.solution().objective(), 1e-7);
    }

    @Test
    void aSquaredLongSumSolvesThroughItsLink() {
        // By symmetry every entry is t, with t - 1 + n t = 0.
        int n = 3000;
        Model model = new Model(n)
                .minimise(Model.sum(n, j -> "(x" + j + " - 1)^2") + " + (" + Model.sum(n, j -> "x" + j) + ")^2");
        assertSolved(solve(model, method), (double) n * n / (n + 1));
    }

    @Test
    void namesTheRowsOfAnInfeasibleModel() {
        Model model = new Model(2)
                .minimise("x0")
                .atMost("x0^2 + x1^2", 1)
                .atLeast("x0 * x1", 2)
                .rowNames("disc", "hyperbola")
                .start(2, 1);
        Result result = solve(model, method);
        assertEquals(Status.PROVED_INFEASIBLE, result.status());
        assertTrue(result.reason().contains("hyperbola"), result.reason());
    }

    @Test
    void recognisesUnboundedModels() {
        for (Model model : List.of(
                new Model(2).minimise("-x0 - 2 * x1").equal("x0 - 3 * x1", 1),
                new Model(2).maximise("x1").atLeast("x0^2 - x1", 0).start(1, 0),
                new Model(1).minimise("-exp(x0)").atLeast("x0", 0),
                new Model(1).maximise("log(x0)").bounds(0, 1, INF),
                new Model(1).minimise("-x0^2").start(1e-7),
                new Model(2).minimise("x0^2 - x1^2"))) {
            Result result = solve(model, method);
            assertEquals(Status.UNBOUNDED, result.status(), model.text());
            assertTrue(result.reason().contains("running away"), result.reason());
        }
    }

    @Test
    void aBadlyScaledModelIsNotUnbounded() {
        assertSolved(solve(new Model(1).minimise("-1e6 * x0").atMost("x0", 1e15), method), -1e21);
        assertSolved(solve(new Model(1).minimise("x0^2 - 2e12 * x0"), method), -1e24);
        Result far =
                solve(new Model(1).minimise("-1e9 * x0").atMost("x0^2", 1e18).start(1), method);
        assertEquals(1e9, far.solution().x()[0], 1e3);
        assertTrue(
                far.status().isSolved() || far.status() == Status.STALLED,
                far.status().words());
        Result steep = solve(new Model(1).minimise("-exp(x0)").box(0, 300), method);
        assertEquals(300, steep.solution().x()[0], 1e-3);
        assertTrue(
                steep.status().isSolved() || steep.status() == Status.STALLED,
                steep.status().words());
    }

    @Test
    void leavesSaddlesAtAnyScale() {
        assertSolved(solve(new Model(1).minimise("-1e8 * x0^2").box(-1e-3, 1e-3), method), -100);
        assertSolved(solve(new Model(1).minimise("1e6 - 0.001 * x0^2").box(-1e4, 1e4), method), 9e5);
        assertSolved(solve(new Model(2).minimise("1e7 * x0^2 - x1^2 + x1^4"), method), -0.25);
    }

    @Test
    void aSaddleIsNotAcceptableEither() {
        Model model = new Model(2).minimise("x0^2 - x1^2 + x1^4").start(1e-7, 0);
        assertEquals(
                Status.ITERATION_LIMIT, solve(model, method + " max_iter=0").status());
    }

    @Test
    void aWarmStartAtAMaximumMovesOn() {
        assertSolved(solve(new Model(1).minimise("-x0^2").box(0, 1), method + " warm_start_init_point=yes"), -1);
    }

    @Test
    void aMaximumOfTheViolationIsNoSignOfInfeasibility() {
        String squares = Model.sum(30, j -> "x" + j + "^2");
        assertSolved(solve(new Model(30).equal(squares, 1), method + " attempts=1"), 0);
        assertSolved(solve(new Model(30).minimise(squares).equal(squares, 1), method + " attempts=1"), 1);
    }

    @Test
    void anApproximateHessianExcusesNoError() {
        Model model = new Model(2)
                .minimise("1e12 * (x0 - 1)^2 + 1e-3 * (x1 - 2000)^2")
                .start(0, 1000);
        Result result = solve(model, method + " hessian_approximation=limited-memory");
        assertSolved(result, 0);
    }

    @Test
    void anInfeasibleModelIsNotUnbounded() {
        Model model = new Model(2).minimise("-x0 - x1").atLeast("x0 - x1", 1).atMost("x0 - x1", 0);
        assertEquals(Status.PROVED_INFEASIBLE, solve(model, method).status());
    }

    @Test
    void aSpentBudgetIsNoEvaluationError() {
        Model model = new Model(1).minimise("x0 - log(x0 - 20)");
        Budget budget = new Budget();
        budget.cancel();
        assertEquals(
                Status.INTERRUPTED,
                solve(model.formulation(), method, budget, Observer.NONE).status());
    }
}
