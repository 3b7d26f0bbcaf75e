package org.jalsolve.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stable factorisation, and its taking over from the static one, against dense algebra. */
class PivotingTest {
    private static final Resources PLAIN = new Resources(1, false, () -> false);

    /** A regular matrix with what dense algebra says of it. The solver gets it with rows and columns scaled. */
    private record Case(SimpleMatrix dense, int negatives, double[] scales, double[] b) {
        /** Indefinite and sparse, with two thirds of the diagonal 0, and scales within so many powers of ten. */
        static Case random(Random random, int size, double decades) {
            while (true) {
                Matrix matrix = new Matrix(size, size);
                for (int v = 0; v < size; v++) {
                    matrix.add(v, v, random.nextInt(3) == 0 ? random.nextGaussian() : 0);
                    matrix.add(v, (v + 1) % size, random.nextGaussian());
                    matrix.add(v, random.nextInt(size), random.nextBoolean() ? random.nextGaussian() : 0);
                }
                SimpleMatrix dense = matrix.dense();
                double[] eigenvalues = eigenvalues(dense);
                if (Arrays.stream(eigenvalues).allMatch(e -> Math.abs(e) > 1e-3)) {
                    return new Case(
                            dense,
                            (int) Arrays.stream(eigenvalues).filter(e -> e < 0).count(),
                            random.doubles(size, -1, 1)
                                    .map(e -> Math.pow(10, decades * e))
                                    .toArray(),
                            random.doubles(size, -1, 1).toArray());
                }
            }
        }

        /**
         * Shuffled blocks [e 1 1; 1 1+s 1; 1 1 1+s], each with an eigenvalue s of the given sign. The tiny e is too
         * large to be replaced, and as a first pivot it drowns s in rounding.
         */
        static Case treacherous(Random random, int sign) {
            int size = 90;
            List<Integer> nodes =
                    new ArrayList<>(IntStream.range(0, size).boxed().toList());
            Collections.shuffle(nodes, random);
            Matrix matrix = new Matrix(size, size);
            for (int k = 0; k < size; k += 3) {
                int a = nodes.get(k);
                int b = nodes.get(k + 1);
                int c = nodes.get(k + 2);
                double s = sign * Math.pow(10, -6 - 3 * random.nextDouble());
                matrix.add(a, a, 1e-11).add(b, b, 1 + s).add(c, c, 1 + s);
                matrix.add(a, b, 1).add(a, c, 1).add(b, c, 1);
            }
            SimpleMatrix dense = matrix.dense();
            return new Case(
                    dense,
                    (int) Arrays.stream(eigenvalues(dense)).filter(e -> e < 0).count(),
                    random.doubles(size, 1, 1.5).toArray(),
                    random.doubles(size, -1, 1).toArray());
        }

        Matrix scaled(int mostNegatives) {
            Matrix matrix = new Matrix(b.length, b.length - mostNegatives);
            for (int i = 0; i < b.length; i++) {
                for (int j = 0; j <= i; j++) {
                    if (i == j || dense.get(i, j) != 0) {
                        matrix.add(i, j, scales[i] * dense.get(i, j) * scales[j]);
                    }
                }
            }
            return matrix;
        }

