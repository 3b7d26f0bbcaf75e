package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jalsolve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random small models against complete enumeration, whose continuous part has a closed form. */
class EnumerationTest {
    private static final int INTEGERS = 4;
    private static final int LOWEST = -1;
    private static final int HIGHEST = 3;

    @TempDir
    Path folder;

    /**
     * Minimise Σ w (x - t)² + cross x0 x1 + (u - g'x)² over integers x, and 0 ≤ u ≤ 5 (x3 + 1), subject to two linear
     * ranges and a ball around another point.
     */
    private record Case(
            double[] w,
            double[] t,
            double cross,
            double[] g,
            int[][] rows,
            double[][] sides,
            double[] centre,
            double radius,
            boolean maximises) {
        static Case of(int seed, boolean convex) {
            Random random = new Random(seed * 7919L);
            int[][] rows = {
                random.ints(INTEGERS, -4, 5).toArray(),
                random.ints(INTEGERS, -4, 5).toArray()
            };
            double[] lower = random.doubles(2, -4, 4).toArray();
            double[][] sides = {
                {lower[0], lower[0] + random.nextDouble(0.3, 4)}, {Double.NEGATIVE_INFINITY, lower[1] + 3}
            };
            return new Case(
                    random.doubles(INTEGERS, convex ? 1 : -2, 3).toArray(),
                    random.doubles(INTEGERS, -1, 3).toArray(),
                    random.nextDouble(-1.9, 1.9),
                    random.doubles(INTEGERS, -2, 2).toArray(),
                    rows,
                    sides,
                    random.doubles(INTEGERS, 0, 2).toArray(),
                    random.nextDouble(1, 7),
                    random.nextBoolean());
        }

        /** The least cost with these integers, or infinity. */
        double cost(double[] x) {
            double cost = cross * x[0] * x[1];
            double wish = 0;
            double distance = 0;
            double[] values = new double[2];
            for (int j = 0; j < INTEGERS; j++) {
                cost += w[j] * (x[j] - t[j]) * (x[j] - t[j]);
                wish += g[j] * x[j];
                distance += (x[j] - centre[j]) * (x[j] - centre[j]);
                values[0] += rows[0][j] * x[j];
                values[1] += rows[1][j] * x[j];
            }
            boolean holds = distance <= radius
                    && values[0] >= sides[0][0]
                    && values[0] <= sides[0][1]
                    && values[1] <= sides[1][1];
            return holds ? cost + Math.pow(wish - max(0, min(wish, 5 * (x[3] + 1))), 2) : Double.POSITIVE_INFINITY;
        }

        double optimum() {
            int values = HIGHEST - LOWEST + 1;
            return IntStream.range(0, (int) Math.pow(values, INTEGERS))
                    .mapToDouble(k -> cost(IntStream.range(0, INTEGERS)
                            .mapToDouble(j -> LOWEST + k / (int) Math.pow(values, j) % values)
                            .toArray()))
                    .min()
                    .orElseThrow();
        }

        /** In the file the integers come first, since they are nonlinear in both the rows and the objective. */
        String nl() {
            StringBuilder ball = new StringBuilder("o54 4 ");
            StringBuilder cost = new StringBuilder((maximises ? "o16 " : "") + "o54 6 o2 n" + cross + " o2 v0 v1 ");
            StringBuilder wish = new StringBuilder("o5 o1 v4 o54 4 ");
            for (int j = 0; j < INTEGERS; j++) {
                ball.append("o5 o1 v" + j + " n" + centre[j] + " n2 ");
                cost.append("o2 n" + w[j] + " o5 o1 v" + j + " n" + t[j] + " n2 ");
                wish.append("o2 n" + g[j] + " v" + j + " ");
            }
            StringBuilder linear = new StringBuilder("J0 4\n0 0\n1 0\n2 0\n3 0\n");
            for (int i = 0; i < 2; i++) {
                linear.append("J" + (i + 1) + " 4\n");
                for (int j = 0; j < INTEGERS; j++) {
                    linear.append(j + " " + rows[i][j] + "\n");
                }
            }
            return "g3 1 1 0\n 5 4 1 1 0\n 1 1\n 0 0\n 4 5 4\n 0 0 0 1\n 0 0 4 0 0\n 14 5\n 0 0\n 0 0 0 0 0\nC0\n"
                    + ball.toString().replace(' ', '\n') + "C1\nn0\nC2\nn0\nC3\nn0\nO0 " + (maximises ? 1 : 0) + "\n"
                    + (cost.toString() + wish + "n2 ").replace(' ', '\n')
                    + "r\n1 " + radius + "\n0 " + sides[0][0] + " " + sides[0][1] + "\n1 " + sides[1][1] + "\n1 5\nb\n"
                    + ("0 " + LOWEST + " " + HIGHEST + "\n").repeat(INTEGERS) + "2 0\nk4\n3\n6\n9\n13\n" + linear
                    + "J3 2\n3 -5\n4 1\nG0 5\n0 0\n1 0\n2 0\n3 0\n4 0\n";
        }
    }

    /** Checks all that the result claims, and returns its code. */
    private int solve(Case model, Solver solver) throws IOException {
        org.jalsolve.Result result = solver.solve(Files.writeString(folder.resolve("m.nl"), model.nl()));
        double optimum = model.optimum();
        double sign = model.maximises() ? -1 : 1;
        if (result.code() == 201) {
            assertEquals(Double.POSITIVE_INFINITY, optimum, model.nl());
        }
        if (result.isSolved()) {
            Arrays.stream(result.x(), 0, INTEGERS).forEach(value -> assertEquals(Math.rint(value), value));
            assertEquals(model.cost(result.x()), sign * result.objective(), 1e-6 * max(1, abs(optimum)), model.nl());
        }
        if (result.code() == 2) {
            assertEquals(optimum, sign * result.objective(), 1e-4 * max(1, abs(optimum)), model.nl());
        }
        result.bound()
                .ifPresent(bound -> assertTrue(sign * bound <= optimum + 1e-7 * max(1, abs(optimum)), model.nl()));
        return result.code();
    }

    @Test
    void convexModelsAreSolvedOrProvedInfeasible() throws IOException {
        Set<Integer> codes = new HashSet<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
            codes.add(solve(Case.of(seed, true), new Solver()));
        }
        assertEquals(Set.of(2, 201), codes);
    }

    @Test
    void nonconvexModelsClaimOnlyWhatIsSo() throws IOException {
        Set<Integer> codes = new HashSet<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 150) / 4; seed++) {
            codes.add(solve(Case.of(seed, false), new Solver()));
        }
        assertTrue(codes.contains(0), codes.toString());
    }

    @Test
    void theGlobalSearchDecidesNonconvexModels() throws IOException {
        Set<Integer> codes = new HashSet<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 150) / 4; seed++) {
            codes.add(solve(Case.of(seed, false), new Solver().with("global", true)));
        }
        assertEquals(Set.of(2, 201), codes);
    }

    @Test
    void aNodeLimitKeepsTheBoundValid() throws IOException {
        Set<Integer> codes = new HashSet<>();
        for (int seed = 0; seed < 40; seed++) {
            codes.add(solve(Case.of(seed, true), new Solver().with("mip_maxnodes", 1)));
        }
        assertTrue(codes.contains(403), codes.toString());
    }
}
