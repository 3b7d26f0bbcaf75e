/**
 * The nested method, as the papers state it: minimise the chosen Lagrangian over the box, update its
 * parameters, and repeat. Read {@link org.jalsolve.solve.engine.nested.OuterLoop} first, then {@link
 * org.jalsolve.solve.engine.nested.InnerSolver}.
 *
 * <p>The subproblem is to minimise L(x) = f(x) + P(c(x)) within the bounds. With w the second
 * derivatives of P, its Newton matrix H + J' diag(w) J is never formed: the engine's sparse system with
 * D = 1/w has it as a Schur complement.
 */
package org.jalsolve.solve.engine.nested;
