package org.jalsolve.solve.engine.primaldual;

import org.jalsolve.numerics.support.Vectors;

/** A direction in v and y, as a reusable buffer. */
record Step(double[] v, double[] y) {
    static Step zero(Subproblem subproblem) {
        return new Step(new double[subproblem.size], new double[subproblem.m]);
    }

    void set(Step other) {
        Vectors.copy(other.v, v);
        Vectors.copy(other.y, y);
    }
}
