/**
 * What the tests of all packages share. {@link org.jalsolve.testing.Model} turns formulas into an .nl
 * file or a problem, and {@link org.jalsolve.testing.Dense} shows an evaluator's results as arrays.
 */
package org.jalsolve.testing;
