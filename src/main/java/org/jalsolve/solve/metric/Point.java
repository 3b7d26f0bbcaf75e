package org.jalsolve.solve.metric;

import org.jalsolve.numerics.support.Vectors;

/** A point of a {@link ScaledProblem} with its values, as a reusable buffer. */
public class Point {
    /** The variables. A method may keep unknowns of its own behind the problem's. */
    public final double[] x;

    public final double[] c;
    public double f;

    public Point(int size, int m) {
        x = new double[size];
        c = new double[m];
    }

    public final void setValues(Point other) {
        Vectors.copy(other.x, x);
        Vectors.copy(other.c, c);
        f = other.f;
    }
}
