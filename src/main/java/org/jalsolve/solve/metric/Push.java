package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;

/**
 * How far a start is moved inside its bounds.
 *
 * @param ofBound relative to the bound, or to the entry's unit if that is larger
 * @param ofWidth relative to the distance between two bounds; the smaller move counts
 */
public record Push(double ofBound, double ofWidth) {
    public Push(double share) {
        this(share, share);
    }

    Push times(double factor) {
        return new Push(factor * ofBound, factor * ofWidth);
    }

    public double inside(double value, double lower, double upper, double unit) {
        double low = Double.isInfinite(lower) ? lower : lower + distance(lower, upper - lower, unit);
        double high = Double.isInfinite(upper) ? upper : upper - distance(upper, upper - lower, unit);
        return Vectors.clamp(value, low, high);
    }

    /** The point moved inside the bounds, with its entries in these units. */
    public double[] inside(double[] x, Bounds bounds, double[] units) {
        double[] inside = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            inside[j] = inside(x[j], bounds.lower()[j], bounds.upper()[j], units[j]);
        }
        return inside;
    }

    private double distance(double bound, double width, double unit) {
        return min(ofBound * max(unit, abs(bound)), min(ofWidth, 0.5) * width);
    }
}
