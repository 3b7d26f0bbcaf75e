package org.jalsolve.solve.judge;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.lp.Row;

/**
 * What multipliers y of linear rows prove over a box, whoever suggested them. Since cost = Σ y row + (cost − Σ y row), the
 * rows' sides and the box bound the two parts (Neumaier and Shcherbina, Mathematical Programming 99, 2004). Poor
 * multipliers give a weak bound, and never a wrong one.
 */
public final class LinearBound {
    /** A sum is lowered by this share of its terms, for rounding. */
    private static final double ROUNDING = 1e-13;

    /** Towards a missing bound, a slope below this share of its terms is followed only so many times the variable's size. */
    private static final double CANCELLED = 1e-7;

    private static final double REACH = 100;

    private final Bounds box;
    private final double[] slopes;
    private final double[] terms;
    private double sum;
    private double size;
    private double slack;
    private boolean isProved = true;

    /**
     * @param cost its slopes, and last its constant
     * @param x where a variable without a bound has its size
     */
    public LinearBound(double[] cost, IntFunction<Row> rows, double[] y, Bounds box, double[] x) {
        this.box = box;
        slopes = Arrays.copyOf(cost, box.size());
        terms = new double[slopes.length];
        for (int j = 0; j < terms.length; j++) {
            terms[j] = abs(slopes[j]);
        }
        add(cost[slopes.length]);
        for (int i = 0; i < y.length; i++) {
            if (y[i] != 0) {
                subtract(rows.apply(i), y[i]);
            }
        }
        for (int j = 0; j < slopes.length; j++) {
            double bound = box.against(j, slopes[j]);
            if (slopes[j] != 0 && Double.isInfinite(bound) && abs(slopes[j]) <= CANCELLED * terms[j]) {
                bound = x[j] - Math.signum(slopes[j]) * REACH * abs(x[j]);
                isProved = false;
            }
            sum += slopes[j] == 0 ? 0 : slopes[j] * bound;
            size += terms[j] * abs(Double.isFinite(bound) && slopes[j] != 0 ? bound : x[j]);
        }
    }

    /** A multiplier that points at a missing side counts as 0. */
    private void subtract(Row row, double multiplier) {
        if (Double.isFinite(row.against(multiplier))) {
            add(multiplier * row.against(multiplier));
            slack += abs(multiplier) * row.slack();
            isProved &= row.isProved();
            int[] index = row.index();
            double[] value = row.value();
            for (int p = 0; p < index.length; p++) {
                slopes[index[p]] -= multiplier * value[p];
                terms[index[p]] += abs(multiplier * value[p]);
            }
        }
    }

    private void add(double term) {
        sum += term;
        size += abs(term);
    }

    private double least() {
        return sum - ROUNDING * size - Row.NOISE * slack;
    }

    /** A linear program knows its rows only to its tolerances, so this is no proof in the strict sense. */
    private Bound onCost() {
        return new Bound(least(), Bound.Grade.CONVEX);
    }

    /** The bound on the cost, raised to the next value that the cost can take if that reaches the cutoff. */
    public Bound onCost(CostSteps steps, double cutoff) {
        double raised = steps.atLeast(least());
        return raised >= cutoff ? new Bound(raised, Bound.Grade.CONVEX) : onCost();
    }

    /** With a cost of 0, a positive bound is a contradiction. It is a proof if it needs no tolerance and outlasts the slack. */
    public Bound asContradiction() {
        double least = least();
        return least > 0
                ? new Bound(
                        Double.POSITIVE_INFINITY, isProved && least > slack ? Bound.Grade.PROVED : Bound.Grade.CONVEX)
                : Bound.NONE;
    }

    /** Takes from the range of each integer the steps by which its reduced cost would pass the cutoff. */
    public void narrow(Bounds target, int[] integers, double cutoff) {
        double room = cutoff - onCost().cost();
        for (int j : integers) {
            double steps = Math.floor(room / (abs(slopes[j]) - ROUNDING * terms[j]));
            double bound = box.against(j, slopes[j]);
            if (steps >= 0 && Double.isFinite(steps + bound)) {
                target.narrow(j, bound - steps, bound + steps);
            }
        }
    }
}
