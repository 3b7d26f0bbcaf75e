package org.jalsolve.solve.lagrangian;

import org.jalsolve.numerics.support.Vectors;

/**
 * A Lagrangian as the primal-dual method takes it. There every row is an equality C = 0, and the Lagrangian adds
 * λ'C + h(C) to the objective. This is h: convex, even, and least at 0. It has two parameters, the weight u and σ,
 * and bends where |C| is near the width σu.
 */
public interface RowTerms {
    /** How h rises far from 0, compared with a parabola. */
    enum Rise {
        /** The weight has no effect. */
        QUADRATIC,
        /** The weight limits the slope, or nearly so. */
        SLOWER,
        /** The term stiffens by itself as the violation grows, so σ may start large. */
        FASTER
    }

    /**
     * What stands for h during one Newton step: (C - vertex)² / (2 D) for each row.
     *
     * @param slope the gradient of h at the C for which they were fitted, which is theirs too
     */
    record Parabolas(double[] d, double[] vertex, double[] slope) {
        public Parabolas(int m) {
            this(new double[m], new double[m], new double[m]);
        }
    }

    Rise rise();

    double value(double[] c, double sigma, double weight);

    /** Fits the parabolas at C, where w = y - λ is the slope that the multipliers ask for. */
    void fit(double[] c, double[] w, double sigma, double weight, Parabolas fitted);

    /** The weight at which slopes of the size of w lie at the bend. */
    default double weightFor(double[] w) {
        return Vectors.normInf(w);
    }
}
