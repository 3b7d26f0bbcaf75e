/**
 * Reversible reductions of a model, which {@link org.jalsolve.solve.reformulation.presolve.Presolve} adds to the chain of
 * forms. Each carries starts and bounds forwards, and solutions back with the multipliers of every row and bound.
 */
package org.jalsolve.solve.reformulation.presolve;
