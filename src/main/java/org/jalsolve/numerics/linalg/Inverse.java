package org.jalsolve.numerics.linalg;

/** Factors of a matrix, as far as a solve needs them. */
interface Inverse {
    /** Overwrites x with the solution for that right-hand side. */
    void solve(double[] x);
}
