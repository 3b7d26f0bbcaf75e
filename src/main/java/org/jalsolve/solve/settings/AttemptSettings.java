package org.jalsolve.solve.settings;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jalsolve.solve.lagrangian.LagrangianChoice;

/**
 * What the user asks of every attempt.
 *
 * @param firstMu the first barrier weight; without one the attempt's strategy chooses
 * @param boundPush how far the start is moved inside a bound, relative to that bound or to the variable's unit
 * @param boundFraction the same relative to the distance between two bounds, if that gives less
 * @param nested present if the nested method is to run
 */
public record AttemptSettings(
        Tolerances tolerances,
        OptionalDouble firstMu,
        OptionalDouble boundPush,
        OptionalDouble boundFraction,
        ScalingMethod scaling,
        LagrangianChoice lagrangian,
        Optional<NestedSettings> nested) {
    /** Where the factors of the objective, the variables and the rows come from. */
    public enum ScalingMethod {
        GRADIENT_BASED,
        USER_SCALING,
        NONE
    }

    /** Whether the user has set the first μ or the push. */
    public boolean setsOpening() {
        return firstMu.isPresent() || boundPush.isPresent() || boundFraction.isPresent();
    }

    AttemptSettings withTolerances(Tolerances other) {
        return new AttemptSettings(other, firstMu, boundPush, boundFraction, scaling, lagrangian, nested);
    }

    public AttemptSettings withFirstMu(double mu) {
        return new AttemptSettings(
                tolerances, OptionalDouble.of(mu), boundPush, boundFraction, scaling, lagrangian, nested);
    }

    public AttemptSettings withoutFirstMu() {
        return new AttemptSettings(
                tolerances, OptionalDouble.empty(), boundPush, boundFraction, scaling, lagrangian, nested);
    }
}
