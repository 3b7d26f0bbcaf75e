package org.jalsolve.solve.engine.core;

/** Bounds on the objective, in the user's sign, that hold throughout the bounds on x. */
public record ObjectiveRange(double lower, double upper) {
    public static final ObjectiveRange UNKNOWN = new ObjectiveRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The most by which the objective can differ from this value of it. */
    public double reachFrom(double objective) {
        return Math.max(objective - lower, upper - objective);
    }
}
