package org.jalsolve.solve.result;

import static java.lang.Math.abs;
import static java.lang.Math.max;

/**
 * How far a search over integers has come. Objectives are in the user's sign.
 *
 * @param best the objective of the best integer point, or NaN if there is none
 * @param bound what the relaxations allow at best. It is proved only if the model is convex, and may be infinite
 */
public record TreeState(long nodes, int open, double best, double bound, boolean convex) {
    /** Near 0 the gap is relative to this, as it is to the best objective elsewhere. */
    private static final double LEAST_SIZE = 0.01;

    /** Infinite while there is no point or no bound. */
    public double gap() {
        return Double.isNaN(best) ? Double.POSITIVE_INFINITY : abs(best - bound) / max(LEAST_SIZE, abs(best));
    }
}
