package org.jalsolve.solve.result;

import static java.lang.Math.abs;

/**
 * How far a search over integers has come. Objectives are in the user's sign.
 *
 * @param best the objective of the best integer point, or NaN if there is none
 * @param bound what the relaxations allow at best. It is proved only if the model is convex, and may be infinite
 * @param size what the gap is relative to: the best objective, or 1 if that cannot be told from 0
 */
public record TreeState(long nodes, int open, double best, double bound, boolean convex, double size) {
    public TreeState withBest(double better) {
        return new TreeState(nodes, open, better, bound, convex, better == 0 ? 1 : abs(better));
    }

    /** Infinite while there is no point or no bound. */
    public double gap() {
        return Double.isNaN(best) ? Double.POSITIVE_INFINITY : abs(best - bound) / size;
    }
}