        void assertSolvedBy(SymmetricSolver solver, double tolerance) {
            double[] x = new double[b.length];
            Arrays.setAll(x, k -> scales[k] * b[k]);
            assertTrue(solver.solve(x, false));
            Arrays.setAll(x, k -> scales[k] * x[k]);
            SimpleMatrix expected = dense.solve(new SimpleMatrix(b));
            assertArrayEquals(expected.getDDRM().getData(), x, tolerance * expected.elementMaxAbs());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 6})
    void findsTheSolutionAndTheInertiaOfIndefiniteMatrices(double decades) {
        Random random = new Random(1);
        for (int size = 2; size < 100; size++) {
            Case given = Case.random(random, size, decades);
            Matrix matrix = given.scaled(given.negatives());
            SymmetricSolver solver = pivoting(matrix);
            assertTrue(solver.factorise(matrix.values()), "size " + size);
            given.assertSolvedBy(solver, 1e-6);
            if (given.negatives() > 0) {
                Matrix stricter = given.scaled(given.negatives() - 1);
                assertFalse(pivoting(stricter).factorise(stricter.values()), "size " + size);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void takesOverWhenTheStaticInertiaIsWrong(int seed) {
        Case given = Case.treacherous(new Random(seed), 1);
        Matrix matrix = given.scaled(given.negatives());
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        assertTrue(solver.factorise(matrix.values()));
        assertTrue(solver.pivots());
        given.assertSolvedBy(solver, 1e-5);
        solver.restart(Series.GENERAL);
        assertFalse(solver.pivots());
    }

    /** The third refusal in a row is one of those that go unchecked in a general series. */
    @ParameterizedTest
    @CsvSource({"GENERAL, false", "QUASI_DEFINITE, true"})
    void checksEveryRefusalOfAMatrixThatIsSaidToBeRight(Series series, boolean isAccepted) {
        Case given = Case.treacherous(new Random(1), 1);
        Matrix matrix = given.scaled(given.negatives());
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        solver.restart(series);
        double[] negated = Arrays.stream(matrix.values()).map(value -> -value).toArray();
        assertFalse(solver.factorise(negated));
        assertFalse(solver.factorise(negated));
        assertEquals(isAccepted, solver.factorise(matrix.values()));
    }

    /** Any inertia is allowed here, so only the residual can tell. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void takesOverWhenTheStaticSolutionIsWrong(int seed) {
        Case given = Case.treacherous(new Random(seed), 1);
        Matrix matrix = given.scaled(given.b().length);
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        assertTrue(solver.factorise(matrix.values()));
        assertFalse(solver.pivots());
        given.assertSolvedBy(solver, 1e-5);
        assertTrue(solver.pivots());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aSolveReportsNegativeEigenvaluesThatTheStaticPivotsHid(int seed) {
        Case given = Case.treacherous(new Random(seed), -1);
        Matrix matrix = given.scaled(given.negatives() - 1);
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        assertTrue(solver.factorise(matrix.values()));
        assertFalse(solver.solve(given.b().clone(), false));
    }

    /** Every pivot is a pair, and the one front is wider than a panel. */
    @Test
    void solvesADenseSystemWithoutADiagonal() {
        int half = Supernodes.WIDEST / 2 + 20;
        Random random = new Random(3);
        Matrix matrix = new Matrix(2 * half, half);
        for (int i = 0; i < 2 * half; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.add(i, j, i >= half && j < half ? random.nextGaussian() : 0);
            }
        }
        SymmetricSolver solver = pivoting(matrix);
        assertTrue(solver.factorise(matrix.values()));
        double[] x = random.doubles(2L * half, -1, 1).toArray();
        double[] expected = matrix.dense().solve(new SimpleMatrix(x)).getDDRM().getData();
        assertTrue(solver.solve(x, false));
        assertArrayEquals(expected, x, 1e-7);
    }

    /** The square system of Newton's method on a cube: large enough for windows, shared updates and every kernel. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNumberOfThreadsChangesNoBit(boolean nativeLibraries) {
        Matrix matrix = augmentedCube(13);
        double[] solution = new Random(6).doubles(matrix.size, -1, 1).toArray();
        double[] expected = null;
        for (int threads : new int[] {1, 2, 5}) {
            SymmetricSolver solver =
                    new SymmetricSolver(matrix.pattern(), new Resources(threads, nativeLibraries, () -> false));
            solver.restart(Series.NEEDS_PIVOTING);
            assertEquals(threads, solver.threads());
            double[] x = matrix.times(solution);
            assertTrue(solver.factorise(matrix.values()));
            assertTrue(solver.solve(x, false));
            assertArrayEquals(solution, x, 1e-8);
            expected = threads == 1 ? x : expected;
            assertArrayEquals(expected, x);
        }
    }

    /** [0 A'; A 0] for a diagonally dominant A on the points of a cube. */
    private static Matrix augmentedCube(int side) {
        int half = side * side * side;
        Random random = new Random(7);
        Matrix matrix = new Matrix(2 * half, half);
        for (int v = 0; v < half; v++) {
            matrix.add(v, v, 0).add(half + v, half + v, 0).add(half + v, v, 7);
            matrix.weak[half + v] = true;
            for (int stride = 1; stride < half; stride *= side) {
                if (v / stride % side > 0) {
                    matrix.add(half + v, v - stride, random.nextDouble(-1, 1));
                    matrix.add(half + v - stride, v, random.nextDouble(-1, 1));
                }
            }
        }
        return matrix;
    }

    /** No leaf is a stable pivot, so all are delayed to the hub. The one negative eigenvalue is allowed. */
    private static Matrix starOfTinyLeaves(int leaves) {
        Matrix matrix = new Matrix(leaves + 1, leaves);
        for (int v = 0; v < leaves; v++) {
            matrix.add(v, v, 1e-9).add(leaves, v, 1);
        }
        return matrix.add(leaves, leaves, -1);
    }

    /** Its dense front would not fit into an array. */
    @Test
    void aMatrixThatDelaysAHostOfPivotsIsRefused() {
        Matrix few = starOfTinyLeaves(100);
        assertTrue(pivoting(few).factorise(few.values()));
        Matrix many = starOfTinyLeaves(50_000);
        assertFalse(pivoting(many).factorise(many.values()));
    }

    @Test
    void theWorkOnOneLargeFrontCanBeCancelled() {
        Matrix matrix = starOfTinyLeaves(1000);
        AtomicInteger questionsLeft = new AtomicInteger(Integer.MAX_VALUE);
        SymmetricSolver solver = new SymmetricSolver(
                matrix.pattern(), new Resources(1, false, () -> questionsLeft.decrementAndGet() < 0));
        solver.restart(Series.NEEDS_PIVOTING);
        // The fronts of the leaves ask only a few times.
        questionsLeft.set(200);
        assertThrows(CancellationException.class, () -> solver.factorise(matrix.values()));
    }

    @Test
    void leavesAQuasiDefiniteMatrixToTheStaticFactors() {
        Matrix matrix = Matrix.grid(12, 2);
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        assertTrue(solver.factorise(matrix.values()));
        assertTrue(solver.solve(new Random(4).doubles(matrix.size).toArray(), false));
        assertFalse(solver.pivots());
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void anEntryThatIsNotFiniteIsRefusedAndLeavesNoTrace(double entry) {
        Case given = Case.random(new Random(5), 30, 0);
        Matrix matrix = given.scaled(given.negatives());
        SymmetricSolver solver = pivoting(matrix);
        for (int e = 0; e < matrix.values().length; e++) {
            double[] spoilt = matrix.values();
            spoilt[e] = entry;
            assertFalse(solver.factorise(spoilt), "entry " + e);
        }
        assertTrue(solver.factorise(matrix.values()));
        given.assertSolvedBy(solver, 1e-6);
    }

    private static double[] eigenvalues(SimpleMatrix symmetric) {
        var decomposition = DecompositionFactory_DDRM.eig(symmetric.getNumRows(), false, true);
        assertTrue(decomposition.decompose(symmetric.getDDRM().copy()));
        double[] values = new double[symmetric.getNumRows()];
        Arrays.setAll(values, k -> decomposition.getEigenvalue(k).real);
        return values;
    }

    private static SymmetricSolver pivoting(Matrix matrix) {
        SymmetricSolver solver = new SymmetricSolver(matrix.pattern(), PLAIN);
        solver.restart(Series.NEEDS_PIVOTING);
        return solver;
    }
}
