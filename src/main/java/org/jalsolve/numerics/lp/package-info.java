/**
 * Linear programs that change a little between solves, by the {@link org.jalsolve.numerics.lp.DualSimplex} method. Its
 * answers are suggestions, which the judge checks.
 */
package org.jalsolve.numerics.lp;
