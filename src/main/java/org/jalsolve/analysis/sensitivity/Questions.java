package org.jalsolve.analysis.sensitivity;

import java.util.List;
import java.util.Optional;

/**
 * What a user wants to know about a solution.
 *
 * @param independent the variables of the reduced Hessian, if that is wanted
 */
public record Questions(List<Perturbation> perturbations, int[] independent) {
    /** Nothing, if neither kind is asked for. */
    public static Optional<Questions> of(List<Perturbation> perturbations, int[] independent) {
        return perturbations.isEmpty() && independent.length == 0
                ? Optional.empty()
                : Optional.of(new Questions(perturbations, independent));
    }
}
