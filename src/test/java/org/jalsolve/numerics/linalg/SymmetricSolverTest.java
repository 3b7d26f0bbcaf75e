package org.jalsolve.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sparse solver, against dense algebra and against solutions that are known beforehand. */
class SymmetricSolverTest {
    private static final Resources PLAIN = new Resources(1, false, () -> false);

    @Test
    void agreesWithDenseLu() {
        Random random = new Random(1);
        for (int size = 1; size < 200; size += 3) {
            Matrix matrix = Matrix.quasiDefinite(size, random.nextInt(size + 1), size * random.nextInt(8), random);
            double[] b = random.doubles(size, -1, 1).toArray();
            double[] expected =
                    matrix.dense().solve(new SimpleMatrix(b)).getDDRM().getData();
            assertArrayEquals(expected, solve(new SymmetricSolver(matrix.pattern(), PLAIN), matrix, b), 1e-9);
        }
    }

    @Test
    void acceptsAMatrixExactlyWhenItHasNoExtraNegativeEigenvalue() {
        Random random = new Random(2);
        int accepted = 0;
        for (int round = 0; round < 100; round++) {
            Matrix matrix = Matrix.quasiDefinite(30, 20, 60, random);
            int v = random.nextInt(20);
            matrix.add(v, v, -10 * random.nextDouble());
            long negatives = matrix.dense().eig().getEigenvalues().stream()
                    .filter(e -> e.real < 0)
                    .count();
            assertEquals(negatives <= 10, new SymmetricSolver(matrix.pattern(), PLAIN).factorise(matrix.values()));
            accepted += negatives <= 10 ? 1 : 0;
        }
        assertTrue(accepted > 10 && accepted < 90, accepted + " were accepted");
    }

