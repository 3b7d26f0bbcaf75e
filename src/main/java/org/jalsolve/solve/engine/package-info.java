/**
 * One attempt at a local solution. An {@link org.jalsolve.solve.engine.Engine} is set up once for a structure, and then
 * runs attempts with any bounds, start and settings. It returns evidence, and never retries. The methods are in {@code
 * primaldual}, {@code nested} and {@code newton}; what they share, the Newton system and the stopping test among it, is in
 * {@code core}.
 *
 * <p>Notation: y are row multipliers and λ their estimates, z bound multipliers, μ the barrier weight,
 * ρ the penalty parameter and σ = 1/ρ, δ the shift that convexifies the Hessian H, α a step length.
 */
package org.jalsolve.solve.engine;
