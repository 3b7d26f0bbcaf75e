package org.jalsolve.asl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values and derivatives of smooth models, against formulas worked out on paper. */
class AslEvaluatorTest extends BridgeFixture {
    /** f = x²y, c0 = xy, c1 = x + y³. */
    private static NlText cubics() {
        return new NlText(2).objective("o2 o5 v0 n2 v1").row("o2 v0 v1").row("o0 v0 o5 v1 n3");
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
        AslEvaluator model = open(new NlText(2).objective("o5 o0 v0 o5 v1 n2 n3"));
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
        AslEvaluator model = open(new NlText(1).objective("o43 v0").objective("o5 v0 n3"), 1, 10, null);
        assertEquals(-8, Dense.objective(model, -2), TOLERANCE);
        assertArrayEquals(Dense.of(12), Dense.gradient(model, -2), TOLERANCE);
        assertArrayEquals(Dense.of(-24), Dense.hessian(model, Dense.of(-2), 2), TOLERANCE);
    }

    @Test
    void noObjectiveCountsAsZero() throws Exception {
        for (NlText text : List.of(new NlText(1), new NlText(1).objective("o44 v0"))) {
            AslEvaluator model = open(text.row("o5 v0 n3"), -1, 10, null);
            assertEquals(0, Dense.objective(model, 2));
            assertArrayEquals(Dense.of(0), Dense.gradient(model, 2));
            assertArrayEquals(Dense.of(12), Dense.hessian(model, Dense.of(2), 5, 1), TOLERANCE);
        }
    }

    @Test
    void aModelWithNothingToEvaluateHasAnEmptyHessian() throws Exception {
        AslEvaluator model = open(new NlText(1).objective("o44 v0"), -1, 10, null);
        assertArrayEquals(Dense.of(0), Dense.hessian(model, Dense.of(2), 1));
    }

    @Test
    void leavesTheTailOfALongArrayAlone() throws Exception {
        AslEvaluator model = open(new NlText(1).objective("v0").row("o43 v0"));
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
        // x * x * ... * x, as the chain that JuMP writes.
        NlText power = new NlText(1).objective("o2 v0 ".repeat(depth - 1) + "v0");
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
            AslEvaluator model = open(new NlText(1).objective("o39 o1 v0 n" + shift));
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
