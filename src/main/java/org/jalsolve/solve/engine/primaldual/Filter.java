package org.jalsolve.solve.engine.primaldual;

import java.util.Arrays;

/** The pairs (θ, ψ) of which a trial point must beat each, in one of the two. */
final class Filter {
    private double[] pairs = new double[64];
    private int used;

    void clear() {
        used = 0;
    }

    boolean admits(double theta, double psi) {
        for (int k = 0; k < used; k += 2) {
            if (theta >= pairs[k] && psi >= pairs[k + 1]) {
                return false;
            }
        }
        return true;
    }

    void add(double theta, double psi) {
        if (used == pairs.length) {
            pairs = Arrays.copyOf(pairs, 2 * used);
        }
        pairs[used++] = theta;
        pairs[used++] = psi;
    }
}
