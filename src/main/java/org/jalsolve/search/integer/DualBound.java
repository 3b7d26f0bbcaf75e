package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.model.interval.RowRanges;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Solution;

/**
 * What any multipliers say about a convex model. Its Lagrangian is convex too, and so lies above its tangent plane at
 * the point, whose least value over the box is plain to see.
 */
final class DualBound {
    /** A bound is lowered by this share of its terms, for rounding. */
    private static final double ROUNDING = 1e-12;

    /** A slope counts as balanced below this share of its terms. */
    private static final double STATIONARY = 1e-6;

    private final Bounds box;
    private final double[] x;
    private final double[] gradient;

    /** The gradient of the weighted rows. */
    private final double[] slopes;

    /** For each variable, the sum of the sizes of the terms of that gradient. */
    private final double[] sizes;

    private final double objective;
    private final double excess;
    private final double noise;
    private final double slack;

    DualBound(Problem problem, Solution at, Bounds box) {
        this.box = box;
        x = at.x();
        double[] y = at.y().clone();
        excess = problem.rows().weightedExcess(y, at.rows());
        objective = problem.goal().sign() * at.objective();
        Pattern pattern = problem.evaluator().jacobianPattern();
        double[] jacobian = new double[pattern.size()];
        gradient = new double[x.length];
        slopes = new double[x.length];
        sizes = new double[x.length];
        problem.evaluator().derivatives(x, gradient, jacobian);
        Vectors.scale(gradient, problem.goal().sign());
        double sides = 0;
        double terms = 0;
        for (int i = 0; i < y.length; i++) {
            for (int p = pattern.start()[i]; y[i] != 0 && p < pattern.start()[i + 1]; p++) {
                int j = pattern.index()[p];
                // A variable that stays where it is needs no slope, and may have none.
                double term = box.isEquality(j) && box.lower()[j] == x[j] ? 0 : y[i] * jacobian[p];
                slopes[j] += term;
                sizes[j] += abs(term);
                terms += abs(term * x[j]);
            }
            sides += y[i] == 0 ? 0 : abs(y[i]) * max(1, abs(problem.rows().against(i, -y[i])));
        }
        noise = ROUNDING * (terms + sides);
        slack = RowRanges.ROW_SLACK * sides;
    }

    /** Whether the weighted rows are violated all over the box. */
    boolean refutes() {
        return excess - box.descent(slopes, x, Double.POSITIVE_INFINITY) > slack + noise;
    }

    /** The same, to the tolerance of a local solve. */
    boolean excludes() {
        return excess - descent(slopes) > slack + noise;
    }

    /** Where the box is open the plane falls for ever, unless its slope there is as small as at a solution. */
    private double descent(double[] total) {
        for (int j = 0; j < x.length; j++) {
            if (Double.isInfinite(box.against(j, total[j])) && abs(total[j]) > STATIONARY * sizes[j]) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return box.descent(total, x, Cutoff.REACH);
    }

    /** No feasible point costs less, to the tolerance of a local solve. */
    double cost() {
        double[] total = new double[x.length];
        Vectors.combine(gradient, 1, slopes, total);
        double bound = objective + excess - descent(total) - noise;
        return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    }
}
