package org.jalsolve.analysis.structure;

import static java.lang.Math.min;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.solve.result.Structure;
import org.jalsolve.solve.result.Structure.Part;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

/** The oracle is the rank of the pattern with random values: a row is over-determined if the rank does not need it. */
class DulmageMendelsohnTest {
    private static int rank(double[][] matrix, int withoutRow, int withoutColumn) {
        DMatrixRMaj copy = new DMatrixRMaj(matrix.length, matrix[0].length);
        for (int i = 0; i < copy.numRows; i++) {
            for (int j = 0; j < copy.numCols; j++) {
                copy.set(i, j, i == withoutRow || j == withoutColumn ? 0 : matrix[i][j]);
            }
        }
        return SingularOps_DDRM.rank(copy, 1e-9);
    }

    @Test
    void thePartsAreThoseOfTheRank() {
        SplittableRandom random = new SplittableRandom(3);
        int withBoth = 0;
        for (int round = 0; round < 300; round++) {
            int n = random.nextInt(2, 14);
            double[][] matrix = new double[random.nextInt(2, 14)][n];
            Model model = new Model(n);
            for (double[] row : matrix) {
                int[] used = random.ints(random.nextInt(1, 4), 0, n).distinct().toArray();
                IntStream.of(used).forEach(j -> row[j] = random.nextDouble(1, 2));
                model.equal(Model.sum(used.length, k -> "x" + used[k]), 1);
            }
            int rank = rank(matrix, -1, -1);
            Structure found = DulmageMendelsohn.of(model.formulation());

            assertArrayEquals(
                    IntStream.range(0, matrix.length)
                            .filter(i -> rank(matrix, i, -1) == rank)
                            .toArray(),
                    found.overdetermined().map(Part::rows).orElse(new int[0]));
            assertArrayEquals(
                    IntStream.range(0, n)
                            .filter(j -> rank(matrix, -1, j) == rank)
                            .toArray(),
                    found.underdetermined().map(Part::variables).orElse(new int[0]));
            assertEquals(
                    matrix.length - rank,
                    found.overdetermined().map(Part::excess).orElse(0));
            assertEquals(n - rank, found.underdetermined().map(Part::excess).orElse(0));
            withBoth += rank < min(n, matrix.length) ? 1 : 0;
        }
        assertTrue(withBoth > 20);
    }

    /** Each row first takes the variable that its successor needs, so the last one shifts them all. */
    @Test
    void aPathMayRunThroughTheWholeModel() {
        int n = 200_000;
        int[] start =
                IntStream.rangeClosed(0, n).map(i -> min(2 * i, 2 * n - 1)).toArray();
        int[] index = IntStream.range(0, 2 * n - 1)
                .map(p -> p == 2 * n - 2 ? n - 1 : p / 2 + 1 - p % 2)
                .toArray();
        assertArrayEquals(IntStream.range(0, n).toArray(), new Matching(new Pattern(n, start, index)).columnOfRow);
    }
}
