package org.jalsolve.solve.metric;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricTest {
    private static Metric of(Model model) {
        return Metric.of(model.formulation(), new Budget());
    }

    private static void assertUnit(double expected, double found) {
        assertEquals(Math.log10(expected), Math.log10(found), 1, "the unit is " + found);
    }

    private static void assertAlike(Metric clean, Metric noisy) {
        for (int j = 0; j < clean.variables().length; j++) {
            assertUnit(1, clean.variables()[j]);
        }
        assertEquals(clean.hasUnits(), noisy.hasUnits());
        assertArrayEquals(clean.variables(), noisy.variables(), 1e-9);
        assertArrayEquals(clean.rows(), noisy.rows(), 1e-9);
        assertEquals(clean.objective(), noisy.objective(), 1e-9);
    }

    /** A flow of 1 through a chain of 20 pipes, with these figures in place of zeros. */
    private static Model chain(double load, double start, double coefficient) {
        Model model = new Model(20)
                .minimise(Model.sum(20, j -> "x" + j))
                .equal("x0", 1)
                .box(0, INF);
        for (int j = 1; j < 20; j++) {
            model.equal("x" + j + " - x" + (j - 1) + " + " + coefficient + " * x" + (j + 5) % 20, (j % 3 - 1.5) * load);
        }
        return model.start(
                IntStream.range(0, 20).mapToDouble(j -> j == 0 ? 1 : start).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "1e-16, 0, 0",
        "1e-30, 0, 0",
        "0, 2e-16, 0",
        "0, 1e-100, 0",
        "0, 0, 1e-16",
        "0, 0, 1e-25",
        "2e-16, 1e-17, 5e-17"
    })
    void dataAtTheLevelOfRoundingSetNoUnit(double load, double start, double coefficient) {
        assertAlike(of(chain(0, 0, 0)), of(chain(load, start, coefficient)));
    }

    @Test
    void norDoesSuchAConstantInsideAFunction() {
        assertAlike(
                of(new Model(2).minimise("x0^2 + (x1 - 1)^2")),
                of(new Model(2).minimise("(x0 - 1e-17)^2 + (x1 - 1)^2")));
    }

    @ParameterizedTest
    @CsvSource({
        "(u * x0 - 1)^2, 1e9",
        "(u * x0 - 1)^2, 1e-7",
        "exp(2 - u * x0) + u * x0, 1e12",
        "log(1 + (u * x0 + 3)^2), 1e6",
        "(x1 - u * x0)^4, 1e8"
    })
    void anAffineOperandTellsAUnitWhateverTheStart(String term, double unit) {
        Metric metric = of(new Model(2).minimise(term.replace("u", "" + 1 / unit) + " + (x1 - 1)^2"));
        assertTrue(metric.hasUnits());
        assertUnit(unit, metric.variables()[0]);
        assertUnit(1, metric.variables()[1]);
    }

    @Test
    void onlyATinyObjectiveHasAUnitBelowOne() {
        assertEquals(1, of(new Model(1).minimise("1e6 * (x0 - 1)^2")).objectiveUnit());
        assertEquals(1, of(new Model(1).minimise("(x0 - 1e-9)^2 + 1").start(1)).objectiveUnit());
        assertEquals(3e-10, of(new Model(1).minimise("3e-12 * x0")).objectiveUnit(), 1e-20);
    }

    private static final Metric USERS = new Metric(7, Dense.of(1e6, 1e-3), Dense.of(5, 11), true);

    @Test
    void aPickedMetricKeepsTheUsersSizes() {
        Metric picked = USERS.picked(new int[] {1}, new int[] {1, 0});
        assertEquals(7, picked.objective());
        assertArrayEquals(Dense.of(1e-3), picked.variables());
        assertArrayEquals(Dense.of(11, 5), picked.rows());
        assertTrue(picked.hasUnits());
    }

    /** A unit move of x0 changes the new row by 2e6, which becomes the unit of the variable that this row defines. */
    @Test
    void soDoesAnExtendedOne() {
        Problem longer = new Model(4)
                .minimise("x2 + x3")
                .atMost("x0 + x1", 1)
                .atMost("x0 - x1", 1)
                .atLeast("x2 - 2 * x0 - x1", 0)
                .problem();
        Metric extended = USERS.extendedTo(longer, new int[] {2, -1});
        assertEquals(7, extended.objective());
        assertArrayEquals(Dense.of(1e6, 1e-3, 2e6, 1), extended.variables());
        assertArrayEquals(Dense.of(5, 11, 2e6), extended.rows());
    }

    @Test
    void aFixedVariableIsNoEvidenceForUnits() {
        Metric metric =
                of(new Model(3).minimise("x0^2 + x1^2").equal("x0 + x1 + x2", 1).bounds(2, 0, 0));
        assertFalse(metric.hasUnits());
        assertArrayEquals(new double[] {1, 1, 1}, metric.variables());
    }
}
