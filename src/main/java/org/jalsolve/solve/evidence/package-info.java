/**
 * What an attempt hands to the judge, and the arithmetic by which both test it: {@link
 * org.jalsolve.solve.evidence.DualBound} for weights on the rows, and {@link org.jalsolve.solve.evidence.Pursuit} for a
 * path to infinity. Start with {@link org.jalsolve.solve.evidence.Evidence}.
 */
package org.jalsolve.solve.evidence;
