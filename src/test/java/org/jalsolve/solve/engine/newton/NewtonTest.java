package org.jalsolve.solve.engine.newton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

/** Square systems, which Newton's method takes first. */
class NewtonTest {
    private final Solves.Recorder log = new Solves.Recorder();

    private Result solve(Model model) {
        return Solves.solve(model, "", log);
    }

    private boolean onlyNewtonRan() {
        return log.rows.stream().allMatch(row -> row.phase() == Iteration.Phase.NEWTON);
    }

    @Test
    void aTraceBesideAPressureIsFoundInAFewSteps() {
        Result result = solve(new Model("c", "p")
                .equal("log(c * p)", Math.log(0.06))
                .equal("p^2 / 1e12 + 1e8 * c", 37)
                .box(0, Model.INF)
                .start(2e-8, 5e6));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(1e-8, result.solution().x()[0], 1e-15);
        assertEquals(6e6, result.solution().x()[1], 0.1);
        assertTrue(onlyNewtonRan());
        assertTrue(result.effort().iterations() <= 8);
        assertTrue(log.notes.contains("Finished by Newton's method."));
    }

    /** At (2, 3): 1 + 4 y0 + 3 y1 = 0 and 5 + 2 y1 = 0. */
    @Test
    void anObjectiveGetsItsMultipliers() {
        Result result = solve(new Model(2)
                .minimise("x0 + 5 * x1")
                .equal("x0^2", 4)
                .equal("x0 * x1", 6)
                .start(1, 1));
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(onlyNewtonRan());
        assertArrayEquals(new double[] {6.5 / 4, -2.5}, result.solution().y(), 1e-7);
    }

    /** The rows say the same, so a root is no solution: the least x0 + x1 on the circle is -2. */
    @Test
    void aRootOfDependentRowsIsNotTakenForTheOptimum() {
        Result result = solve(new Model(2)
                .minimise("x0 + x1")
                .equal("x0^2 + x1^2", 2)
                .equal("2 * x0^2 + 2 * x1^2", 4)
                .start(1.2, 1.2));
        assertEquals(-2, result.objective(), 1e-6);
        assertTrue(log.notes.contains("Finished by the augmented Lagrangian method."));
    }

    @Test
    void anInequalityThatTheRootBreaksIsNoticed() {
        Result result = solve(new Model(2)
                .equal("x0^3 + x0", 2)
                .equal("x1^3 + x1", 2)
                .atLeast("x0 * x1", 2)
                .start(3, 3));
        assertTrue(result.status().isInfeasible());
    }
}
