/**
 * Smooth forms of models with abs, min, max, continuous if and norms. {@link org.jalsolve.solve.reformulation.kinks.Kinks}
 * finds them, and {@link org.jalsolve.solve.reformulation.kinks.Lifting} rewrites them with extra variables and rows.
 */
package org.jalsolve.solve.reformulation.kinks;
