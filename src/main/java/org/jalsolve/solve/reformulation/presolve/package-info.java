/**
 * Reversible reductions of a model. {@link org.jalsolve.solve.reformulation.presolve.Presolve} chains them, carries starts and bounds
 * forwards, and carries solutions back with the multipliers of every row and bound.
 */
package org.jalsolve.solve.reformulation.presolve;
