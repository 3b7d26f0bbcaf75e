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

    /** The method, and what it makes of the start. */
    public enum Opening {
        /** The given multipliers, and a barrier weight to match. */
        WARM,
        /** Multipliers of its own, at the given point. */
        IN_PLACE,
        /** The same, but a far start on linear rows is replaced. */
        COLD,
        /** Newton's method on a square system. */
        NEWTON
    }

    public boolean isNewton() {
        return opening == Opening.NEWTON;
    }

    /** Whether the attempt exists for the sake of its own μ, which the user's then does not replace. */
    public boolean choosesMu() {
        return !adaptsBarrier;
    }

    /** The same for a start that was chosen with care: a weak barrier and push. */
    public Strategy stayingNear() {
        return new Strategy(
                description,
                new StartingPoint.Recipe(min(recipe.push(), WEAK), recipe.scales()),
                isNewton() ? opening : Opening.IN_PLACE,
                min(mu, WEAK),
                true,
                patience);
    }
}
