/**
 * The local solver. {@link org.jalsolve.engine.Engine} removes fixed variables, runs one of two methods
 * and explains the ending. The methods are in {@code primaldual} and {@code nested}; what they share,
 * the Newton system and the stopping test among it, is in {@code core}.
 *
 * <p>Notation: y are row multipliers and λ their estimates, z bound multipliers, μ the barrier weight,
 * ρ the penalty parameter and σ = 1/ρ, δ the shift that convexifies the Hessian H, α a step length.
 *
 * <p>This package depends on {@code options}, {@code lagrangian}, {@code linalg} and {@code problem}.
 */
package org.jalsolve.engine;
