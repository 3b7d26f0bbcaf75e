package org.jalsolve.solve.reformulation.presolve;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.testing.Model;

/** A feasible and strictly convex program with many short rows, which checks KKT conditions by its own arithmetic. */
final class RandomProgram {
    private static final double CLOSE = 1e-5;

    /** a'x + curvature * |x|^2 within two bounds. */
    private record Row(double[] a, double curvature, double lower, double upper) {}

    /** A point that satisfies every row and bound. */
    final double[] feasible;

    final Model model;

    private final Random random;
    private final int n;
    private final double[] targets;
    private final List<Row> rows = new ArrayList<>();

    RandomProgram(long seed) {
        random = new Random(new Random(seed).nextLong());
        n = 4 + random.nextInt(12);
        feasible = random.doubles(n, -2, 2).toArray();
        targets = random.doubles(n, -4, 4).toArray();
        model = new Model(n);
        String cost = Model.sum(n, j -> "(x" + j + " - (" + targets[j] + "))^2 + exp(x" + j + " / 4)");
        if (random.nextBoolean()) {
            model.minimise(cost);
        } else {
            model.maximise("-(" + cost + ")");
        }
        for (int j = 0; j < n; j++) {
            switch (random.nextInt(12)) {
                case 0 -> model.bounds(j, feasible[j], feasible[j]);
                case 1 -> addRow(0, 0, 0, j);
                case 2, 3, 4, 5 -> model.bounds(j, feasible[j] - room(), feasible[j] + room());
                default -> {}
            }
            if (random.nextInt(3) == 0) {
                addRow(0, room(), room(), j);
            }
        }
        int[] order = IntStream.range(0, n).toArray();
        for (int k = 0; k < n; k++) {
            int other = k + random.nextInt(n - k);
            int j = order[other];
            order[other] = order[k];
            order[k] = j;
            if (k > 0 && random.nextInt(5) < 3) {
                addRow(0, 0, 0, j, order[random.nextBoolean() ? k - 1 : random.nextInt(k)]);
            }
        }
        addRow(0, room(), room(), order[0], order[1], order[n - 1]);
        addRow(0.1, INF, 0.1 + random.nextDouble(), order[2]);
    }

    private double room() {
        return random.nextInt(4) == 0 ? INF : 0.05 + random.nextDouble();
    }

    private void addRow(double curvature, double below, double above, int... variables) {
        double[] a = new double[n];
        for (int j : variables) {
            a[j] = (random.nextBoolean() ? 1 : -1) * (0.5 + 1.5 * random.nextDouble());
        }
        double value = Vectors.dot(a, feasible) + curvature * Vectors.dot(feasible, feasible);
        rows.add(new Row(a, curvature, value - below, value + above));
        String linear = Arrays.stream(variables)
                .mapToObj(j -> (a[j] < 0 ? " - " : " + ") + Math.abs(a[j]) + " * x" + j)
                .collect(Collectors.joining());
        String rest = curvature == 0 ? "0" : curvature + " * (" + Model.sum(n, j -> "x" + j + "^2") + ")";
        model.row(rest + linear, value - below, value + above);
    }

    void assertOptimal(Solution at, Bounds variables, String label) {
        double[] x = at.x();
        double[] slopes = new double[n];
        Arrays.setAll(slopes, j -> 2 * (x[j] - targets[j]) + Math.exp(x[j] / 4) / 4);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double value = Vectors.dot(row.a(), x) + row.curvature() * Vectors.dot(x, x);
            assertEquals(value, at.rows()[i], 1e-10, label);
            assertComplementary(value, row.lower(), row.upper(), -at.y()[i], label + ", row " + i);
            for (int j = 0; j < n; j++) {
                slopes[j] += at.y()[i] * (row.a()[j] + 2 * row.curvature() * x[j]);
            }
        }
        for (int j = 0; j < n; j++) {
            assertEquals(slopes[j], at.z()[j], CLOSE, label + ", slope " + j);
            assertEquals(0, variables.excess(j, x[j]), label + ", variable " + j);
            assertComplementary(x[j], variables.lower()[j], variables.upper()[j], at.z()[j], label + ", variable " + j);
        }
    }

    /** A positive multiplier presses against the lower bound. */
    private static void assertComplementary(double value, double lower, double upper, double multiplier, String label) {
        assertTrue(value >= lower - 1e-7 && value <= upper + 1e-7, label);
        double slack = multiplier > 0 ? value - lower : upper - value;
        assertEquals(0, multiplier * Math.min(slack, 1), CLOSE, label);
    }
}
