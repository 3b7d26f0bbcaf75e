package org.jalsolve.analysis.checkup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jalsolve.analysis.checkup.BadScaling.Item;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

class CheckupTest {
    private static Jacobian at(Problem problem, double... x) {
        return Jacobian.at(problem, x).orElseThrow();
    }

    @Test
    void scalesAreJudgedAtThePointWithTheModelsOwnFactors() {
        Problem problem = new Model("x", "y", "z", "fixed", "unused")
                .equal("x^2 + y", 0)
                .atMost("z/1048576 + 1e9*fixed", 1)
                .bounds(3, 1, 1)
                .problem();
        Jacobian jacobian = at(problem, 5e4, 0, 0, 1, 0);
        assertEquals(
                new BadScaling(
                        List.of(new Item(2, 0x1p-20, 1), new Item(0, 1e5, 0)),
                        List.of(new Item(1, 0x1p-20, 2), new Item(0, 1e5, 0))),
                BadScaling.of(jacobian, problem.scaling()));
        Scaling advised = new Scaling(1, new double[] {1e5, 1, 1, 1, 1}, new double[] {1, 1e6});
        assertEquals(new BadScaling(List.of(), List.of()), BadScaling.of(jacobian, advised));
    }

    @Test
    void onlyEqualitiesAndFreeVariablesCount() {
        Problem problem = new Model("x", "y", "fixed")
                .equal("x + y", 1)
                .atMost("x + y", 1)
                .equal("2*x + 2*y + fixed", 3)
                .equal("x^2", 0)
                .bounds(2, 1, 1)
                .problem();
        assertEquals(
                List.of(List.of(3), List.of(0, 2)),
                Checkup.of(problem, at(problem, 0, 1, 1)).dependencies().groups().stream()
                        .map(Dependencies.Group::rows)
                        .toList());
    }

    @Test
    void anUndefinedDerivativeGivesNoJacobian() {
        assertTrue(Jacobian.at(new Model("x").equal("sqrt(x)", 0).problem(), new double[] {-1})
                .isEmpty());
    }
}
