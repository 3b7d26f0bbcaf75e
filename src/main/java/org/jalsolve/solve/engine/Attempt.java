package org.jalsolve.solve.engine;

import java.util.Optional;
import org.jalsolve.solve.result.Result;

/**
 * What one attempt gave.
 *
 * @param metNonconvexity whether another barrier weight might lead to another minimum
 * @param belowPlateau a point that casts doubt on the verdict, since that was reached on a plateau
 * @param isBlurred whether x is so large that rounding can hide a violated row
 */
public record Attempt(Result result, boolean metNonconvexity, Optional<double[]> belowPlateau, boolean isBlurred) {
    /** The same attempt with another result, about which there is no more doubt. */
    public Attempt concluding(Result other) {
        return new Attempt(other, metNonconvexity, Optional.empty(), isBlurred);
    }
}
