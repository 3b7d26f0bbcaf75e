package org.jalsolve.model.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sparse patterns, Hessians with links, and the limited-memory Hessian, against dense algebra. */
class MatricesTest {
    private final Random random = new Random(1);

    @Test
    void aPatternMergesRepeatsAndMultipliesLikeTheDenseMatrix() {
        int[] row = random.ints(40, 0, 7).toArray();
        int[] column = random.ints(40, 0, 5).toArray();
        int[] position = new int[40];
        Pattern pattern = Pattern.of(8, 5, 40, row, column, position);
        assertEquals(
                IntStream.range(0, 40)
                        .map(e -> 5 * row[e] + column[e])
                        .distinct()
                        .count(),
                pattern.size());
        SimpleMatrix dense = new SimpleMatrix(8, 5);
        double[] values = new double[pattern.size()];
        for (int e = 0; e < 40; e++) {
            values[position[e]] += e + 1;
            dense.set(row[e], column[e], dense.get(row[e], column[e]) + e + 1);
            assertEquals(row[e], pattern.rowOfEntries()[position[e]]);
        }
        assertArrayEquals(dense.getDDRM().getData(), Dense.spread(pattern, values));
        int[] origin = new int[pattern.size()];
        Pattern transposed = pattern.transposed(origin);
        double[] moved = new double[values.length];
        Vectors.gather(values, origin, moved);
        assertArrayEquals(dense.transpose().getDDRM().getData(), Dense.spread(transposed, moved));
        double[] y = vector(8);
        double[] sum = new double[5];
        pattern.addTransposeTimes(values, y, sum);
        assertArrayEquals(times(dense.transpose(), y), sum, 1e-12);
        assertEquals(sum[2], transposed.rowTimes(2, moved, y), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void aHessianMultipliesLikeTheSchurComplementOfItsLinks(int links) {
        int n = 6;
        int order = n + 2 * links;
        int[] start = new int[order + 1];
        IntStream.Builder index = IntStream.builder();
        for (int i = 0; i < order; i++) {
            int last = i < n + links ? i : i - links;
            IntStream.rangeClosed(0, last).forEach(index);
            start[i + 1] = start[i] + last + 1;
        }
        HessianPattern pattern =
                new HessianPattern(new Pattern(order, start, index.build().toArray()), links);
        Hessian hessian = new Hessian(pattern);
        Vectors.copy(vector(start[order]), hessian.values());
        IntStream.range(n + links, order).forEach(i -> hessian.values()[start[i + 1] - 1] = -1);
        SimpleMatrix dense = Dense.symmetric(pattern, hessian.values());
        double[] v = vector(n);
        double[] product = new double[n];
        hessian.times(v, product);
        assertArrayEquals(times(dense, v), product, 1e-12);
        hessian.absoluteTimes(v, product);
        for (int i = 0; i < n; i++) {
            double least = Vectors.norm1(dense.getColumn(i)
                    .elementMult(new SimpleMatrix(v))
                    .getDDRM()
                    .getData());
            assertTrue(product[i] >= least - 1e-12 && (links > 0 || product[i] <= least + 1e-12));
        }
    }

    @Test
    void theRowSizesOfASquaredSumFollowItsCoefficients() {
        Evaluator model = new Model(200)
                .minimise("(3*x0 + " + Model.sum(199, j -> "x" + (j + 1)) + ")^2")
                .tape();
        Hessian hessian = new Hessian(model.hessianPattern());
        model.hessian(new double[200], 1, new double[0], hessian.values());
        double[] sizes = new double[200];
        hessian.rowSizes(sizes);
        assertEquals(18, sizes[0]);
        assertTrue(sizes[1] >= 2 && sizes[1] <= 6);
    }

    private double[] vector(int size) {
        return random.doubles(size, -1, 1).toArray();
    }

    private static double[] times(SimpleMatrix matrix, double[] v) {
        return matrix.mult(new SimpleMatrix(v)).getDDRM().getData();
    }
}
