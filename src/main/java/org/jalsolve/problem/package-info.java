/**
 * The vocabulary that every other package shares: a {@link org.jalsolve.problem.Problem} with its
 * {@link org.jalsolve.problem.Evaluator}, views of it, the measure of a point's errors, and the
 * {@link org.jalsolve.problem.Result} of a solve.
 *
 * <p>The problem is to minimise s f(x) subject to bounds on x and on the rows c(x), with s = -1 for
 * a maximisation. Multipliers y belong to the Lagrangian s f + y'c, so a row at its upper bound has
 * y ≥ 0. The bound multipliers z are that Lagrangian's gradient: positive at a lower bound.
 *
 * <p>Arrays are handed over without copies, and whoever receives one leaves it unchanged unless
 * the method says otherwise. This package depends on no other.
 */
package org.jalsolve.problem;
