package org.jalsolve.result;

/**
 * One row of a solve's history.
 *
 * @param number the Newton steps taken so far
 * @param objective f in the user's sign and units
 * @param mu the barrier weight
 * @param rho the penalty parameter, or the figure that plays its part
 * @param delta the shift that the last Newton matrix needed
 * @param alpha the length of the last step
 * @param event a word on what happened since the last row, or an empty string
 */
public record Iteration(
        Phase phase,
        long number,
        double objective,
        Errors errors,
        double mu,
        double rho,
        double delta,
        double alpha,
        String event) {
    /** The part of a method that produced the point. */
    public enum Phase {
        PRIMAL_DUAL,
        INNER,
        OUTER,
        ACCELERATION,
        NEWTON
    }
}
