package org.jalsolve.model.problem;

/**
 * Where a solve begins. The multipliers y and z matter only to a warm start; an entry of z that is 0
 * counts as not given.
 */
public record Start(double[] x, double[] y, double[] z) {
    /** A start without multipliers, for a model with m rows. */
    public static Start at(double[] x, int m) {
        return new Start(x, new double[m], new double[x.length]);
    }

    /** Whether x differs from what a model has by default: the point within the bounds that is nearest to 0. */
    public boolean isGivenWithin(Bounds bounds) {
        for (int j = 0; j < x.length; j++) {
            if (bounds.nearest(j, x[j]) != bounds.nearest(j, 0)) {
                return true;
            }
        }
        return false;
    }
}
