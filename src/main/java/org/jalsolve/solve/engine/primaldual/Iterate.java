package org.jalsolve.solve.engine.primaldual;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Point;

/** A point v = (x, slacks) with its multipliers y, as a reusable buffer. v is kept in the field x. */
final class Iterate extends Point {
    final double[] y;
    /** C: each row less its slack, or less its right-hand side. */
    final double[] residual;

    double barrier;

    Iterate(int size, int m) {
        super(size, m);
        y = new double[m];
        residual = new double[m];
    }

    void set(Iterate other) {
        setValues(other);
        Vectors.copy(other.y, y);
        Vectors.copy(other.residual, residual);
        barrier = other.barrier;
    }
}
