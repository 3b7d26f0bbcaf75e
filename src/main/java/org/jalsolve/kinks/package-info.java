/**
 * Smooth forms of models with abs, min, max, continuous if and norms. {@link org.jalsolve.kinks.Kinks} finds them, and
 * {@link org.jalsolve.kinks.Lifting} rewrites them with extra variables and rows.
 */
package org.jalsolve.kinks;
