package org.jalsolve.solve.lagrangian;

/** The exponential function, continued by its Taylor parabola far to the right, so that it cannot overflow. */
final class Exp {
    /** Newton's method gains only 1 in s a step on an exponential, so the parabola takes over early. */
    static final double JOIN = 20;

    private static final double AT_JOIN = Math.exp(JOIN);

    private Exp() {}

    /** The function less 1. */
    static double lessOne(double s) {
        double beyond = s - JOIN;
        return beyond <= 0 ? Math.expm1(s) : AT_JOIN * (1 + beyond + beyond * beyond / 2) - 1;
    }

    static double slope(double s) {
        return s <= JOIN ? Math.exp(s) : AT_JOIN * (1 + s - JOIN);
    }

    static double curvature(double s) {
        return Math.exp(Math.min(s, JOIN));
    }

    /** The inverse of the slope, at 1 plus the argument. */
    static double whereSlopeIsOnePlus(double excess) {
        return excess + 1 <= AT_JOIN ? Math.log1p(excess) : JOIN + (excess + 1) / AT_JOIN - 1;
    }
}
