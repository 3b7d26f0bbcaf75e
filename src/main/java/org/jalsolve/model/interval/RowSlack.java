package org.jalsolve.model.interval;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;

/**
 * How far a proof lets the rows be violated. Otherwise equations that disagree only by the rounding of their data would
 * have no solution, and any bound would hold.
 *
 * @param ones what counts as 1 in each row
 * @param most the largest slack, but for rounding
 */
public record RowSlack(double[] ones, double most) {
    /** Ten times the usual tolerance of solvers, so that the points that they return are covered too. */
    public static final double RELATIVE = 1e-7;

    private static final double ROUNDING = 1e-14;

    /** Relative to max(1, |bound|). */
    public static RowSlack usual(int rows) {
        return new RowSlack(Vectors.filled(rows, 1.0), Double.POSITIVE_INFINITY);
    }

    /** The same for more rows. */
    public RowSlack padded(int rows) {
        return new RowSlack(Vectors.padded(ones, rows, 1), most);
    }

    /** The slack of row i at this bound; 0 if that is missing. */
    public double at(int i, double bound) {
        return Double.isFinite(bound) ? max(ROUNDING * abs(bound), min(most, RELATIVE * max(ones[i], abs(bound)))) : 0;
    }

    /** The ranges within which a proof takes the rows to hold. */
    public Interval[] ranges(Bounds rows) {
        Interval[] ranges = new Interval[rows.size()];
        Arrays.setAll(ranges, i -> Interval.of(-raised(i, -rows.lower()[i]), raised(i, rows.upper()[i])));
        return ranges;
    }

    private double raised(int i, double bound) {
        return Double.isFinite(bound) ? Math.nextUp(bound + at(i, bound)) : bound;
    }
}
