package org.jalsolve.search.tree;

/**
 * How a tree is searched, which depends on what a node of its relaxation costs.
 *
 * @param mostLanes so many nodes may be examined side by side; a relaxation that learns from its nodes has one lane
 * @param dives whether a node is followed by its child, and not by the lowest bound
 * @param reliable so many trials in each direction make a pseudocost reliable
 * @param mostTried a node tries at most so many splits
 * @param lookahead and stops after so many without a better one
 * @param patience once a box is given up, the search ends unless a better point closes it within so many nodes
 */
public record Tactics(int mostLanes, boolean dives, int reliable, int mostTried, int lookahead, int patience) {
    public static final Tactics NONLINEAR = new Tactics(16, true, 1, 3, 2, 500);
    public static final Tactics LINEAR = new Tactics(1, true, 6, 20, 6, 2000);
    public static final Tactics INTERVAL = new Tactics(1, false, 0, 0, 0, 200);

    public Tactics withoutTrials() {
        return new Tactics(mostLanes, dives, 0, 0, lookahead, patience);
    }
}
