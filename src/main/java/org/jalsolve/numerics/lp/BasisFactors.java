package org.jalsolve.numerics.lp;

import static java.lang.Math.abs;

import java.util.Arrays;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;

/**
 * The LU factors of a simplex basis, with Forrest and Tomlin's update. Each basic column takes the place of its pivot's
 * row. A slack's column is a unit vector, which needs no storage and no work.
 */
final class BasisFactors {
    /** A pivot is at least this share of its column's largest candidate. */
    private static final double THRESHOLD = 0.1;

    private static final double SINGULAR = 1e-11;
    private static final double NEGLIGIBLE = 1e-14;
    private static final int MOST_UPDATES = 80;

    private final SparseVectors lower = new SparseVectors();

    /** One row operation for each update. */
    private final SparseVectors etas = new SparseVectors();

    /** The columns in the order of their pivots. One that an update has replaced has the place -1. */
    private final SparseVectors upper = new SparseVectors();

    private int m;
    private int freshSize;

    /** What the last entering column and leaving row were half-way through their solves. */
    private double[] spike = new double[0];

    private double[] leavingRow = new double[0];

    /**
     * Factorises these columns of the matrix, and slacks on the marked rows.
     *
     * @return the column in each row's place, or -1 for its slack; slacks also replace columns that depend on others
     */
    int[] factorise(ScaledRows matrix, IntList columns, boolean[] hasSlack) {
        m = hasSlack.length;
        lower.clear();
        etas.clear();
        upper.clear();
        if (spike.length != m) {
            spike = new double[m];
            leavingRow = new double[m];
        }
        Arrays.fill(spike, 0);
        int[] placed = Vectors.filled(m, -1);
        boolean[] taken = hasSlack.clone();
        PivotOrder order = new PivotOrder(matrix, columns, hasSlack);
        for (int k = 0; k < order.singletons.size(); k += 2) {
            int j = order.singletons.get(k);
            int row = order.singletons.get(k + 1);
            placed[row] = j;
            takeSingleton(matrix.columns(), j, row, taken);
        }
        int firstOfNucleus = lower.count;
        for (int j : order.nucleus()) {
            int row = eliminate(matrix.columns(), j, firstOfNucleus, taken, order.rowCounts);
            if (row >= 0) {
                placed[row] = j;
            }
        }
        freshSize = size();
        return placed;
    }

