package org.jalsolve.settings;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user asks of every attempt.
 *
 * @param firstMu the first barrier weight; without one the attempt's strategy chooses
 * @param nested present if the nested method is to run
 */
public record AttemptSettings(
        Tolerances tolerances, OptionalDouble firstMu, ScalingMethod scaling, Optional<NestedSettings> nested) {
    /** Where the factors of the objective, the variables and the rows come from. */
    public enum ScalingMethod {
        GRADIENT_BASED,
        USER_SCALING,
        NONE
    }

    public AttemptSettings withTolerances(Tolerances other) {
        return new AttemptSettings(other, firstMu, scaling, nested);
    }
}
