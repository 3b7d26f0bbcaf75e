package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;

/** One thread's share of a left-looking factorisation: it loads a panel, updates it, and factorises it. */
final class PanelWorker {
    /** A pivot is at least this share of the largest entry below it, which bounds the entries of L. */
    private static final double COLUMN_FLOOR = 1e-12;

    /** A pivot below this share of the terms that were summed into it is rounding noise. */
    static final double NOISE_FLOOR = 1e-15;

    static final double LEAST_PIVOT = 1e-20;

    /** Up to this many columns are factorised one by one; more are halved. */
    private static final int NARROW = 4;

    private final LowerTriangle matrix;
    private final Factors factors;
    private final Supernodes panels;
    private final double[] l;
    private final double[] pivots;
    private final boolean[] expectsPositive;
    private final Kernels kernels;
    /** The place of each row of the matrix in the current panel. */
    private final int[] localRow;
    /** For each column of the current panel, the size of all that was subtracted from its pivot. */
    private final double[] summed = new double[Supernodes.WIDEST];

    private int first;
    private int width;
    private int height;
    private int offset;

    PanelWorker(LowerTriangle matrix, Factors factors, boolean[] expectsPositive, Kernels kernels) {
        this.matrix = matrix;
        this.expectsPositive = expectsPositive;
        this.kernels = kernels;
        this.factors = factors;
        panels = factors.panels;
        l = factors.l;
        pivots = factors.pivots;
        localRow = new int[pivots.length];
    }

    /** Makes panel s the current one, holding its entries of the matrix. */
    void load(int s) {
        first = panels.first[s];
        width = panels.width(s);
        height = panels.height(s);
        offset = panels.offset[s];
        for (int r = 0, top = panels.rowStart[s]; r < height; r++) {
            localRow[panels.rows[top + r]] = r;
        }
        Arrays.fill(l, offset, offset + width * height, 0);
        for (int c = 0; c < width; c++) {
            summed[c] = 0;
            for (int p = matrix.start[first + c], end = matrix.start[first + c + 1]; p < end; p++) {
                l[offset + c * height + localRow[matrix.rows[p]]] = matrix.values[p];
            }
            l[offset + c * height + c] += expectsPositive[first + c] ? factors.regularisation : -factors.regularisation;
        }
    }

    /** Subtracts the contribution of a finished panel, whose rows reach the current panel at {@code row}. */
    void updateFrom(int source, int row) {
        if (panels.width(source) == 1) {
            condense(source, row);
            return;
        }
        if (panels.width(source) <= NARROW) {
            updateFromNarrow(source, row);
            return;
        }
        Update u = kernels.updateWithin(l, panels.tallest);
        u.stride = panels.height(source);
        u.source = panels.offset[source] + row;
        u.rows = u.stride - row;
        u.depth = panels.width(source);
        u.columns = panels.endOfRun(source, row, first + width) - row;
        for (int r = 0, top = panels.rowStart[source] + row; r < u.rows; r++) {
            u.rowTarget[r] = localRow[panels.rows[top + r]];
        }
        subtract(u, panels.first[source]);
    }

    /** The same for a single column, such as that of an inequality row which the ordering has put before its variables. */
    private void condense(int source, int row) {
        int[] rows = panels.rows;
        double[] l = this.l;
        int bottom = panels.rowStart[source + 1];
        int shift = panels.offset[source] - panels.rowStart[source];
        double pivot = pivots[panels.first[source]];
        for (int p = panels.rowStart[source] + row; p < bottom && rows[p] < first + width; p++) {
            int c = rows[p] - first;
            int column = offset + c * height;
            double weight = l[shift + p] * pivot;
            summed[c] += Math.abs(weight * l[shift + p]);
            for (int q = p; q < bottom; q++) {
                l[column + localRow[rows[q]]] -= l[shift + q] * weight;
            }
        }
    }

