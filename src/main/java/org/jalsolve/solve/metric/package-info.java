/**
 * The errors of a point in the optimality conditions, as {@link org.jalsolve.solve.metric.KktMeasure} defines them, and the
 * scaled view of a problem on which they are measured.
 */
package org.jalsolve.solve.metric;
