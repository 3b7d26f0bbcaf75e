package org.jalsolve.numerics.linalg;

import java.util.Arrays;

/** Small operations on arrays of indices. */
final class Ints {
    static final int NONE = -1;

    private Ints() {}

    static int[] none(int length) {
        int[] array = new int[length];
        Arrays.fill(array, NONE);
        return array;
    }

    static int[] identity(int length) {
        int[] array = new int[length];
        for (int k = 0; k < length; k++) {
            array[k] = k;
        }
        return array;
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < permutation.length; k++) {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }

    /** Turns counts, with that of list k at index k + 1, into the starts of the lists. */
    static void toStarts(int[] counts) {
        for (int k = 1; k < counts.length; k++) {
            counts[k] += counts[k - 1];
        }
    }
}
