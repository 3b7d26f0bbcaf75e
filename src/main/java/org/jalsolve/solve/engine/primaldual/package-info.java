/**
 * The default method: Newton steps on the primal-dual equations of the chosen augmented Lagrangian, with
 * a barrier for the bounds, and a filter beside the merit function. Read {@link
 * org.jalsolve.solve.engine.primaldual.Subproblem} for the notation, then {@link
 * org.jalsolve.solve.engine.primaldual.PrimalDual} for the loop.
 */
package org.jalsolve.solve.engine.primaldual;
