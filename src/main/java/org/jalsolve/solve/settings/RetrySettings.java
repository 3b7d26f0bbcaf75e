package org.jalsolve.solve.settings;

/**
 * The user's say in the policy of retries.
 *
 * @param attempts the most cold attempts that failures may lead to
 * @param secondOpinion whether a nonconvex model that was cheap to solve is solved again
 */
public record RetrySettings(boolean warmStart, int attempts, boolean secondOpinion) {}
