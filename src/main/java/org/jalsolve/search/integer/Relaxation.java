package org.jalsolve.search.integer;

import org.jalsolve.solve.result.Solution;

/**
 * What the solve of a node's continuous relaxation says.
 *
 * @param bound the least cost of its points: proved if the model is convex, and otherwise that of a local minimum
 */
record Relaxation(Kind kind, double bound, Solution at) {
    enum Kind {
        SOLVED,
        /** No point is feasible and costs less than the cutoff, by a local solve's verdict. */
        EXCLUDED,
        /** The same, and the multipliers prove it over the whole box. */
        REFUTED,
        UNBOUNDED,
        /** The solve gave no answer. */
        FAILED
    }

    boolean isPruned(double cutoff) {
        return kind == Kind.EXCLUDED || kind == Kind.REFUTED || bound >= cutoff;
    }

    double[] x() {
        return at.x();
    }
}
