package org.jalsolve.solve.engine.core;

import org.jalsolve.numerics.support.Vectors;

/** A direction in v and y, as a reusable buffer. */
public record Step(double[] v, double[] y) {
    public static Step zero(Unknowns unknowns) {
        return new Step(new double[unknowns.size], new double[unknowns.slack.length]);
    }

    public void set(Step other) {
        Vectors.copy(other.v, v);
        Vectors.copy(other.y, y);
    }
}
