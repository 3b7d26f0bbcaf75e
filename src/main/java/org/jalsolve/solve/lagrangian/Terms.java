package org.jalsolve.solve.lagrangian;

import org.jalsolve.model.problem.Bounds;

/** The constraints g ≤ 0 and g = 0 that the rows' bounds stand for. */
final class Terms {
    /** The number of terms. */
    final int count;

    private final int[] row;
    private final double[] bound;
    /** 1 where g = c - bound, and -1 where g = bound - c. */
    private final double[] sign;

    private final boolean[] equality;

    Terms(Bounds rows, boolean splitsEqualities) {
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

    double g(int k, double[] c) {
        return sign[k] * (c[row[k]] - bound[k]);
    }

    int row(int k) {
        return row[k];
    }

    /** Whether term k stands for g = 0 and not for g ≤ 0. */
    boolean isEquality(int k) {
        return equality[k];
    }

    /** The part of g that breaks the constraint. */
    double violation(int k, double g) {
        return equality[k] ? Math.abs(g) : Math.max(0, g);
    }

    /** Term k's share of its row's multiplier. */
    double multiplier(int k, double[] y) {
        double signed = sign[k] * y[row[k]];
        return equality[k] ? signed : Math.max(0, signed);
    }

    /** Whether the term is one of the two that an equality was split into. */
    boolean isHalfOfEquality(int k) {
        return isPaired(k - 1) || isPaired(k);
    }

    private boolean isPaired(int k) {
        return k >= 0 && k + 1 < count && row[k] == row[k + 1] && bound[k] == bound[k + 1];
    }

    /** Adds a derivative in g to the derivative in its row. */
    void addToRow(int k, double derivative, double[] byRow) {
        byRow[row[k]] += sign[k] * derivative;
    }
}
