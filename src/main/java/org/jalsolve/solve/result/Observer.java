package org.jalsolve.solve.result;

/** Watches a solve, and cannot change its course. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** A sentence on a choice that the solver made. */
    default void onNote(String note) {}

    /** The iterations that follow belong to a new attempt, such as "a cold start". */
    default void onAttempt(String strategy) {}

    default void onIteration(Iteration iteration) {}

    /**
     * How far a long search has come. Calls never overlap, but may come from different threads.
     *
     * @param share the part that is done, from 0 to 1
     * @param state a few words on the best that is known so far
     */
    default void onProgress(double share, String state) {}

    /** Called after each round of a search over integers, and for each better point. */
    default void onNodes(TreeState state) {}
}
