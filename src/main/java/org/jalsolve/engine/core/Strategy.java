package org.jalsolve.engine.core;

/**
 * How an attempt begins, and when it gives up. The nested method takes only μ from it.
 *
 * @param description what the log calls it
 * @param mu the first barrier weight, unless the user gives one
 * @param adaptsBarrier whether each step may choose its own μ. Otherwise μ waits for its subproblem to be solved
 * @param patience the iterations without progress after which the attempt has stalled; for Newton's method, all of them
 */
public record Strategy(
        String description,
        StartingPoint.Recipe recipe,
        Opening opening,
        double mu,
        boolean adaptsBarrier,
        int patience) {
    /** The method, and its first multipliers and penalty. */
    public enum Opening {
        /** The given multipliers, and a barrier weight to match. */
        WARM,
        /** A huge penalty. */
        STIFF,
        /** A small penalty and a strong barrier. */
        SOFT,
        /** Newton's method on a square system. */
        NEWTON,
        /** The same, with steps that stay further from the bounds. */
        CAUTIOUS_NEWTON,
        /** Newton's method with shortest steps, which ignores the objective. */
        FEASIBILITY;

        public boolean isNewton() {
            return compareTo(NEWTON) >= 0;
        }
    }
}
