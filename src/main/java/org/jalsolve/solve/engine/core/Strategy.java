package org.jalsolve.solve.engine.core;

import static java.lang.Math.min;

/**
 * How an attempt begins, and when it gives up. The nested method takes from it only μ, the push, and whether it starts warm.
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
    private static final double WEAK = 1e-4;

    /** The method, and its first multipliers and penalty. */
    public enum Opening {
        /** The given multipliers, and a barrier weight to match. */
        WARM,
        /** A huge penalty. */
        STIFF,
        /** A small penalty and a strong barrier. */
        SOFT,
        /** As SOFT, without the objective. */
        LEAST_VIOLATION,
        /** Newton's method on a square system. */
        NEWTON,
        /** The same, with steps that stay further from the bounds. */
        CAUTIOUS_NEWTON,
        /** Newton's method with shortest steps, which ignores the objective. */
        FEASIBILITY;

        public boolean seeksFeasibility() {
            return this == LEAST_VIOLATION || this == FEASIBILITY;
        }

        public boolean isNewton() {
            return compareTo(NEWTON) >= 0;
        }
    }

    /** Whether the attempt exists for the sake of its own μ, which the user's then does not replace. */
    public boolean choosesMu() {
        return !adaptsBarrier;
    }

    /** The same for a start that was chosen with care: a stiff penalty, and a weak barrier and push. */
    public Strategy stayingNear() {
        Opening stiff = opening == Opening.WARM || opening == Opening.SOFT ? Opening.STIFF : opening;
        return new Strategy(
                description,
                new StartingPoint.Recipe(min(recipe.push(), WEAK), recipe.scales()),
                stiff,
                min(mu, WEAK),
                true,
                patience);
    }
}
