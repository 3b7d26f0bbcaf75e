package org.jalsolve.solve.engine.core;

import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Termination;

/** How an attempt ended, and at which point of the context's problem, in the user's units. */
public record Ending(
        Termination termination, Quality quality, double[] x, double[] y, Errors errors, boolean isBlurred) {
    /** The ending of an attempt that ignored the objective, as it counts for the problem that has one. */
    public Ending ofViolationAlone() {
        Errors known = Errors.ofViolation(errors.violation());
        return new Ending(termination, quality.isInfeasible() ? quality : Quality.of(known), x, y, known, isBlurred);
    }
}
