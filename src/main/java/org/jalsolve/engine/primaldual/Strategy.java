package org.jalsolve.engine.primaldual;

import org.jalsolve.engine.core.StartingPoint.Recipe;

/**
 * What differs between the attempts at a problem.
 *
 * @param mu the first barrier weight, unless the user gives one
 * @param patience the iterations without progress after which the attempt has stalled
 */
record Strategy(String description, Recipe recipe, Opening opening, double mu, int patience) {
    enum Opening {
        /** With the given multipliers and a barrier weight to match. */
        WARM,
        /** With a huge penalty. */
        STIFF,
        /** Recentred, with a small penalty and a strong barrier. */
        SOFT
    }

    static final Strategy WARM = new Strategy("a warm start", new Recipe(1e-13, 100, 10), Opening.WARM, 0.1, 30);
    static final Strategy USUAL = new Strategy("a cold start", new Recipe(0.01, 100, 10), Opening.STIFF, 0.1, 200);
    static final Strategy SOFT =
            new Strategy("a small penalty", new Recipe(0.1, 100, Double.POSITIVE_INFINITY), Opening.SOFT, 0.1, 500);
    static final Strategy WEAK = new Strategy("a weak barrier", USUAL.recipe, Opening.STIFF, 1e-4, 200);

    static final Strategy RESCALED = new Strategy(
            "a new scale at the best point", new Recipe(1e-4, 100, 10, Double.MIN_NORMAL), Opening.STIFF, 0.1, 200);

    static final Strategy SCATTERED = new Strategy("a random start", USUAL.recipe, Opening.STIFF, 0.1, 200);
}
