package org.jalsolve.model.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Vectors;

/** Lower and upper bounds on a vector; a missing bound is infinite. */
public record Bounds(double[] lower, double[] upper) {
    /** As in Ipopt, a bound this far out on its own side is no bound. */
    private static final double FAR = 1e19;

    /** Bounds as a user gives them, with far ones made infinite. */
    public static Bounds of(double[] lower, double[] upper) {
        Bounds bounds = new Bounds(lower.clone(), upper.clone());
        for (int k = 0; k < lower.length; k++) {
            if (lower[k] <= -FAR && lower[k] < upper[k]) {
                bounds.lower[k] = Double.NEGATIVE_INFINITY;
            }
            if (upper[k] >= FAR && lower[k] < upper[k]) {
                bounds.upper[k] = Double.POSITIVE_INFINITY;
            }
        }
        return bounds;
    }

    public static Bounds none(int size) {
        return new Bounds(
                Vectors.filled(size, Double.NEGATIVE_INFINITY), Vectors.filled(size, Double.POSITIVE_INFINITY));
    }

    public Bounds copy() {
        return new Bounds(lower.clone(), upper.clone());
    }

    public boolean isSame(Bounds other) {
        return Arrays.equals(lower, other.lower) && Arrays.equals(upper, other.upper);
    }

    /** A longer copy, whose new entries have no bounds. */
    public Bounds padded(int size) {
        return new Bounds(
                Vectors.padded(lower, size, Double.NEGATIVE_INFINITY),
                Vectors.padded(upper, size, Double.POSITIVE_INFINITY));
    }

    /** A copy in which entry k is fixed at this value. */
    public Bounds fixing(int k, double value) {
        Bounds fixed = copy();
        fixed.lower[k] = value;
        fixed.upper[k] = value;
        return fixed;
    }

    /** The bounds of the listed entries. */
    public Bounds picked(int[] positions) {
        return new Bounds(Vectors.picked(lower, positions), Vectors.picked(upper, positions));
    }

    public int size() {
        return lower.length;
    }

    public boolean isEquality(int k) {
        return lower[k] == upper[k];
    }

    /** Whether entry k has no bound at all. */
    public boolean isFree(int k) {
        return lower[k] == Double.NEGATIVE_INFINITY && upper[k] == Double.POSITIVE_INFINITY;
    }

    public int equalities() {
        int count = 0;
        for (int k = 0; k < size(); k++) {
            count += isEquality(k) ? 1 : 0;
        }
        return count;
    }

    /** Makes the bounds of entry k at least as tight as these. */
    public void narrow(int k, double least, double most) {
        lower[k] = Math.max(lower[k], least);
        upper[k] = Math.min(upper[k], most);
    }

    /** Removes both bounds of entry k. */
    public void free(int k) {
        lower[k] = Double.NEGATIVE_INFINITY;
        upper[k] = Double.POSITIVE_INFINITY;
    }

    /** The allowed value of entry k that is nearest to the given one. */
    public double nearest(int k, double value) {
        return Vectors.clamp(value, lower[k], upper[k]);
    }

    /** The nearest finite point within the bounds; an entry that is not finite counts as 0. */
    public double[] projected(double[] values) {
        double[] inside = new double[size()];
        for (int k = 0; k < inside.length; k++) {
            double nearest = nearest(k, Double.isFinite(values[k]) ? values[k] : 0);
            inside[k] = Double.isFinite(nearest) ? nearest : 0;
        }
        return inside;
    }

    /** The bound that stops entry k on its way down a slope: the lower one if the slope is positive. */
    public double against(int k, double slope) {
        return slope > 0 ? lower[k] : upper[k];
    }

    /** How far the value lies outside the bounds of entry k. */
    public double excess(int k, double value) {
        return Math.abs(value - nearest(k, value));
    }

    /** That distance relative to the size of the bound, if that exceeds 1. */
    public double relativeExcess(int k, double value) {
        return excess(k, value) / Math.max(1, Math.abs(nearest(k, value)));
    }

    /** The first entry that no finite value satisfies, or -1. */
    public int firstEmpty() {
        for (int k = 0; k < lower.length; k++) {
            if (lower[k] > upper[k] || (isEquality(k) && Double.isInfinite(lower[k]))) {
                return k;
            }
        }
        return -1;
    }

    /** The relative excess of each entry. */
    public double[] violations(double[] values) {
        return IntStream.range(0, size())
                .mapToDouble(k -> relativeExcess(k, values[k]))
                .toArray();
    }

    /** The largest relative excess of any entry. */
    public double violation(double[] values) {
        double worst = 0;
        for (int k = 0; k < size(); k++) {
            worst = Math.max(worst, relativeExcess(k, values[k]));
        }
        return worst;
    }
}
