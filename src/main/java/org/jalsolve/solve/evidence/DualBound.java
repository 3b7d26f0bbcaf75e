package org.jalsolve.solve.evidence;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.function.IntToDoubleFunction;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Solution;

/**
 * What weights y on the rows say, by the tangent plane of y'(c − bounds) at a point. No feasible point makes that sum
 * positive, so if the plane stays positive over a box, y is a Farkas vector for the linearised rows. With the cost added
 * the plane bounds the cost. On a convex model both hold for the true functions, which lie above their tangent planes.
 */
public final class DualBound {
    /** Weights certify local infeasibility if no small move removes this share of the violation. */
    public static final double STUBBORN = 1e-2;

    /** Where a variable has no bound, a plane is followed for this many times the variable's size. */
    private static final double REACH = 100;

    /** A long way is this many times that size. */
    private static final double LONG_WAY = 1e6;

    /** A bound is lowered by this share of its terms, for rounding. */
    private static final double ROUNDING = 1e-12;

    /** A slope has cancelled below this share of its terms. */
    private static final double CANCELLED = 1e-6;

    private final Slopes at;
    private final Bounds box;

    /** The gradient of the weighted rows, and for each entry the sum of the sizes of its terms. */
    private final double[] slopes;

    private final double[] terms;
    private final double excess;

    /** What the weighted rows are off by if each has a relative violation of 1. */
    private double sides;

    /**
     * A weight whose sign points at a missing bound counts as 0.
     *
     * @param ones what counts as 1 in each row
     */
    public DualBound(Slopes at, Bounds box, double[] c, Bounds rows, double[] ones, double[] y) {
        this.at = at;
        this.box = box;
        slopes = new double[box.size()];
        terms = new double[box.size()];
        Pattern pattern = at.pattern();
        double sum = 0;
        for (int i = 0; i < rows.size(); i++) {
            double bound = rows.against(i, -y[i]);
            if (y[i] != 0 && Double.isFinite(bound)) {
                sum += y[i] * (c[i] - bound);
                sides += abs(y[i]) * max(ones[i], abs(bound));
                for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                    slopes[pattern.index()[p]] += y[i] * at.jacobian()[p];
                    terms[pattern.index()[p]] += abs(y[i] * at.jacobian()[p]);
                }
            }
        }
        excess = at.isComplete() ? sum : Double.NaN;
    }

    /** In the user's units, over the problem's bounds. */
    public static DualBound of(Problem problem, Solution at, double[] y) {
        Slopes slopes = Slopes.of(problem, at.x());
        Vectors.scale(slopes.gradient(), problem.goal().sign());
        return new DualBound(slopes, problem.variables(), at.rows(), problem.rows(), Vectors.filled(y.length, 1.0), y);
    }

    /** The weighted violation at the point. */
    double excess() {
        return excess;
    }

    /** The slope in variable j, or 0 if it has cancelled to this share of its terms. */
    double slope(int j, double share) {
        return abs(slopes[j]) > share * terms[j] ? slopes[j] : 0;
    }

    /** Whether no move within the box, of up to its own size or its unit in each variable, removes this share of the violation. */
    public boolean isLocalCertificate(double share, IntToDoubleFunction units) {
        double gain = 0;
        for (int j = 0; j < slopes.length; j++) {
            gain += abs(slopes[j]) * min(room(j, slopes[j]), max(units.applyAsDouble(j), abs(at.x()[j])));
        }
        return gain < share * excess;
    }

    /**
     * Whether half the violation is left far and wide. A slope that cancels is followed only as in a local certificate. One
     * that does not is followed to its bound, or if it comes from light weights, which may be noise, for a long way.
     *
     * @param heavy the same for the heavy weights alone
     */
    public boolean isWideCertificate(double[] units, DualBound heavy) {
        return isLocalCertificate(
                0.5,
                j -> abs(slopes[j]) <= CANCELLED * terms[j]
                        ? units[j]
                        : heavy.terms[j] < terms[j] / 2
                                ? LONG_WAY * max(max(1, units[j]), abs(at.x()[j]))
                                : Double.POSITIVE_INFINITY);
    }

    /** Whether the plane shows a violation beyond the slack of a proof, all over the box. */
    public boolean refutes() {
        return excess - descent(slopes, Double.POSITIVE_INFINITY) > RowSlack.RELATIVE * sides + noise();
    }

    /** The same, to the tolerance of a local solve. */
    public boolean excludes() {
        return excess - descentIfLevel(slopes) > RowSlack.RELATIVE * sides + noise();
    }

    /** The least cost of a feasible point, to the tolerance of a local solve, given the cost at this point. */
    public double leastCost(double cost) {
        double bound = cost + excess - descentIfLevel(withCost()) - noise();
        return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    }

    /** Whether no feasible point seems to meet the cutoff, given the cost at this point. */
    public boolean seemsCutOff(double cost, Cutoff cutoff) {
        return excess - cutoff.caution() * descent(slopes, REACH) > Errors.FEASIBLE * sides
                || cost + excess - cutoff.caution() * descent(withCost(), REACH) > cutoff.cost();
    }

    private double[] withCost() {
        double[] total = new double[slopes.length];
        Vectors.combine(at.gradient(), 1, slopes, total);
        return total;
    }

    /** Where the box is open a plane falls for ever, unless its slope there is as small as at a solution. */
    private double descentIfLevel(double[] plane) {
        for (int j = 0; j < plane.length; j++) {
            if (Double.isInfinite(room(j, plane[j])) && abs(plane[j]) > CANCELLED * terms[j]) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return descent(plane, REACH);
    }

    /** How much a plane falls within the box, if an entry without a bound moves so many times its size, or 1. */
    private double descent(double[] plane, double reach) {
        double fall = 0;
        for (int j = 0; j < plane.length; j++) {
            double room = room(j, plane[j]);
            fall += plane[j] == 0 ? 0 : abs(plane[j]) * (Double.isFinite(room) ? room : reach * max(1, abs(at.x()[j])));
        }
        return fall;
    }

    private double room(int j, double slope) {
        return slope > 0 ? at.x()[j] - box.lower()[j] : box.upper()[j] - at.x()[j];
    }

    private double noise() {
        double sum = sides;
        for (int j = 0; j < terms.length; j++) {
            sum += terms[j] * abs(at.x()[j]);
        }
        return ROUNDING * sum;
    }
}
