package org.jalsolve.model.asl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values and derivatives of smooth models, against formulas worked out on paper. */
class AslEvaluatorTest extends BridgeFixture {
    /** f = x²y, c0 = xy, c1 = x + y³. */
    private static Model cubics() {
        return new Model(2).minimise("x0^2 * x1").row("x0 * x1").row("x0 + x1^3");
    }

    @Test
    void givesValuesAndFirstDerivatives() throws Exception {
        AslEvaluator model = open(cubics());
        assertEquals(12, Dense.objective(model, 2, 3), TOLERANCE);
        assertArrayEquals(Dense.of(6, 29), Dense.rows(model, 2, 3), TOLERANCE);
        assertArrayEquals(Dense.of(12, 4), Dense.gradient(model, 2, 3), TOLERANCE);
        assertArrayEquals(Dense.of(3, 2, 1, 27), Dense.jacobian(model, 2, 3), TOLERANCE);
        assertEquals(Optional.empty(), model.lastError());
    }

    @Test
    void hessianIsTheLowerTriangleOfTheWeightedSum() throws Exception {
        AslEvaluator model = open(cubics());
        assertArrayEquals(Dense.of(-12, 0, -8 + 5, 7 * 18), Dense.hessian(model, Dense.of(2, 3), -2, 5, 7), TOLERANCE);
        assertArrayEquals(Dense.of(0, 0, 1, 0), Dense.hessian(model, Dense.of(2, 3), 0, 1, 0), TOLERANCE);
        assertEquals(0, model.hessianPattern().links());
    }

    @Test
    void hessianIgnoresATrialPointEvaluatedInBetween() throws Exception {
        // (x + y²)³ is a function of a sum, which the ASL differentiates from stored gradients.
        AslEvaluator model = open(new Model(2).minimise("(x0 + x1^2)^3"));
        assertArrayEquals(Dense.of(12, 24), Dense.gradient(model, 1, 1), TOLERANCE);
        assertArrayEquals(Dense.of(12, 0, 24, 72), Dense.hessian(model, Dense.of(1, 1), 1), TOLERANCE);
        assertEquals(1000, Dense.objective(model, 1, 3), TOLERANCE);
        assertArrayEquals(Dense.of(12, 0, 24, 72), Dense.hessian(model, Dense.of(1, 1), 1), TOLERANCE);
        assertArrayEquals(Dense.of(12, 24), Dense.gradient(model, 1, 1), TOLERANCE);
    }

    @Test
    void readsLinearTermsAndSparsePatterns() throws Exception {
        try (AslEvaluator model = AslEvaluator.open(Path.of("nl-samples/hs71.nl"), 0, 10, null)) {
            assertEquals(16, Dense.objective(model, 1, 5, 5, 1), TOLERANCE);
            assertArrayEquals(Dense.of(12, 1, 2, 11), Dense.gradient(model, 1, 5, 5, 1), TOLERANCE);
            assertArrayEquals(Dense.of(25, 5, 5, 25, 2, 10, 10, 2), Dense.jacobian(model, 1, 5, 5, 1), TOLERANCE);
        }
    }

    @Test
    void evaluatesOnlyTheChosenObjective() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("log(x0)").minimise("x0^3"), 1, 10, null);
        assertEquals(-8, Dense.objective(model, -2), TOLERANCE);
        assertArrayEquals(Dense.of(12), Dense.gradient(model, -2), TOLERANCE);
        assertArrayEquals(Dense.of(-24), Dense.hessian(model, Dense.of(-2), 2), TOLERANCE);
    }

    @Test
    void noObjectiveCountsAsZero() throws Exception {
        for (Model text : List.of(new Model(1), new Model(1).minimise("exp(x0)"))) {
            AslEvaluator model = open(text.row("x0^3"), -1, 10, null);
            assertEquals(0, Dense.objective(model, 2));
            assertArrayEquals(Dense.of(0), Dense.gradient(model, 2));
            assertArrayEquals(Dense.of(12), Dense.hessian(model, Dense.of(2), 5, 1), TOLERANCE);
        }
    }

    @Test
    void aModelWithNothingToEvaluateHasAnEmptyHessian() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("exp(x0)"), -1, 10, null);
        assertArrayEquals(Dense.of(0), Dense.hessian(model, Dense.of(2), 1));
    }

    @Test
    void leavesTheTailOfALongArrayAlone() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("x0").row("log(x0)"));
        double[] c = {7, 7};
        model.values(Dense.of(1, 99), c);
        assertArrayEquals(Dense.of(0, 7), c);
        model.values(Dense.of(-1, 99), c);
        assertArrayEquals(Dense.of(Double.NaN, 7), c);
    }

    @Test
    void misuseNeverReachesNativeMemory() throws Exception {
        AslEvaluator model = open(cubics());
        assertThrows(IllegalArgumentException.class, () -> model.values(new double[2], new double[1]));
        model.close();
        assertThrows(IllegalStateException.class, () -> model.values(new double[2], new double[2]));
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 100_000})
    void deepNestingWorksOnASmallJavaStack(int depth) throws Exception {
        // x * x * ... * x, as a chain of products.
        Model power = new Model(1).minimise("x0 * ".repeat(depth - 1) + "x0");
        FutureTask<double[]> task = new FutureTask<>(() -> {
            AslEvaluator model = open(power, 0, depth, null);
            return Dense.of(
                    Dense.objective(model, 1), Dense.gradient(model, 1)[0], Dense.hessian(model, Dense.of(1), 1)[0]);
        });
        new Thread(null, task, "small stack", 256 << 10).start();
        assertArrayEquals(Dense.of(1, depth, depth * (depth - 1.0)), task.get());
    }

    @Test
    void evaluatorsOnSeveralThreadsKeepTheirOwnResultsAndErrors() throws Exception {
        List<FutureTask<?>> tasks = new ArrayList<>();
        for (int k = 1; k <= 4; k++) {
            int shift = k;
            AslEvaluator model = open(new Model(1).minimise("sqrt(x0 - " + shift + ")"));
            tasks.add(new FutureTask<>(() -> alternateGoodAndBadPoints(model, shift), null));
        }
        tasks.forEach(task -> new Thread(task).start());
        for (FutureTask<?> task : tasks) {
            task.get();
        }
    }

    private static void alternateGoodAndBadPoints(AslEvaluator rootOfShifted, int shift) {
        for (int root = 1; root <= 2000; root++) {
            assertEquals(root, Dense.objective(rootOfShifted, root * root + shift));
            assertEquals(Double.NaN, Dense.objective(rootOfShifted, 0));
            assertOneLineWith("sqrt(-" + shift + ")", rootOfShifted.lastError().orElseThrow());
        }
    }
}
