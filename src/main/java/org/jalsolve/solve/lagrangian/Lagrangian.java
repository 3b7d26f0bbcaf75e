package org.jalsolve.solve.lagrangian;

/** What one solve adds to f: a convex function of the row values c, with the parameters of the current subproblem. */
public interface Lagrangian {
    double value(double[] c);

    /** Sets y to the gradient in c, which is also the estimate of the row multipliers. */
    void slopes(double[] c, double[] y);

    /**
     * Sets w to the diagonal part of the Hessian in c.
     *
     * @param secantShare 0 for the true values; up to 1, each term's is raised to that share of its mean
     *     curvature from g to 0, so that a Newton step from a flat stretch knows of the bend ahead
     */
    void curvatures(double[] c, double secantShare, double[] w);

    /** If the Hessian in c is diag(w) - u u', sets u and returns true. */
    default boolean coupling(double[] c, double[] u) {
        return false;
    }

    /** Before the first subproblem: takes the row multipliers of an earlier solve. */
    void startFrom(double[] y);

    /** Moves on to the next subproblem, given c at the solution of this one. */
    void update(double[] c);

    /** Penalises violations more, for a subproblem that is unbounded below; false if the settings forbid it. */
    boolean stiffen();

    /** The penalty parameter, or the figure that plays its part. */
    double rho();
}
