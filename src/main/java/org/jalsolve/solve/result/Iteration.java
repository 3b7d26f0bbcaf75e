package org.jalsolve.solve.result;

/**
 * One row of a solve's history.
 *
 * @param number the Newton steps taken so far
 * @param objective f in the user's sign and units
 * @param mu the barrier weight
 * @param rho the penalty parameter, or the figure that plays its part
 * @param delta the shift that the last Newton matrix needed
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
        Step step,
        String event) {
    /**
     * The step that led to a point. A figure that the method does not have is NaN, or a negative count.
     *
     * @param size the largest entry of the direction, in scaled variables
     * @param length the share of the direction that the variables took
     * @param dualLength the share that the multipliers of the bounds took
     * @param trials the lengths that the line search tried
     */
    public record Step(double size, double length, double dualLength, int trials) {
        public static Step ofLength(double length) {
            return new Step(Double.NaN, length, Double.NaN, -1);
        }
    }

    /** The length of the last step. */
    public double alpha() {
        return step.length();
    }

    /** The part of a method that produced the point. */
    public enum Phase {
        PRIMAL_DUAL,
        INNER,
        OUTER,
        ACCELERATION,
        NEWTON
    }
}
