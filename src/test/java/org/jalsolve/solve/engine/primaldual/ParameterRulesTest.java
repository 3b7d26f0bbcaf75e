package org.jalsolve.solve.engine.primaldual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.primaldual.ParameterRules.Change;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Minimises x subject to x = 2 and x ≥ 0. At x = 2 and y = μ/2 - 1 the barrier problem is solved. */
class ParameterRulesTest {
    private final Problem problem = new Model(1)
            .minimise("x0")
            .equal("x0", 2)
            .box(0, Model.INF)
            .start(2)
            .problem();
    private final Context context = Engines.context(problem);
    private final StartingPoint start = Engines.start(context);
    private final Subproblem sub = new Subproblem(start, 0.1, Engines.terms(LagrangianType.PHR), false);
    private final StoppingTest test = new StoppingTest(context, sub.problem);
    private final ParameterRules rules = new ParameterRules(sub, test, new BarrierRule(sub, test, false));

    private Change updateAt(double x, double y, double alpha, boolean stuck) {
        return updateAt(x, y, alpha, 0, stuck);
    }

    private Change updateAt(double x, double y, double alpha, double shift, boolean stuck) {
        sub.at.x[0] = x;
        sub.at.y[0] = y;
        sub.problem.evaluate(sub.at);
        sub.complete(sub.at);
        sub.barrier.centre(sub.at.x);
        test.record(sub.at, sub.at.y, true);
        return rules.update(alpha, shift, stuck);
    }

    /** z gap stays 0.1, which is within 10 μ of μ = 0.02, and not of the next, 0.02^1.5. */
    @Test
    void muFallsWhileTheSubproblemCountsAsSolved() {
        updateAt(2, -0.95, 1, false);
        assertEquals(Math.pow(0.02, 1.5), sub.barrier.mu(), 1e-15);
    }

    @Test
    void lambdaFollowsYOnlyWhenTheErrorFalls() {
        assertEquals(Change.ESTIMATE, updateAt(9, 5, 0.5, false));
        assertEquals(Change.NONE, updateAt(8.9, 4, 0.5, false));
        assertEquals(5, sub.lambda[0]);
        assertEquals(Change.ESTIMATE, updateAt(5, 3, 0.5, false));
        assertEquals(3, sub.lambda[0]);
        assertEquals(0.1, sub.barrier.mu());
    }

    @Test
    void thePenaltyGrowsTenfoldUnlessTheViolationFellToAQuarter() {
        updateAt(10, 5, 0.5, true);
        updateAt(3.9, 5, 0.5, true);
        assertEquals(1e-10, sub.sigma);
        assertEquals(Change.MULTIPLIERS, updateAt(3.8, 5, 0.5, true));
        assertEquals(1e-11, sub.sigma, 1e-25);
        assertEquals(1, rules.flatRounds());
    }

    private Change jamAt(double x) {
        for (int k = 0; k < 7; k++) {
            assertNotEquals(Change.FEASIBILITY, updateAt(x, 5, 0.001, false));
        }
        return updateAt(x, 5, 0.001, false);
    }

    /** The violation is 7, so σ = 7 / 10 and μ = 0.03 · 10 · 7. */
    @Test
    void eightTinyStepsAtARealViolationBeginTheFeasibilityMode() {
        for (int k = 0; k < 40; k++) {
            assertNotEquals(Change.FEASIBILITY, updateAt(9, 5, 0.06, false));
        }
        assertEquals(Change.FEASIBILITY, jamAt(9));
        assertEquals(0.7, sub.sigma, 1e-12);
        assertEquals(2.1, sub.barrier.mu(), 1e-12);
        assertEquals(0, sub.at.y[0]);
    }

    @Test
    void soDoMultipliersThatExplodeThere() {
        assertNotEquals(Change.FEASIBILITY, updateAt(2, 1e11, 1, false));
        assertEquals(Change.FEASIBILITY, updateAt(9, 1e11, 1, false));
    }

    @Test
    void theModeEndsAtAHundredthOfTheViolationAndRestoresThePenaltyAndTheBarrier() {
        jamAt(9);
        assertEquals(Change.ESTIMATE, updateAt(2.08, 10, 1, false));
        assertEquals(0.008, sub.sigma, 1e-12);
        assertEquals(Change.OPTIMALITY, updateAt(2.06, 10, 1, false));
        assertEquals(1e-10, sub.sigma);
        assertEquals(0.1, sub.barrier.mu());
    }

    /** μ = 2.1 is faint beside 7 Y once Y = 10 · 5^7. */
    @Test
    void whileTheViolationStallsTheModeScalesTheObjectiveDownAndThenSuspectsInfeasibility() {
        jamAt(9);
        for (int k = 1; k <= 7; k++) {
            updateAt(9, 10, 0, true);
            assertEquals(0.7 / Math.pow(5, k), sub.sigma, 1e-12);
            assertEquals(0, rules.flatRounds());
        }
        updateAt(9, 10, 0, true);
        assertEquals(1, rules.flatRounds());
    }

    @Test
    void aModeThatGetsNowhereHandsBackToNewtonSteps() {
        jamAt(9);
        for (int k = 0; k < 40; k++) {
            assertEquals(Change.ESTIMATE, updateAt(9, 1e3, 0.01, false));
        }
        assertEquals(Change.OPTIMALITY, updateAt(9, 1e3, 0.01, false));
    }

    @Test
    void aJamWithoutARealViolationRaisesMu() {
        sub.barrier.setMu(1e-7);
        assertEquals(Change.BARRIER, jamAt(2));
        assertEquals(1e-4, sub.barrier.mu(), 1e-18);
    }

    @ParameterizedTest
    @CsvSource({"0.09, 1e-4", "0.11, 1e-7"})
    void soDoTwentyStepsOfUnderATenth(double alpha, double mu) {
        sub.barrier.setMu(1e-7);
        for (int k = 0; k < 20; k++) {
            assertEquals(1e-7, sub.barrier.mu());
            updateAt(2, 5, alpha, false);
        }
        assertEquals(mu, sub.barrier.mu(), 1e-18);
    }

    @Test
    void sigmaStaysFarBelowMu() {
        sub.barrier.setMu(1e-7);
        updateAt(2, 5, 0.5, false);
        assertEquals(1e-13, sub.sigma, 1e-27);
    }

    @Test
    void everyFourthHugeShiftDropsTheMultipliersTenTimes() {
        for (int k = 1; k <= 60; k++) {
            Change change = updateAt(9, 5, 0.5, 1e7, false);
            boolean drops = k % 4 == 0 && k <= 40;
            assertEquals(drops, change == Change.RECENTRED);
            assertEquals(drops ? 0 : 5, sub.at.y[0]);
        }
    }

    /** The mean product is 0.1 after centring. */
    @Test
    void probingTakesTheCubeOfTheShareThatAStepWithoutBarrierLeaves() {
        updateAt(9, 5, 1, false);
        BarrierRule rule = new BarrierRule(sub, test, true);
        assertEquals(0.1 / 8, rule.probe(0.05), 1e-15);
        assertEquals(1e-4, rule.probe(0), 1e-15);
        assertEquals(0.1, rule.probe(7), 1e-15);
    }
}
