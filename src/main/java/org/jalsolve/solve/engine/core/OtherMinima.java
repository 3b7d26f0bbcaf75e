package org.jalsolve.solve.engine.core;

/** What a run has shown of minima besides its own. */
public enum OtherMinima {
    NO_SIGN,
    /** Many steps met negative curvature, so the barrier may have chosen the valley. */
    CURVATURE,
    /**
     * A few did, and a random start may well end elsewhere: the run has ended in a corner of its bounds and rows, or has
     * only one or two variables.
     */
    ELSEWHERE
}