    /** Each matrix is the first in other units, which change by up to so many decades from one to the next. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 10, 20})
    void solvesASeriesWhoseScaleJumps(int decades) {
        Random random = new Random(decades);
        Matrix matrix = Matrix.quasiDefinite(60, 40, 150, random);
        SymmetricPattern pattern = matrix.pattern();
        SymmetricSolver solver = new SymmetricSolver(pattern, PLAIN);
        for (int round = 0; round < 20; round++) {
            double[] units = random.doubles(60, -0.5, 0.5)
                    .map(u -> Math.pow(10, decades * u))
                    .toArray();
            double[] values = matrix.values();
            Arrays.setAll(values, e -> values[e] * units[pattern.rows()[e]] * units[pattern.columns()[e]]);
            double[] expected = random.doubles(60, -1, 1).toArray();
            double[] x = matrix.times(expected);
            Arrays.setAll(x, k -> x[k] * units[k]);
            assertTrue(solver.factorise(values) && solver.solve(x, false));
            Arrays.setAll(x, k -> x[k] * units[k]);
            assertArrayEquals(expected, x, 1e-9, "round " + round);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, Double.POSITIVE_INFINITY})
    void neitherAnEarlierSeriesNorAnInfiniteEntryLeavesATrace(double entry) {
        Random random = new Random(3);
        Matrix matrix = Matrix.quasiDefinite(60, 40, 150, random);
        double[] b = random.doubles(60, -1, 1).toArray();
        SymmetricSolver used = new SymmetricSolver(matrix.pattern(), PLAIN);
        double[] other = matrix.values();
        other[0] = entry;
        used.factorise(other);
        if (Double.isFinite(entry)) {
            used.restart(Series.GENERAL);
        }
        assertArrayEquals(solve(new SymmetricSolver(matrix.pattern(), PLAIN), matrix, b), solve(used, matrix, b));
    }

    @Test
    void solvesEmptyAndSingleSystems() {
        for (Matrix matrix :
                new Matrix[] {new Matrix(0, 0), new Matrix(1, 1).add(0, 0, 4), new Matrix(1, 0).add(0, 0, -1e-30)}) {
            assertRecovers(new SymmetricSolver(matrix.pattern(), PLAIN), matrix);
        }
    }

    @Test
    void solvesASaddlePointWithAZeroBlock() {
        Matrix matrix = new Matrix(3, 2)
                .add(0, 0, 2)
                .add(1, 1, 3)
                .add(0, 1, 1)
                .add(2, 0, 1)
                .add(2, 2, 0);
        matrix.weak[2] = true;
        assertRecovers(new SymmetricSolver(matrix.pattern(), PLAIN), matrix);
    }

    @Test
    void aZeroPivotOfARegularMatrixIsMadeGood() {
        Matrix matrix = new Matrix(2, 1).add(0, 0, 0).add(1, 0, 1).add(1, 1, 0);
        assertRecovers(new SymmetricSolver(matrix.pattern(), PLAIN), matrix);
    }

    @Test
    void aConsistentSingularSystemGetsASolution() {
        Matrix twice = new Matrix(3, 1)
                .add(0, 0, 1)
                .add(1, 0, 2)
                .add(2, 0, 2)
                .add(1, 1, 0)
                .add(2, 2, 0);
        twice.weak[1] = true;
        twice.weak[2] = true;
        double[] b = {5, 2, 2};
        assertArrayEquals(b, twice.times(solve(new SymmetricSolver(twice.pattern(), PLAIN), twice, b)), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void anEntryThatIsNotFiniteIsRefusedAndLeavesNoTrace(double entry) {
        Matrix matrix = Matrix.grid(6, 2);
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        double[] spoilt = matrix.values();
        spoilt[matrix.size] = entry;
        assertFalse(solver.factorise(spoilt));
        assertRecovers(solver, matrix);
    }

    @Test
    void denseRowsCauseNoFill() {
        int size = 5000;
        Matrix arrow = new Matrix(size, size - 1).withUnitDiagonal();
        for (int v = 1; v < size - 1; v++) {
            arrow.connect(0, v, 0.5);
            arrow.connect(size - 1, v, -0.25);
        }
        SymmetricSolver solver = new SymmetricSolver(arrow.pattern(), PLAIN);
        assertTrue(solver.flops() <= 9 * size, solver.flops() + " operations");
        assertRecovers(solver, arrow);
    }

    /** The cube is large enough for several threads, the vector kernel, OpenBLAS and METIS. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNumberOfThreadsChangesNoBit(boolean nativeLibraries) {
        Matrix cube = Matrix.grid(22, 3);
        double[] expected = null;
        for (int threads : new int[] {1, 2, 5}) {
            SymmetricSolver solver =
                    new SymmetricSolver(cube.pattern(), new Resources(threads, nativeLibraries, () -> false));
            assumeTrue(!nativeLibraries || OpenBlas.isLoaded(), "needs OpenBLAS");
            assertEquals(nativeLibraries, solver.usesBlas());
            assertEquals(threads, solver.threads());
            double[] x = assertRecovers(solver, cube);
            expected = threads == 1 ? x : expected;
            assertArrayEquals(expected, x);
        }
    }

    @Test
    void aLongBandIsNotPassedBetweenThreadsAtEveryPanel() {
        Matrix band = Matrix.grid(100_000, 1);
        SymmetricSolver solver = new SymmetricSolver(band.pattern(), new Resources(64, false, () -> false));
        assertTrue(solver.threads() <= 4, "one thread for each task: " + solver.threads());
        assertArrayEquals(
                assertRecovers(new SymmetricSolver(band.pattern(), PLAIN), band), assertRecovers(solver, band));
    }

    @Test
    void nestedDissectionSavesWorkOnACube() {
        assumeTrue(
                Metis.order(Adjacency.of(Matrix.grid(3, 2).pattern()), () -> false)
                        .isPresent(),
                "needs METIS");
        SymmetricPattern cube = Matrix.grid(24, 3).pattern();
        double dissected = new SymmetricSolver(cube, new Resources(1, true, () -> false)).flops();
        assertTrue(dissected < 0.8 * new SymmetricSolver(cube, PLAIN).flops());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void cancellingStopsTheWorkAndSpoilsNothing(int threads) {
        Matrix cube = Matrix.grid(18, 3);
        AtomicInteger checksLeft = new AtomicInteger();
        Resources resources = new Resources(threads, false, () -> checksLeft.getAndDecrement() <= 0);
        assertThrows(CancellationException.class, () -> new SymmetricSolver(cube.pattern(), resources));
        checksLeft.set(Integer.MAX_VALUE);
        SymmetricSolver solver = new SymmetricSolver(cube.pattern(), resources);
        checksLeft.set(1);
        assertThrows(CancellationException.class, () -> solver.factorise(cube.values()));
        checksLeft.set(Integer.MAX_VALUE);
        assertRecovers(solver, cube);
    }

    private static double[] assertRecovers(SymmetricSolver solver, Matrix matrix) {
        double[] known = new Random(3).doubles(matrix.size, -1, 1).toArray();
        double[] x = solve(solver, matrix, matrix.times(known));
        assertArrayEquals(known, x, 1e-8);
        return x;
    }

    private static double[] solve(SymmetricSolver solver, Matrix matrix, double[] b) {
        assertTrue(solver.factorise(matrix.values()));
        double[] x = b.clone();
        solver.solve(x, false);
        return x;
    }
}
