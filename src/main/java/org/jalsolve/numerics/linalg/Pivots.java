package org.jalsolve.numerics.linalg;

import static java.lang.Math.abs;

import java.util.Arrays;

/** The block diagonal D of a factorisation with 1×1 and 2×2 pivots, by node, and its inertia. */
final class Pivots {
    final double[] diagonal;
    final double[] offDiagonal;

    /** 1 for the first node of a 2×2 pivot, -1 for the second, and 0 for a 1×1 pivot. */
    final byte[] towardsMate;

    /** The size of all that was subtracted from each diagonal entry. */
    final double[] summed;

    private final boolean[] expectsPositive;
    private int negatives;
    private boolean finite;

    Pivots(boolean[] expectsPositive) {
        this.expectsPositive = expectsPositive;
        diagonal = new double[expectsPositive.length];
        offDiagonal = new double[diagonal.length];
        towardsMate = new byte[diagonal.length];
        summed = new double[diagonal.length];
    }

    void clear() {
        Arrays.fill(summed, 0);
        negatives = 0;
        finite = true;
    }

    /** The diagonal entry, or a small one of the expected sign if it is lost in rounding. */
    double aboveNoise(int node, double value) {
        double floor = Math.max(PanelWorker.NOISE_FLOOR * summed[node], PanelWorker.LEAST_PIVOT);
        return !(abs(value) < floor) ? value : expectsPositive[node] ? floor : -floor;
    }

    void setSingle(int node, double pivot) {
        set(node, pivot, 0, 0);
        negatives += pivot < 0 ? 1 : 0;
    }

    void setPair(int first, int second, double a, double b, double c) {
        set(first, a, b, 1);
        set(second, c, b, -1);
        negatives += a * c < b * b ? 1 : a < 0 ? 2 : 0;
    }

    private void set(int node, double onDiagonal, double beside, int direction) {
        diagonal[node] = onDiagonal;
        offDiagonal[node] = beside;
        towardsMate[node] = (byte) direction;
        finite &= Double.isFinite(onDiagonal + beside);
    }

    /** Whether all pivots so far are finite, and at most so many eigenvalues negative. */
    boolean haveAtMostNegatives(int most) {
        return finite && negatives <= most;
    }

    /** Divides the entries of the listed nodes by their pivots; a pair's nodes are listed one after the other. */
    void divide(int[] nodes, int from, int to, double[] x) {
        for (int k = from; k < to; k++) {
            int i = nodes[k];
            if (towardsMate[i] == 0) {
                x[i] /= diagonal[i];
            } else if (towardsMate[i] > 0) {
                int j = nodes[k + 1];
                double determinant = diagonal[i] * diagonal[j] - offDiagonal[i] * offDiagonal[i];
                double first = x[i];
                x[i] = (diagonal[j] * first - offDiagonal[i] * x[j]) / determinant;
                x[j] = (diagonal[i] * x[j] - offDiagonal[i] * first) / determinant;
            }
        }
    }
}
