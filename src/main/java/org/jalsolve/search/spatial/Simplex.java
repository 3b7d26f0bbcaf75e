package org.jalsolve.search.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.numerics.support.Vectors;

/**
 * A small, dense dual simplex method for bounded unknowns and two-sided rows. It walks along vertices whose
 * multipliers have the right signs, taking in the most violated constraint at each step. Its answers are only
 * suggestions, so it never refactorises and guards against cycling by a count alone.
 */
final class Simplex {
    /** Unknowns are scaled to a width near 1, and rows to a largest entry near 1. */
    private static final double FEASIBILITY = 1e-9;

    private static final double LEAST_PIVOT = 1e-9;

    /** Multipliers may be this far wrong, relative to the cost, for the sake of a larger pivot (Harris). */
    private static final double DUAL_SLACK = 1e-11;

    /** Stands in for a missing bound, in scaled units. */
    private static final double FAR = 1e6;

    /** Keeps the reduced cost of an unknown with one bound on the safe side of 0, in spite of rounding. */
    private static final double TILT = 1e-10;

    private static final int STEPS_PER_UNKNOWN = 10;

    /** A scaled constraint: the user's row times the scale. */
    private record Row(int[] index, double[] value, double lo, double hi, double scale) {
        double times(double[] u) {
            double sum = 0;
            for (int p = 0; p < index.length; p++) {
                sum += value[p] * u[index[p]];
            }
            return sum;
        }
    }

    private final int size;
    private final Interval[] box;
    /** x = origin + unit u. Units and scales are powers of two, so that simple multipliers come out exact. */
    private final double[] origin;

    private final double[] unit;
    /** The bounds of the unknowns, and then the rows. */
    private final List<Row> rows = new ArrayList<>();

    private final double[] u;
    private final int[] active;
    /** 1 where an active constraint is at its lower bound, -1 at its upper. */
    private final double[] side;
    /** Edge k leaves active constraint k at unit rate, and keeps the others. */
    private final double[][] edges;

    private final double[] duals;
    private final double[] rates;
    private double costSize;
    private int blocked = -1;
    private double blockedSide;

    Simplex(Interval[] box) {
        this.box = box;
        size = box.length;
        origin = new double[size];
        unit = new double[size];
        for (int j = 0; j < size; j++) {
            origin[j] = box[j].centre();
            double magnitude = Math.max(1, Math.abs(origin[j]));
            unit[j] = powerOfTwo(box[j].isBounded() ? Math.max(box[j].width(), FEASIBILITY * magnitude) : magnitude);
            double lo = Math.max(-FAR, (box[j].lo() - origin[j]) / unit[j]);
            double hi = Math.min(FAR, (box[j].hi() - origin[j]) / unit[j]);
            rows.add(new Row(new int[] {j}, new double[] {1}, lo, hi, 1));
        }
        u = new double[size];
        active = new int[size];
        side = new double[size];
        edges = new double[size][size];
        duals = new double[size];
        rates = new double[size];
    }

    /** Adds a row, whose last entry is its constant term. */
    void add(double[] form, Interval range) {
        int[] index = new int[size];
        int count = 0;
        double largest = 0;
        for (int j = 0; j < size; j++) {
            if (form[j] != 0) {
                index[count++] = j;
                largest = Math.max(largest, Math.abs(form[j] * unit[j]));
            }
        }
        double scale = largest > 0 ? 1 / powerOfTwo(largest) : 1;
        double[] value = new double[count];
        for (int p = 0; p < count; p++) {
            value[p] = form[index[p]] * unit[index[p]] * scale;
        }
        double shift = form[size] + Vectors.dot(origin, form);
        rows.add(new Row(
                Arrays.copyOf(index, count), value, (range.lo() - shift) * scale, (range.hi() - shift) * scale, scale));
    }

