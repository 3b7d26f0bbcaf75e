package org.jalsolve.solve.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static double project(Model model, double[] x) {
        Projection projection = new Projection(model.problem());
        projection.evaluate(x);
        return projection.projectQuickly(x);
    }

    /** Each of Newton's first steps only halves x, and leaves the row half of its terms away. */
    @Test
    void goesOnWhileEachLinearisationIsMet() {
        double[] x = Dense.of(40);
        assertEquals(2, project(new Model("x").minimise("x").equal("x^2", 4), x), 1e-12);
    }

    /** The sweeps end on the second row, at Newton's iterates for it: 10, 6.8, 6.05 and so on. They never meet the first. */
    @Test
    void givesUpAfterTwoLinearisationsThatContradictThemselves() {
        double[] x = Dense.of(2);
        Model model = new Model("x").minimise("x").equal("x", 2).equal("x^2", 36);
        assertEquals(Double.NaN, project(model, x));
        assertEquals(6.8, x[0], 1e-12);
    }
}
