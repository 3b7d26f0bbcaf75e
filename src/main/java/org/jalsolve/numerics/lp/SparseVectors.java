package org.jalsolve.numerics.lp;

import java.util.Arrays;

/** A growing list of sparse vectors in flat arrays, each with a pivot's place and value. */
final class SparseVectors {
    int count;
    int[] start = new int[17];
    int[] pivot = new int[16];
    double[] diagonal = new double[16];
    int[] index = new int[64];
    double[] value = new double[64];
    private int size;

    void clear() {
        count = 0;
        size = 0;
    }

    /** The entries of all vectors, and of the one that is being written. */
    int size() {
        return size;
    }

    void add(int i, double entry) {
        if (size == index.length) {
            index = Arrays.copyOf(index, 2 * size);
            value = Arrays.copyOf(value, 2 * size);
        }
        index[size] = i;
        value[size++] = entry;
    }

    /** Ends the vector that is being written. */
    void end(int place, double entry) {
        if (count == pivot.length) {
            start = Arrays.copyOf(start, 2 * count + 1);
            pivot = Arrays.copyOf(pivot, 2 * count);
            diagonal = Arrays.copyOf(diagonal, 2 * count);
        }
        pivot[count] = place;
        diagonal[count] = entry;
        start[++count] = size;
    }

    double dot(int k, double[] x) {
        double sum = 0;
        for (int p = start[k], end = start[k + 1]; p < end; p++) {
            sum += value[p] * x[index[p]];
        }
        return sum;
    }

    /** Takes a multiple of vector k from x. */
    void subtract(int k, double multiple, double[] x) {
        for (int p = start[k], end = start[k + 1]; p < end; p++) {
            x[index[p]] -= multiple * value[p];
        }
    }
}
