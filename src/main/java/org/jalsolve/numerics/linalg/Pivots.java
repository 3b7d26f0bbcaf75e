package org.jalsolve.numerics.linalg;

import static java.lang.Math.abs;

/** The block diagonal D of a factorisation with 1×1 and 2×2 pivots, by node. */
final class Pivots {
    final double[] diagonal;
    final double[] offDiagonal;

    /** 1 for the first node of a 2×2 pivot, -1 for the second, and 0 for a 1×1 pivot. */
    final byte[] towardsMate;

    /** For the first node of a 2×2 pivot, the second. */
    private final int[] mate;

    private final boolean[] expectsPositive;

    Pivots(boolean[] expectsPositive) {
        this.expectsPositive = expectsPositive;
        diagonal = new double[expectsPositive.length];
        offDiagonal = new double[diagonal.length];
        towardsMate = new byte[diagonal.length];
        mate = new int[diagonal.length];
    }

    /** The diagonal entry, or a small one of the expected sign if it is lost in the rounding of what was summed into it. */
    double aboveNoise(int node, double value, double summed) {
        double noise = PanelWorker.NOISE_FLOOR * summed;
        double floor = noise < PanelWorker.LEAST_PIVOT ? PanelWorker.LEAST_PIVOT : noise;
        return !(abs(value) < floor) ? value : expectsPositive[node] ? floor : -floor;
    }

    void setSingle(int node, double pivot) {
        set(node, pivot, 0, 0);
    }

    void setPair(int first, int second, double a, double b, double c) {
        set(first, a, b, 1);
        set(second, c, b, -1);
        mate[first] = second;
    }

    private void set(int node, double onDiagonal, double beside, int direction) {
        diagonal[node] = onDiagonal;
        offDiagonal[node] = beside;
        towardsMate[node] = (byte) direction;
    }

    /** The negative eigenvalues of the pivots of so many listed nodes, or -1 if one is not finite. */
    int negativesAmong(int[] nodes, int count) {
        int negatives = 0;
        for (int k = 0; k < count; k++) {
            int i = nodes[k];
            double a = diagonal[i];
            double b = offDiagonal[i];
            if (!Double.isFinite(a + b)) {
                return -1;
            }
            if (towardsMate[i] == 0) {
                negatives += a < 0 ? 1 : 0;
            } else if (towardsMate[i] > 0) {
                negatives += a * diagonal[mate[i]] < b * b ? 1 : a < 0 ? 2 : 0;
            }
        }
        return negatives;
    }

    /** Solves with D. */
    void divide(double[] x) {
        for (int i = 0; i < diagonal.length; i++) {
            if (towardsMate[i] == 0) {
                x[i] /= diagonal[i];
            } else if (towardsMate[i] > 0) {
                int j = mate[i];
                double determinant = diagonal[i] * diagonal[j] - offDiagonal[i] * offDiagonal[i];
                double first = x[i];
                x[i] = (diagonal[j] * first - offDiagonal[i] * x[j]) / determinant;
                x[j] = (diagonal[i] * x[j] - offDiagonal[i] * first) / determinant;
            }
        }
    }
}
