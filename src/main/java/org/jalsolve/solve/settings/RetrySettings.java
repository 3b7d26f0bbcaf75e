package org.jalsolve.solve.settings;

/**
 * The user's say in the policy of retries.
 *
 * @param attempts the most cold attempts that failures may lead to
 * @param onlyPlainAttempt whether the method runs without any help: warm if it is told to, and then cold
 */
public record RetrySettings(boolean warmStart, int attempts, SecondOpinion secondOpinion, boolean onlyPlainAttempt) {
    /** When a solved model is solved once more, for the sake of a lower minimum. */
    public enum SecondOpinion {
        NEVER,
        /** If the first run was cheap, began far from its answer, and suggests that there are other minima. */
        IF_PROMISING,
        ALWAYS
    }
}
