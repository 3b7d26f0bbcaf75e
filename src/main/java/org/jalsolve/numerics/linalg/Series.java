package org.jalsolve.numerics.linalg;

/** What is known beforehand of a series of matrices. */
public enum Series {
    /** Any of them may have too many negative eigenvalues. */
    GENERAL,
    /** None has, so only rounding can make the static factors refuse one. */
    QUASI_DEFINITE,
    /** Their diagonal is too small for the static order to be worth a try. */
    NEEDS_PIVOTING
}
