package org.jalsolve.solve.result;

/**
 * Lets a solve end as soon as its multipliers show that no point is feasible, or that none costs less than this.
 *
 * @param cost the objective in the sign that is minimised
 * @param caution how many times what the linearised Lagrangian could still gain must not be enough; 1 suits a convex model
 */
public record Cutoff(double cost, double caution) {}
