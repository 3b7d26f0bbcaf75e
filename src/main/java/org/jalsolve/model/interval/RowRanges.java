package org.jalsolve.model.interval;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;

/** The ranges within which a proof takes the rows to hold. */
public final class RowRanges {
    /**
     * Proofs cover points that violate a row by this much, relative to max(1, |bound|). Otherwise equations
     * that disagree only by the rounding of their data would have no solution, and any bound would hold. It is ten
     * times the usual tolerance of solvers, so that the points that they return are covered too.
     */
    public static final double ROW_SLACK = 1e-7;

    private RowRanges() {}

    public static Interval[] of(Bounds rows) {
        Interval[] ranges = new Interval[rows.size()];
        Arrays.setAll(ranges, i -> Interval.of(-raised(-rows.lower()[i]), raised(rows.upper()[i])));
        return ranges;
    }

    private static double raised(double bound) {
        return Double.isFinite(bound) ? Math.nextUp(bound + ROW_SLACK * Math.max(1, Math.abs(bound))) : bound;
    }
}
