package org.jalsolve.numerics.lp;

import java.util.Arrays;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * The condition lower ≤ Σ value x[index] ≤ upper.
 *
 * @param slack a proof of infeasibility must hold even if the row may be violated by so much
 * @param isProved false if the row holds only to a tolerance, so that no proof may rest on it
 */
public record Row(int[] index, double[] value, double lower, double upper, double slack, boolean isProved) {
    /** A violation of this share of the slack may be the rounding of the data, and counts for nothing. */
    public static final double NOISE = 1e-3;

    /** The row with the entries of a dense vector, up to this length, that are not 0. */
    public static Row of(double[] dense, int length, double lower, double upper) {
        IntList index = new IntList();
        DoubleList value = new DoubleList();
        for (int j = 0; j < length; j++) {
            if (dense[j] != 0) {
                index.add(j);
                value.add(dense[j]);
            }
        }
        return new Row(index.toArray(), value.toArray(), lower, upper, 0, true);
    }

    /** Row i of a sparse matrix. */
    public static Row of(Pattern pattern, double[] entries, int i, double lower, double upper, double slack) {
        int from = pattern.start()[i];
        int to = pattern.start()[i + 1];
        return new Row(
                Arrays.copyOfRange(pattern.index(), from, to),
                Arrays.copyOfRange(entries, from, to),
                lower,
                upper,
                slack,
                true);
    }

    public double times(double[] x) {
        double sum = 0;
        for (int p = 0; p < index.length; p++) {
            sum += value[p] * x[index[p]];
        }
        return sum;
    }

    public double coefficient(int column) {
        for (int p = 0; p < index.length; p++) {
            if (index[p] == column) {
                return value[p];
            }
        }
        return 0;
    }

    /** The Euclidean norm, with the columns in these sizes. */
    public double norm(double[] sizes) {
        double squares = 0;
        for (int p = 0; p < index.length; p++) {
            squares += value[p] * sizes[index[p]] * value[p] * sizes[index[p]];
        }
        return Math.sqrt(squares);
    }

    /** How far x lies beyond the nearer side; negative within the row. */
    public double excess(double[] x) {
        double sum = times(x);
        return Math.max(lower - sum, sum - upper);
    }

    /** The side that a multiplier rests on: the lower one if it is positive. */
    public double against(double multiplier) {
        return multiplier > 0 ? lower : upper;
    }
}
