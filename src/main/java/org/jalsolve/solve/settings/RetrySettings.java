package org.jalsolve.solve.settings;

/**
 * The user's say in the policy of retries.
 *
 * @param attempts the most cold attempts that failures may lead to
 * @param secondOpinion whether a nonconvex model that was cheap to solve is solved again
 * @param onlyPlainAttempt whether the method runs without any help: warm if it can, and then cold
 */
public record RetrySettings(boolean warmStart, int attempts, boolean secondOpinion, boolean onlyPlainAttempt) {}
