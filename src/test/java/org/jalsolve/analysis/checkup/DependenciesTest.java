package org.jalsolve.analysis.checkup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jalsolve.analysis.checkup.Dependencies.Group;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DependenciesTest {
    private static Bounds equalities(int m) {
        return new Bounds(new double[m], new double[m]);
    }

    private static Jacobian sparse(double[][] dense) {
        int n = dense[0].length;
        int[] start = IntStream.rangeClosed(0, dense.length).map(i -> i * n).toArray();
        int[] index = IntStream.range(0, dense.length * n).map(p -> p % n).toArray();
        double[] values = Arrays.stream(dense).flatMapToDouble(Arrays::stream).toArray();
        return new Jacobian(new Pattern(n, start, index), values).keepingRows(i -> true);
    }

    private static long rank(double[][] dense, IntStream rows) {
        double[][] picked = rows.mapToObj(i -> dense[i]).toArray(double[][]::new);
        return picked.length == 0
                ? 0
                : Arrays.stream(new SimpleMatrix(picked).svd(true).getSingularValues())
                        .filter(value -> value > 1e-10)
                        .count();
    }

    /** Sparse rows, some of them combinations of earlier ones, in random order. */
    private static double[][] randomRows(Random random) {
        double[][] rows = new double[random.nextInt(1, 20)][random.nextInt(1, 24)];
        for (int i = 0; i < rows.length; i++) {
            boolean combines = i > 0 && random.nextInt(5) == 0;
            for (int k = random.nextInt(5); k > 0; k--) {
                double factor = random.nextBoolean() ? -1 : random.nextDouble(0.5, 2);
                if (combines) {
                    Vectors.combine(rows[i], factor, rows[random.nextInt(i)], rows[i]);
                } else {
                    rows[i][random.nextInt(rows[i].length)] = factor;
                }
            }
            double[] row = rows[i];
            Arrays.setAll(row, j -> Math.abs(row[j]) < 1e-12 ? 0 : row[j]);
            int other = random.nextInt(i + 1);
            rows[i] = rows[other];
            rows[other] = row;
        }
        return rows;
    }

    private static double[][] rescaled(double[][] rows, int decades, Random random) {
        double[] units = random.doubles(rows[0].length, -1, 1).toArray();
        double[][] scaled = new double[rows.length][units.length];
        for (int i = 0; i < rows.length; i++) {
            double unit = random.nextDouble(-1, 1);
            for (int j = 0; j < units.length; j++) {
                scaled[i][j] = rows[i][j] * Math.pow(10, decades * (unit + units[j]));
            }
        }
        return scaled;
    }

    /** The ranks are those of the well-scaled matrix, which the search does not see. */
    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void groupsAreMinimalAndAccountForTheWholeLossOfRank(int decades) {
        int seen = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            double[][] rows = randomRows(random);
            int m = rows.length;
            Dependencies found = Dependencies.among(equalities(m), sparse(rescaled(rows, decades, random)));
            String label = "seed " + seed;
            long rank = rank(rows, IntStream.range(0, m));
            assertTrue(found.isComplete(), label);
            assertEquals(m - rank, found.groups().size(), label);
            List<Integer> spares = found.groups().stream().map(Group::spare).toList();
            assertEquals(rank, rank(rows, IntStream.range(0, m).filter(i -> !spares.contains(i))), label);
            for (Group group : found.groups()) {
                int dropped = group.rows().get(random.nextInt(group.size()));
                assertEquals(group.size() - 1, rank(rows, group.rows().stream().mapToInt(i -> i)), label);
                assertEquals(
                        group.size() - 1,
                        rank(rows, group.rows().stream().mapToInt(i -> i).filter(i -> i != dropped)),
                        label);
                seen++;
            }
        }
        assertTrue(seen > 300, seen + " groups");
    }

    @Test
    void nearlyParallelGradientsAreNotDependent() {
        Jacobian rows = sparse(new double[][] {{1, 1}, {1, 1.00001}});
        assertEquals(new Dependencies(List.of(), true), Dependencies.among(equalities(2), rows));
    }

    @Test
    void workThatIsCutShortClaimsNothing() {
        Jacobian rows = sparse(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
        assertEquals(3, Dependencies.among(equalities(3), rows).groups().get(0).size());
        assertEquals(Dependencies.UNKNOWN, Dependencies.among(equalities(3), rows, 1));
    }

    /** x[i] - x[i + 1] round a ring adds up to zero. The last row, the sum of all x, is independent of those. */
    @Test
    void aLargeGroupBesideADenseRowTakesWorkInProportionToItsSize() {
        int n = 20_000;
        int[] start =
                IntStream.rangeClosed(0, n + 1).map(i -> i <= n ? 2 * i : 3 * n).toArray();
        int[] index = IntStream.range(0, 3 * n)
                .map(p -> p < 2 * n ? (p + 1) / 2 % n : p - 2 * n)
                .toArray();
        double[] values = IntStream.range(0, 3 * n)
                .mapToDouble(p -> p < 2 * n && p % 2 == 1 ? -1 : 1)
                .toArray();
        Dependencies found =
                Dependencies.among(equalities(n + 1), new Jacobian(new Pattern(n, start, index), values), 10L * n);
        assertTrue(found.isComplete());
        assertEquals(List.of(n), found.groups().stream().map(Group::size).toList());
        Group ring = found.groups().get(0);
        assertEquals(20, ring.rows().size());
        assertTrue(ring.rows().contains(ring.spare()));
        assertFalse(ring.rows().contains(n));
    }
}
