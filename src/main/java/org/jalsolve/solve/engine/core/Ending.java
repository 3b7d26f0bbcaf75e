package org.jalsolve.solve.engine.core;

import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Termination;

/** The {@link Evidence} of an attempt, in the variables of the context's problem and in the user's units. */
public record Ending(Evidence.Kind kind, Termination cause, double[] x, double[] y, Errors errors, double[] earlier) {}
