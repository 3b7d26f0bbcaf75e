package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * Finds units from the coefficients, for a model whose start says little. As in Curtis and Reid's scaling (J. Inst. Maths
 * Applics 10, 1972), the logarithms of the entries of each row are made as equal as they can be. A right-hand side is an
 * entry too, and a start or a bound that is not 0 makes a row with its variable.
 */
final class Balance {
    /** The units must lower the misfit by this many decades, to at most the second figure. */
    private static final double LEAST_GAIN = 0.7;

    private static final double MOST_MISFIT = 0.6;
    private static final int SWEEPS = 40;

    private final int n;
    private final IntList start = new IntList();

    /** The variable of each entry, or n for a constant. */
    private final IntList index = new IntList();

    private final DoubleList entries = new DoubleList();

    Balance(Problem problem, double[] x, Slopes slopes) {
        n = problem.n();
        start.add(0);
        Pattern pattern = slopes.pattern();
        for (int i = 0; i < problem.m(); i++) {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                add(pattern.index()[p], slopes.jacobian()[p]);
            }
            add(n, size(problem.rows(), i));
            endRow();
        }
        for (int j = 0; j < n; j++) {
            add(j, slopes.gradient()[j]);
        }
        endRow();
        for (int j = 0; j < n; j++) {
            add(j, 1);
            add(n, x[j] != 0 ? x[j] : size(problem.variables(), j));
            endRow();
        }
    }

    private static double size(Bounds bounds, int k) {
        double lower = Double.isFinite(bounds.lower()[k]) ? abs(bounds.lower()[k]) : 0;
        return max(lower, Double.isFinite(bounds.upper()[k]) ? abs(bounds.upper()[k]) : 0);
    }

    private void add(int j, double value) {
        if (value != 0) {
            index.add(j);
            entries.add(Math.getExponent(value) * Math.log10(2));
        }
    }

    /** A row of one entry says nothing. */
    private void endRow() {
        if (index.size() == start.get(start.size() - 1) + 1) {
            index.pop();
            entries.pop();
        } else if (index.size() > start.get(start.size() - 1)) {
            start.add(index.size());
        }
    }

    /** Units that fit much better than the given ones, if there are any. */
    Optional<double[]> improve(double[] units) {
        Pattern rows = new Pattern(n + 1, start.toArray(), index.toArray());
        double[] logs = entries.toArray();
        double[] decades = new double[n + 1];
        int[] counts = new int[n + 1];
        for (int j = 0; j < n; j++) {
            decades[j] = units[j] == 1 ? 0 : Math.log10(units[j]);
        }
        for (int j : rows.index()) {
            counts[j]++;
        }
        double[] excess = new double[n + 1];
        double goal = min(MOST_MISFIT, misfit(rows, logs, decades, excess) - LEAST_GAIN);
        double misfit = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < SWEEPS && goal > 0; sweep++) {
            for (int j = 0; j <= n; j++) {
                decades[j] -= excess[j] / max(1, counts[j]);
            }
            double before = misfit;
            misfit = misfit(rows, logs, decades, excess);
            // The gains shrink from sweep to sweep.
            if (misfit - (SWEEPS - sweep) * (before - misfit) > goal) {
                break;
            }
        }
        if (misfit > goal) {
            return Optional.empty();
        }
        double[] balanced = new double[n];
        for (int j = 0; j < n; j++) {
            balanced[j] = counts[j] == 0 ? units[j] : Math.pow(10, decades[j] - decades[n]);
        }
        return Optional.of(balanced);
    }

    /** The root mean square of the entries' distances from the means of their rows. Sets each column's sum of them. */
    private static double misfit(Pattern rows, double[] logs, double[] decades, double[] excess) {
        Arrays.fill(excess, 0);
        int[] columns = rows.index();
        double squares = 0;
        for (int i = 0; i < rows.rows(); i++) {
            int from = rows.start()[i];
            int to = rows.start()[i + 1];
            double sum = 0;
            for (int p = from; p < to; p++) {
                sum += logs[p] + decades[columns[p]];
            }
            double mean = sum / (to - from);
            for (int p = from; p < to; p++) {
                double distance = logs[p] + decades[columns[p]] - mean;
                excess[columns[p]] += distance;
                squares += distance * distance;
            }
        }
        return Math.sqrt(squares / max(1, logs.length));
    }
}
