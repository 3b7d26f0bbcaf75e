package org.jalsolve.solve.lagrangian;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;

/** The rows' bounds, and the values f and c at the start of a solve. */
public record Origin(Bounds rows, double f, double[] c) {
    /** Algencan's first ρ, which weighs the violation at the start about ten times as much as f. */
    double balancedRho() {
        double squares = 0;
        for (int i = 0; i < c.length; i++) {
            squares += rows.excess(i, c[i]) * rows.excess(i, c[i]);
        }
        return Vectors.clamp(10 * Math.max(1, Math.abs(f)) / Math.max(1, squares / 2), 1e-8, 1e8);
    }
}
