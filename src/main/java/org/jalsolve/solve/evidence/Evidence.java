package org.jalsolve.solve.evidence;

import java.util.Optional;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;

/**
 * What an attempt has found. Nothing in it counts until the judge has checked it.
 *
 * @param cause why the attempt ended
 * @param at its point, with the errors that the attempt measured
 * @param earlier the point through which a ray comes; for the other kinds, the point itself
 * @param belowPlateau a point that casts doubt on the claim, since that was made on a plateau
 */
public record Evidence(Kind kind, Termination cause, Solution at, double[] earlier, Optional<double[]> belowPlateau) {
    /** What is claimed. */
    public enum Kind {
        /** The point and its multipliers meet the first-order conditions, and no way down was found. */
        STATIONARY,
        /** The multipliers weigh the rows so that no small move lowers their violation: a Farkas vector. */
        FARKAS,
        /** The path through the earlier point and this one leads to ever lower costs. */
        RAY,
        /** Nothing: this is the best point that the attempt saw. */
        POINT
    }

    public static Evidence of(Kind kind, Termination cause, Solution at) {
        return new Evidence(kind, cause, at, at.x(), Optional.empty());
    }

    /** The point alone, for a problem about which the claim and the multipliers say nothing. */
    public Evidence withoutClaim() {
        return of(
                Kind.POINT, cause, at.withErrors(Errors.ofViolation(at.errors().violation())));
    }

    /** What the point is if the claim is true. */
    public Quality claim() {
        return switch (kind) {
            case STATIONARY -> cause == Termination.CONVERGED ? Quality.OPTIMAL : Quality.ACCEPTABLE;
            case FARKAS -> Quality.LOCALLY_INFEASIBLE;
            case RAY -> Quality.UNBOUNDED;
            case POINT -> Quality.of(at.errors());
        };
    }
}
