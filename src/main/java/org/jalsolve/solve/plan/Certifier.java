package org.jalsolve.solve.plan;

import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.result.Result;

/** Knows more of a model than its derivatives, and so can tell when no further attempt will find a feasible point. */
public interface Certifier {
    Certifier NONE = new Certifier() {};

    /** The final verdict, if this attempt without a feasible point settles it. */
    default Optional<Result> settle(Result attempt, Bounds variables) {
        return Optional.empty();
    }
}