    /** The same for two to four columns, in one pass over each target. One that is missing has a weight of 0. */
    private void updateFromNarrow(int source, int row) {
        int[] rows = panels.rows;
        int[] localRow = this.localRow;
        double[] l = this.l;
        int top = panels.rowStart[source];
        int bottom = panels.rowStart[source + 1];
        int depth = panels.width(source);
        int j = panels.first[source];
        int a = panels.offset[source] - top;
        int b = a + bottom - top;
        int c = depth > 2 ? b + bottom - top : b;
        int d = depth > 3 ? c + bottom - top : c;
        double pivotC = depth > 2 ? pivots[j + 2] : 0;
        double pivotD = depth > 3 ? pivots[j + 3] : 0;
        for (int p = top + row; p < bottom && rows[p] < first + width; p++) {
            int target = rows[p] - first;
            double wa = l[a + p] * pivots[j],
                    wb = l[b + p] * pivots[j + 1],
                    wc = l[c + p] * pivotC,
                    wd = l[d + p] * pivotD;
            summed[target] = summed[target]
                    + Math.abs(wa * l[a + p])
                    + Math.abs(wb * l[b + p])
                    + Math.abs(wc * l[c + p])
                    + Math.abs(wd * l[d + p]);
            for (int q = p, column = offset + target * height; q < bottom; q++) {
                l[column + localRow[rows[q]]] -= l[a + q] * wa + l[b + q] * wb + l[c + q] * wc + l[d + q] * wd;
            }
        }
    }

    /** Factorises the current panel, and returns its number of negative pivots, or -1 if one is not finite. */
    int factorise() {
        factorise(0, width);
        int negatives = 0;
        for (int j = first; j < first + width; j++) {
            if (!Double.isFinite(pivots[j])) {
                return -1;
            }
            negatives += pivots[j] < 0 ? 1 : 0;
        }
        return negatives;
    }

    private void factorise(int from, int to) {
        if (to - from <= NARROW) {
            divideByPivot(from);
            for (int c = from + 1; c < to; c++) {
                updateColumn(from, c);
                divideByPivot(c);
            }
            return;
        }
        int middle = from + (to - from + 2 * NARROW - 1) / (2 * NARROW) * NARROW;
        factorise(from, middle);
        Update u = kernels.updateWithin(l, panels.tallest);
        u.stride = height;
        u.source = offset + from * height + middle;
        u.rows = height - middle;
        u.depth = middle - from;
        u.columns = to - middle;
        for (int r = 0; r < u.rows; r++) {
            u.rowTarget[r] = middle + r;
        }
        subtract(u, first + from);
        factorise(middle, to);
    }

    /** Completes the update, whose source columns begin at the given pivot, and carries it out. */
    private void subtract(Update u, int firstPivot) {
        for (int c = 0; c < u.columns; c++) {
            u.columnTarget[c] = offset + u.rowTarget[c] * height;
        }
        for (int k = 0; k < u.depth; k++) {
            scaleSource(u, k, pivots[firstPivot + k]);
        }
        kernels.apply(u);
    }

    private void scaleSource(Update u, int k, double pivot) {
        for (int c = 0, from = u.source + k * u.stride, to = k * u.columns; c < u.columns; c++) {
            double entry = l[from + c];
            u.scaled[to + c] = entry * pivot;
            summed[u.rowTarget[c]] += Math.abs(entry * pivot * entry);
        }
    }

    /** Subtracts from column c the up to three columns before it. One that is missing has a weight of 0. */
    private void updateColumn(int from, int c) {
        double[] l = this.l;
        int column = offset + c * height;
        int a = offset + from * height;
        int b = c - from > 1 ? a + height : a;
        int d = c - from > 2 ? b + height : b;
        double wa = l[a + c] * pivots[first + from];
        double wb = c - from > 1 ? l[b + c] * pivots[first + from + 1] : 0;
        double wd = c - from > 2 ? l[d + c] * pivots[first + from + 2] : 0;
        summed[c] = summed[c] + Math.abs(wa * l[a + c]) + Math.abs(wb * l[b + c]) + Math.abs(wd * l[d + c]);
        for (int r = c, end = height; r < end; r++) {
            l[column + r] = l[column + r] - wa * l[a + r] - wb * l[b + r] - wd * l[d + r];
        }
    }

    /** A pivot that is noise, or would put huge entries into L, is replaced by a small one of the expected sign. */
    private void divideByPivot(int c) {
        int diagonal = offset + c * height + c;
        int end = offset + (c + 1) * height;
        double largest = 0;
        for (int p = diagonal + 1; p < end; p++) {
            double size = Math.abs(l[p]);
            if (size > largest) {
                largest = size;
            }
        }
        double floor = Vectors.larger(COLUMN_FLOOR * largest, Vectors.larger(NOISE_FLOOR * summed[c], LEAST_PIVOT));
        double pivot = l[diagonal];
        if (Math.abs(pivot) < floor) {
            pivot = expectsPositive[first + c] ? floor : -floor;
        }
        pivots[first + c] = pivot;
        double reciprocal = 1 / pivot;
        for (int p = diagonal + 1; p < end; p++) {
            l[p] *= reciprocal;
        }
    }
}
