/**
 * How a model is measured. {@link org.jalsolve.solve.metric.Metric} holds its units and sizes, {@link
 * org.jalsolve.solve.metric.KktMeasure} gives the errors of a point in them, and {@link
 * org.jalsolve.solve.metric.ScaledProblem} is the scaled view on which an attempt works.
 */
package org.jalsolve.solve.metric;
