package org.jalsolve.engine.core;

/**
 * How an attempt begins, and when it gives up. The nested method takes only μ from it.
 *
 * @param description what the log calls it
 * @param mu the first barrier weight, unless the user gives one
 * @param patience the iterations without progress after which the attempt has stalled
 */
public record Strategy(String description, StartingPoint.Recipe recipe, Opening opening, double mu, int patience) {
    /** The first multipliers and penalty. */
    public enum Opening {
        /** The given multipliers, and a barrier weight to match. */
        WARM,
        /** A huge penalty. */
        STIFF,
        /** A small penalty and a strong barrier. */
        SOFT
    }
}
