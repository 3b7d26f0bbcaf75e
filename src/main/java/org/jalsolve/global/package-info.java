/**
 * Searches that go beyond one local solve. Each takes a {@link org.jalsolve.global.Search}.
 *
 * <ul>
 *   <li>{@link org.jalsolve.global.Multistart} solves from many starts, and proves nothing.
 *   <li>{@link org.jalsolve.global.BranchAndBound} proves an optimum or infeasibility. A proof rests on
 *       interval arithmetic alone: the local solver and the linear program only suggest points and
 *       multipliers.
 *   <li>{@link org.jalsolve.global.ConflictFinder} names rows and bounds that cannot all hold.
 * </ul>
 *
 * <p>The <i>cost</i> is the objective times the goal's sign, and is always minimised. This package may use
 * {@code engine}, {@code expr}, {@code options} and {@code problem}.
 */
package org.jalsolve.global;