    /** Goes to the corner of the box that is best for a cost. */
    void restart(double[] cost) {
        costSize = 0;
        for (int j = 0; j < size; j++) {
            costSize = Math.max(costSize, Math.abs(cost[j] * unit[j]));
        }
        for (int j = 0; j < size; j++) {
            int open = (Double.isInfinite(box[j].lo()) ? 1 : 0) - (Double.isInfinite(box[j].hi()) ? 1 : 0);
            double slope = cost[j] * unit[j] + open * TILT * costSize;
            side[j] = slope > 0 || (slope == 0 && open <= 0) ? 1 : -1;
            u[j] = side[j] > 0 ? rows.get(j).lo() : rows.get(j).hi();
            active[j] = j;
            duals[j] = Math.abs(slope);
            Arrays.fill(edges[j], 0);
            edges[j][j] = side[j];
        }
    }

    /** Goes on from the present vertex, and returns false if the rows seem to have no solution. */
    boolean solve() {
        blocked = -1;
        for (int step = 0; step < STEPS_PER_UNKNOWN * (size + 1); step++) {
            int entering = mostViolated();
            if (entering < 0) {
                break;
            }
            Row row = rows.get(entering);
            double value = row.times(u);
            double sign = value < row.lo() ? 1 : -1;
            for (int k = 0; k < size; k++) {
                rates[k] = sign * row.times(edges[k]);
            }
            int leaving = ratioTest();
            if (leaving < 0) {
                blocked = entering;
                blockedSide = sign;
                return false;
            }
            pivot(leaving, sign > 0 ? row.lo() - value : value - row.hi());
            active[leaving] = entering;
            side[leaving] = sign;
        }
        return true;
    }

    private int mostViolated() {
        int worst = -1;
        double largest = FEASIBILITY;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double value = row.times(u);
            if (row.lo() - value > largest || value - row.hi() > largest) {
                worst = i;
                largest = Math.max(row.lo() - value, value - row.hi());
            }
        }
        return worst;
    }

    private int ratioTest() {
        double limit = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            if (rates[k] > LEAST_PIVOT) {
                limit = Math.min(limit, (duals[k] + DUAL_SLACK * costSize) / rates[k]);
            }
        }
        int leaving = -1;
        for (int k = 0; k < size; k++) {
            if (rates[k] > (leaving < 0 ? LEAST_PIVOT : rates[leaving]) && duals[k] / rates[k] <= limit) {
                leaving = k;
            }
        }
        return leaving;
    }

    private void pivot(int leaving, double violation) {
        double[] edge = edges[leaving];
        double dual = duals[leaving] / rates[leaving];
        Vectors.scale(edge, 1 / rates[leaving]);
        for (int k = 0; k < size; k++) {
            if (k != leaving && rates[k] != 0) {
                Vectors.combine(edges[k], -rates[k], edge, edges[k]);
                duals[k] = Math.max(0, duals[k] - dual * rates[k]);
            }
        }
        duals[leaving] = dual;
        Vectors.combine(u, violation, edge, u);
    }

    /** The present vertex, moved into the box. */
    double[] point() {
        double[] x = new double[size];
        for (int j = 0; j < size; j++) {
            x[j] = box[j].nearest(Double.isFinite(u[j]) ? origin[j] + unit[j] * u[j] : origin[j]);
        }
        return x;
    }

    /** The rows' multipliers, positive at a lower bound; after a failure, those of a Farkas ray. */
    double[] multipliers() {
        double[] y = new double[rows.size()];
        for (int k = 0; k < size; k++) {
            y[active[k]] += side[k] * (blocked < 0 ? duals[k] : Math.max(0, -rates[k]));
        }
        if (blocked >= 0) {
            y[blocked] += blockedSide;
        }
        for (int i = size; i < y.length; i++) {
            y[i] *= rows.get(i).scale();
        }
        return Arrays.copyOfRange(y, size, y.length);
    }

    private static double powerOfTwo(double near) {
        return Math.scalb(1.0, Math.getExponent(near));
    }
}