    /** No earlier elimination reaches a singleton's column. */
    private void takeSingleton(SparseVectors columns, int j, int row, boolean[] taken) {
        double pivot = 0;
        for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
            pivot = columns.index[p] == row ? columns.value[p] : pivot;
        }
        for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
            store(columns.index[p], columns.value[p], row, pivot, taken);
        }
        endColumn(row, pivot, taken);
    }

    /** Returns the pivot's row, which is the sparsest of those that are large enough; or -1 if there is none. */
    private int eliminate(SparseVectors columns, int j, int firstOfNucleus, boolean[] taken, int[] rowCounts) {
        double[] x = spike;
        IntList filled = new IntList();
        scatter(columns, j, -1, filled);
        for (int k = firstOfNucleus; k < lower.count; k++) {
            if (abs(x[lower.pivot[k]]) > NEGLIGIBLE) {
                scatter(lower, k, x[lower.pivot[k]], filled);
            }
        }
        double largest = 0;
        for (int k = 0; k < filled.size(); k++) {
            largest = taken[filled.get(k)] ? largest : Math.max(largest, abs(x[filled.get(k)]));
        }
        int row = -1;
        for (int k = 0; k < filled.size() && largest > SINGULAR; k++) {
            int i = filled.get(k);
            if (!taken[i] && abs(x[i]) >= THRESHOLD * largest && (row < 0 || rowCounts[i] < rowCounts[row])) {
                row = i;
            }
        }
        double pivot = row < 0 ? 0 : x[row];
        for (int k = 0; k < filled.size(); k++) {
            int i = filled.get(k);
            if (row >= 0 && abs(x[i]) > NEGLIGIBLE) {
                store(i, x[i], row, pivot, taken);
            }
            x[i] = 0;
        }
        if (row >= 0) {
            endColumn(row, pivot, taken);
        }
        return row;
    }

    /** Takes a multiple of a vector from the spike, and lists the places that it fills. */
    private void scatter(SparseVectors vectors, int k, double multiple, IntList filled) {
        for (int p = vectors.start[k]; p < vectors.start[k + 1]; p++) {
            int i = vectors.index[p];
            if (spike[i] == 0) {
                filled.add(i);
            }
            spike[i] -= multiple * vectors.value[p];
        }
    }

    private void store(int i, double entry, int row, double pivot, boolean[] taken) {
        if (taken[i]) {
            upper.add(i, entry);
        } else if (i != row) {
            lower.add(i, entry / pivot);
        }
    }

    private void endColumn(int row, double pivot, boolean[] taken) {
        upper.end(row, pivot);
        if (lower.size() > lower.start[lower.count]) {
            lower.end(row, 1);
        }
        taken[row] = true;
    }

    /** The entries that a solve passes. */
    int size() {
        return lower.size() + etas.size() + upper.size() + upper.count;
    }

    /** Whether new factors would be more accurate, or repay their cost. */
    boolean isWorn() {
        return etas.count >= MOST_UPDATES || (etas.count >= 10 && size() > 2 * freshSize + 2 * m);
    }

    boolean isFresh() {
        return etas.count == 0;
    }

    /** Overwrites x by the inverse of the basis times x. */
    void solve(double[] x, boolean isEntering) {
        for (int k = 0; k < lower.count; k++) {
            double entry = x[lower.pivot[k]];
            if (abs(entry) > NEGLIGIBLE) {
                lower.subtract(k, entry, x);
            }
        }
        for (int k = 0; k < etas.count; k++) {
            x[etas.pivot[k]] -= etas.dot(k, x);
        }
        if (isEntering) {
            System.arraycopy(x, 0, spike, 0, m);
        }
        for (int k = upper.count - 1; k >= 0; k--) {
            int i = upper.pivot[k];
            if (i >= 0 && x[i] != 0) {
                x[i] = abs(x[i]) > NEGLIGIBLE ? x[i] / upper.diagonal[k] : 0;
                upper.subtract(k, x[i], x);
            }
        }
    }

    /** The same with the transpose. */
    void solveTransposed(double[] x, boolean isLeaving) {
        for (int k = 0; k < upper.count; k++) {
            int i = upper.pivot[k];
            if (i >= 0) {
                double entry = x[i] - upper.dot(k, x);
                x[i] = abs(entry) > NEGLIGIBLE ? entry / upper.diagonal[k] : 0;
            }
        }
        if (isLeaving) {
            System.arraycopy(x, 0, leavingRow, 0, m);
        }
        for (int k = etas.count - 1; k >= 0; k--) {
            double entry = x[etas.pivot[k]];
            if (entry != 0) {
                etas.subtract(k, entry, x);
            }
        }
        for (int k = lower.count - 1; k >= 0; k--) {
            x[lower.pivot[k]] -= lower.dot(k, x);
        }
    }

    /** Puts the last entering column in the place of the last leaving row, where the two meet in this entry. */
    void update(int place, double entry) {
        double diagonal = 1;
        for (int k = 0; k < upper.count; k++) {
            if (upper.pivot[k] == place) {
                diagonal = upper.diagonal[k];
                upper.pivot[k] = -1;
            }
        }
        int[] index = upper.index;
        for (int p = 0, end = upper.size(); p < end; p++) {
            if (index[p] == place) {
                upper.value[p] = 0;
            }
        }
        spike[place] = 0;
        leavingRow[place] = 0;
        for (int i = 0; i < m; i++) {
            if (abs(spike[i]) > NEGLIGIBLE) {
                upper.add(i, spike[i]);
            }
            if (leavingRow[i] != 0) {
                etas.add(i, -diagonal * leavingRow[i]);
            }
        }
        upper.end(place, diagonal * entry);
        etas.end(place, 1);
    }
}
