package org.jalsolve.solve.plan;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Complementarities.Side;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/** The biactive pairs of a branch's solution whose multipliers show descent into another branch. */
final class Flips {
    /** A side this small is zero beyond doubt. */
    private static final double ZERO = 1e-7;

    /** A barrier leaves a side whose multiplier vanishes too at about the root of the tolerance. */
    private static final double NEARLY_ZERO = 1e-4;

    /** A slope below this is an error of the multipliers. */
    private static final double LEAST_SLOPE = 1e-6;

    /** Each flip that is tried alone costs a solve. */
    private static final int MOST_SINGLES = 20;

    private final Side[] sides;
    private final Side[] others;
    /** The size of the side that the branch leaves free, and the rate of descent if it is the one held at zero. */
    private final double[] distances;

    private final double[] slopes;

    Flips(Complementarities pairs, Side[] sides, Solution at) {
        this.sides = sides;
        others = sides.clone();
        distances = new double[sides.length];
        slopes = new double[sides.length];
        for (int k = 0; k < sides.length; k++) {
            double x = at.x()[pairs.variable(k)];
            double slope;
            if (sides[k] == Side.BETWEEN) {
                double y = at.y()[pairs.row(k)];
                others[k] = y > 0 ? Side.AT_LOWER : Side.AT_UPPER;
                distances[k] = y > 0 ? x - pairs.lower(k) : pairs.upper(k) - x;
                slope = Math.abs(y);
            } else {
                others[k] = Side.BETWEEN;
                distances[k] = Math.abs(at.rows()[pairs.row(k)]);
                slope = (sides[k] == Side.AT_LOWER ? -1 : 1) * at.z()[pairs.variable(k)];
            }
            boolean leadsDown = slope > LEAST_SLOPE && distances[k] <= NEARLY_ZERO && pairs.lower(k) < pairs.upper(k);
            slopes[k] = leadsDown ? slope : 0;
        }
    }

    int count() {
        int count = 0;
        for (double slope : slopes) {
            count += slope > 0 ? 1 : 0;
        }
        return count;
    }

    /**
     * The branches to try, in order; some may repeat. Where the multipliers are unique the first leads
     * down. Elsewhere they can mislead, so the steepest flips are also tried one by one.
     */
    List<Side[]> branches() {
        List<Side[]> branches = new ArrayList<>(List.of(allWithin(ZERO), allWithin(NEARLY_ZERO)));
        for (int k : Vectors.largest(slopes, MOST_SINGLES, 0)) {
            Side[] single = sides.clone();
            single[k] = others[k];
            branches.add(single);
        }
        return branches;
    }

    private Side[] allWithin(double distance) {
        Side[] flipped = sides.clone();
        for (int k = 0; k < flipped.length; k++) {
            if (slopes[k] > 0 && distances[k] <= distance) {
                flipped[k] = others[k];
            }
        }
        return flipped;
    }
}
