package org.jalsolve.lagrangian;

import java.util.Arrays;
import org.jalsolve.problem.Bounds;

/** A Lagrangian that sums a function of g over the terms, which this class makes of the rows' bounds. */
abstract class TermSum implements Lagrangian {
    /** The number of terms. */
    final int count;

    private final int[] row;
    private final double[] bound;
    /** 1 where g = c - bound, and -1 where g = bound - c. */
    private final double[] sign;

    private final boolean[] equality;

    TermSum(Bounds rows, boolean splitsEqualities) {
        row = new int[2 * rows.size()];
        bound = new double[row.length];
        sign = new double[row.length];
        equality = new boolean[row.length];
        int k = 0;
        for (int i = 0; i < rows.size(); i++) {
            boolean whole = rows.isEquality(i) && !splitsEqualities;
            equality[k] = whole;
            k = list(k, i, rows.upper()[i], 1);
            k = whole ? k : list(k, i, rows.lower()[i], -1);
        }
        count = k;
    }

    private int list(int k, int i, double value, double side) {
        row[k] = i;
        bound[k] = value;
        sign[k] = side;
        return Double.isFinite(value) ? k + 1 : k;
    }

    abstract double value(int k, double g);

    abstract double slope(int k, double g);

    abstract double curvature(int k, double g);

    final double g(int k, double[] c) {
        return sign[k] * (c[row[k]] - bound[k]);
    }

    /** Whether term k stands for g = 0 and not for g ≤ 0. */
    final boolean isEquality(int k) {
        return equality[k];
    }

    /** The part of g that breaks the constraint. */
    final double violation(int k, double g) {
        return equality[k] ? Math.abs(g) : Math.max(0, g);
    }

    /** Adds a derivative in g to the derivative in its row. */
    final void addToRow(int k, double derivative, double[] byRow) {
        byRow[row[k]] += sign[k] * derivative;
    }

    @Override
    public double value(double[] c) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += value(k, g(k, c));
        }
        return sum;
    }

    @Override
    public void slopes(double[] c, double[] y) {
        Arrays.fill(y, 0);
        for (int k = 0; k < count; k++) {
            addToRow(k, slope(k, g(k, c)), y);
        }
    }

    @Override
    public void curvatures(double[] c, double foresight, double[] w) {
        Arrays.fill(w, 0);
        for (int k = 0; k < count; k++) {
            double g = g(k, c);
            double mean = foresight > 0 && g != 0 ? (slope(k, g) - slope(k, 0)) / g : 0;
            w[row[k]] += Math.max(curvature(k, g), foresight * mean);
        }
    }
}
