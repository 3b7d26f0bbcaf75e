/**
 * What is to be solved: a {@link org.jalsolve.model.problem.Problem} with its bounds, names and {@link
 * org.jalsolve.model.problem.Evaluator}.
 *
 * <p>The problem is to minimise s f(x) subject to bounds on x and on the rows c(x), with s = -1 for
 * a maximisation; s f is the <i>cost</i>. Multipliers y belong to the Lagrangian s f + y'c, so a row at its upper
 * bound has y ≥ 0. The bound multipliers z are that Lagrangian's gradient: positive at a lower bound.
 *
 * <p>Arrays are handed over without copies, and whoever receives one leaves it unchanged unless
 * the method says otherwise.
 */
package org.jalsolve.model.problem;
