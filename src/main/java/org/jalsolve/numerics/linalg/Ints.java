package org.jalsolve.numerics.linalg;

import org.jalsolve.numerics.support.Vectors;

/** Small operations on arrays of indices. */
final class Ints {
    static final int NONE = -1;

    private Ints() {}

    static int[] none(int length) {
        return Vectors.filled(length, NONE);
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
}
