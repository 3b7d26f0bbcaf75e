package org.jalsolve.search.tree;

import org.jalsolve.solve.judge.Bound;

/**
 * What a relaxation says about a box.
 *
 * @param warm what helps to solve a part of the box
 * @param x its point, in which an integer that is free to move may have been rounded
 * @param blamed the variable whose range an enclosure wants halved, or -1
 */
public record Relaxed(Kind kind, Bound bound, Warm warm, double[] x, int blamed) {
    public enum Kind {
        /** The point solves the relaxation, which is exact but for the discrete conditions. */
        SOLVED,
        /** The point is only a guess, and the bound rises as the box shrinks. */
        ENCLOSED,
        UNBOUNDED,
        /** The solve ended early, at a point that holds the rows. */
        FEASIBLE,
        /** The solve ended at any other point. */
        FAILED
    }

    public Relaxed(Kind kind, Bound bound, Warm warm) {
        this(kind, bound, warm, warm.start().x(), -1);
    }

    public boolean hasPoint() {
        return kind == Kind.SOLVED || kind == Kind.UNBOUNDED || kind == Kind.FEASIBLE;
    }

    public boolean isPruned(double cutoff) {
        return bound.reaches(cutoff);
    }

    /** Whether it is solved, at a cost that is still of interest. */
    public boolean isPromising(double cutoff) {
        return kind == Kind.SOLVED && !isPruned(cutoff);
    }

    /** Its bound, given an earlier one. A local minimum overrules that of a larger box, which may have lain higher. */
    Bound after(Bound earlier) {
        return kind == Kind.SOLVED && earlier.grade() == Bound.Grade.LOCAL ? bound : earlier.and(bound);
    }
}
