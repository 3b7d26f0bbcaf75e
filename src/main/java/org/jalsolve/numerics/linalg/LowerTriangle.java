package org.jalsolve.numerics.linalg;

import java.util.Arrays;

/**
 * The matrix in the order of elimination, as its lower triangle by columns, scaled symmetrically.
 * Each column starts with its diagonal entry.
 */
final class LowerTriangle {
    /** Three passes of Ruiz's method bring the largest entry of each row near 1. */
    private static final int EQUILIBRATION_PASSES = 3;

    /** The next matrices of a series are much like that one, and a single pass adapts its scale to so many of them. */
    private static final int MOST_ADAPTED = 7;

    /** A matrix is not like the last one if, in the old scale, a row's largest entry is off 1 by more than this factor. */
    private static final double UNLIKE = 1e8;

    final int[] start;
    final int[] rows;
    final double[] values;
    /** The stored matrix is the given one with row k and column k multiplied by {@code scale[k]}. */
    final double[] scale;

    private final int size;
    /** Where each of the caller's entries goes. */
    private final int[] slots;

    private final double[] largest;

    /** How many more matrices may adapt the present scale. */
    private int adaptable;

    LowerTriangle(Layout layout) {
        start = layout.start();
        rows = layout.rows();
        slots = layout.slots();
        size = start.length - 1;
        values = new double[rows.length];
        scale = new double[size];
        largest = new double[size];
    }

    /** The next matrix begins a new series, so that its scale owes nothing to the earlier ones. */
    void forgetScale() {
        adaptable = 0;
    }

    /** Takes new values, in the pattern's order of entries, and equilibrates them. */
    void load(double[] entries) {
        Arrays.fill(values, 0);
        addEntries(entries);
        if (adaptable > 0 && rescale() <= UNLIKE) {
            adaptable--;
        } else {
            scaleAfresh();
        }
        for (int j = 0; j < size; j++) {
            scaleColumn(j);
        }
    }

    private void addEntries(double[] entries) {
        for (int e = 0; e < slots.length; e++) {
            values[slots[e]] += entries[e];
        }
    }

    private void scaleAfresh() {
        Arrays.fill(scale, 1);
        boolean isFinite = true;
        for (int pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
            isFinite &= Double.isFinite(rescale());
        }
        adaptable = isFinite ? MOST_ADAPTED : 0;
    }

    /**
     * Divides each row and column by the root of its largest entry. Row j is complete once column j is read.
     *
     * @return the largest factor by which such an entry was off 1
     */
    private double rescale() {
        Arrays.fill(largest, 0);
        double highest = 1;
        double lowest = 1;
        for (int j = 0; j < size; j++) {
            double most = measureColumn(j);
            scale[j] = most > 0 ? scale[j] / Math.sqrt(most) : scale[j];
            highest = most > highest ? most : highest;
            lowest = most < lowest && most > 0 ? most : lowest;
        }
        return Math.max(highest, 1 / lowest);
    }

    private double measureColumn(int j) {
        double most = largest[j];
        double factor = scale[j];
        for (int p = start[j], end = start[j + 1]; p < end; p++) {
            int i = rows[p];
            double entry = Math.abs(values[p]) * factor * scale[i];
            most = entry > most ? entry : most;
            largest[i] = entry > largest[i] ? entry : largest[i];
        }
        return most;
    }

    private void scaleColumn(int j) {
        double factor = scale[j];
        for (int p = start[j], end = start[j + 1]; p < end; p++) {
            values[p] *= factor * scale[rows[p]];
        }
    }

    /** Multiplies v by the stored symmetric matrix. */
    void times(double[] v, double[] product) {
        Arrays.fill(product, 0);
        for (int j = 0; j < size; j++) {
            addColumn(j, v, product);
        }
    }

    private void addColumn(int j, double[] v, double[] product) {
        double factor = v[j];
        double sum = values[start[j]] * factor;
        for (int p = start[j] + 1, end = start[j + 1]; p < end; p++) {
            sum += values[p] * v[rows[p]];
            product[rows[p]] += values[p] * factor;
        }
        product[j] += sum;
    }
}
