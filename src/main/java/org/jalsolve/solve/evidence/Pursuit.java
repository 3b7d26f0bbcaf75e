package org.jalsolve.solve.evidence;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;

/**
 * Follows a stretch of a run's path outwards in ever longer strides, as a ray or as a curve. Each stride is projected
 * back onto the rows, which so far out can hold only relative to their terms.
 */
public final class Pursuit {
    /** How a stretch is continued. */
    private enum Shape {
        RAY,
        /** Entries that grow or shrink keep their rates, and the others stay. */
        POWERS,
        /** The same, but the others go straight on, as the logarithm of a growing entry does. */
        POWERS_AND_LOGARITHMS
    }

    /** The cost must fall by this share a stride, as even a logarithm does. */
    private static final double STEADY_FALL = 1e-3;

    /** A move or a fall below this share of the largest one, or of its terms, may be rounding. */
    static final double NEGLIGIBLE = 1e-9;

    /** An entry grows or shrinks if it does so at this share of the fastest rate. */
    private static final double SLOW_RATE = 0.1;

    /** The first and the longest stride multiply x by these factors. */
    private static final double FIRST_GROWTH = 4;

    private static final double MOST_GROWTH = 1e8;

    /** A stride to where the model is undefined may have passed a minimum, and is shortened down to this. */
    private static final double LEAST_GROWTH = 1.05;

    private static final int MOST_STRIDES = 150;

    /** The path has escaped after so many strides beyond this size, which no finite bound has, with no bound ahead. */
    static final int FREE_STRIDES = 3;

    static final double BEYOND_BOUNDS = 1e20;

    /** Beyond this size, or below this cost, an overflow ends the path and not a bound. */
    private static final double NEAR_OVERFLOW = 1e140;

    static final double OVERFLOWING_COST = -1e280;

    /** The rows are passed so many times in the search for entries that are tied to a huge one. */
    private static final int NEIGHBOURHOODS = 4;

    private final Problem problem;
    private final Metric metric;
    private final Projection projection;

    public Pursuit(Problem problem, Metric metric) {
        this.problem = problem;
        this.metric = metric;
        projection = new Projection(problem);
    }

    /** Whether the cost falls by as much as a stride must gain. */
    public static boolean falls(double from, double to, Metric metric) {
        return from - to > STEADY_FALL * max(min(1, metric.objective()), abs(from));
    }

    /** Whether the path through these two points leads on, within the rows and bounds, to ever lower costs. */
    public boolean escapes(double[] earlier, double[] later) {
        for (Shape shape : Shape.values()) {
            if (escapes(shape, earlier, later)) {
                return true;
            }
        }
        return false;
    }

    private boolean escapes(Shape shape, double[] earlier, double[] later) {
        double[] from = earlier;
        double[] to = later;
        double cost = projection.evaluate(to);
        double growth = FIRST_GROWTH;
        int freeStrides = 0;
        boolean isLimited = false;
        for (int stride = 0; stride < MOST_STRIDES; stride++, growth = min(MOST_GROWTH, growth * growth)) {
            double[] next = shape == Shape.RAY ? alongRay(from, to, growth) : alongPowers(from, to, growth, shape);
            for (int j = 0; j < next.length; j++) {
                next[j] = problem.variables().nearest(j, next[j]);
            }
            double nextCost = projection.evaluate(next);
            if (nextCost == Double.NEGATIVE_INFINITY && projection.rowsHoldPlainly()) {
                return true;
            }
            if (!projection.isDefined() || !Vectors.allFinite(next)) {
                boolean overflows = cost < 0 && Vectors.normInf(to) > NEAR_OVERFLOW && !isLimited;
                if (stride > 0 && (cost < OVERFLOWING_COST || (overflows && needsHugeEntries(to, cost, later)))) {
                    return true;
                }
                if (growth < LEAST_GROWTH) {
                    return false;
                }
                growth = Math.sqrt(Math.sqrt(growth));
                continue;
            }
            nextCost = falls(cost, nextCost, metric) ? projection.projectQuickly(next) : Double.NaN;
            if (!falls(cost, nextCost, metric) || cost - nextCost < NEGLIGIBLE * projection.costTerms(next)) {
                return false;
            }
            boolean isFar = nextCost < 0 && Vectors.normInf(next) > BEYOND_BOUNDS;
            isLimited = isFar && projection.fallsTowardsBounds(to, next, cost - nextCost);
            boolean isFree = isFar && !projection.hasBoundAhead(to, next);
            freeStrides = isFree ? freeStrides + 1 : 0;
            if (freeStrides >= FREE_STRIDES && needsHugeEntries(next, nextCost, later)) {
                return true;
            }
            from = to;
            to = next;
            cost = nextCost;
        }
        return false;
    }

    /**
     * Whether the cost at x owes its fall to its huge entries, and these did not just run beside it.
     * They are put back where they were before. If the rows cannot then be mended, so are their neighbours.
     */
    private boolean needsHugeEntries(double[] x, double cost, double[] before) {
        double[] tamed = x.clone();
        for (int j = 0; j < x.length; j++) {
            tamed[j] = abs(x[j]) > BEYOND_BOUNDS ? before[j] : x[j];
        }
        for (int round = 0; round < NEIGHBOURHOODS; round++) {
            double[] mended = tamed.clone();
            projection.evaluate(mended);
            double mendedCost = projection.project(mended);
            if (!Double.isNaN(mendedCost)) {
                return falls(mendedCost, cost, metric);
            }
            putBackNeighbours(tamed, x, before);
        }
        return falls(projection.evaluate(tamed), cost, metric);
    }

    /** Puts back all entries of each row in which one has been put back. */
    private void putBackNeighbours(double[] tamed, double[] x, double[] before) {
        Pattern rows = problem.evaluator().jacobianPattern();
        for (int i = 0; i < problem.m(); i++) {
            boolean isTouched = false;
            for (int p = rows.start()[i]; p < rows.start()[i + 1]; p++) {
                isTouched |= tamed[rows.index()[p]] != x[rows.index()[p]];
            }
            for (int p = rows.start()[i]; p < rows.start()[i + 1] && isTouched; p++) {
                tamed[rows.index()[p]] = before[rows.index()[p]];
            }
        }
    }

    private double[] alongRay(double[] from, double[] to, double growth) {
        double[] units = metric.variables();
        double length = 0;
        double size = 1;
        for (int j = 0; j < to.length; j++) {
            length = max(length, abs(to[j] - from[j]) / units[j]);
            size = max(size, abs(to[j]) / units[j]);
        }
        double[] next = to.clone();
        for (int j = 0; j < to.length; j++) {
            double share = (to[j] - from[j]) / length;
            next[j] += abs(share) > NEGLIGIBLE * units[j] ? (growth - 1) * size * share : 0;
        }
        return next;
    }

    private static double[] alongPowers(double[] from, double[] to, double growth, Shape shape) {
        double[] rates = new double[to.length];
        for (int j = 0; j < to.length; j++) {
            rates[j] = to[j] * from[j] > 0 ? Math.log(to[j] / from[j]) : 0;
        }
        double fastest = Vectors.normInf(rates);
        double[] next = to.clone();
        for (int j = 0; j < to.length && fastest > 0; j++) {
            double stretches = Math.log(growth) / fastest;
            if (abs(rates[j]) >= SLOW_RATE * fastest) {
                next[j] *= Math.exp(stretches * rates[j]);
            } else if (shape == Shape.POWERS_AND_LOGARITHMS) {
                next[j] += stretches * (to[j] - from[j]);
            }
        }
        return next;
    }
}
