package org.jalsolve.numerics.linalg;

import static java.lang.Math.abs;

import java.util.Arrays;

/**
 * The dense frontal matrix of one panel, as its lower triangle with one array a column. Its leading nodes are fully
 * summed, and are eliminated by 1×1 and 2×2 pivots that pass the threshold test of Duff and Reid (ACM Trans. Math.
 * Software 9, 1983).
 */
final class Front {
    /** No entry of L exceeds the reciprocal of this. A larger threshold is more stable, and delays more pivots. */
    private static final double THRESHOLD = 1e-4;

    /** The node of each row and column. */
    int[] nodes = new int[0];

    double[][] columns = new double[0][];
    int size;

    /** How many leading columns now hold L. */
    int eliminated;

    private final Pivots pivots;
    private double[] factors = new double[0];
    private int candidates;

    /** The candidate with the largest entry in the column that was last measured, or -1. */
    private int partner;

    Front(Pivots pivots) {
        this.pivots = pivots;
    }

    /** Makes this a zero matrix, of which so many leading nodes may be eliminated. */
    void clear(int newSize, int newCandidates) {
        if (newSize > nodes.length) {
            nodes = new int[newSize + newSize / 4];
            columns = new double[nodes.length][nodes.length];
            factors = new double[nodes.length];
        }
        size = newSize;
        candidates = newCandidates;
        eliminated = 0;
        for (int c = 0; c < size; c++) {
            Arrays.fill(columns[c], c, size, 0);
        }
    }

    /** Eliminates every candidate that gives a stable pivot, and leaves the Schur complement in the other columns. */
    void factorise() {
        int next = 0;
        int refusals = 0;
        while (refusals < candidates - eliminated) {
            next = next < eliminated || next >= candidates ? eliminated : next;
            refusals = tryPivot(next++) ? 0 : refusals + 1;
        }
        for (int c = candidates; c < size; c++) {
            update(c, 0, eliminated);
        }
    }

    private boolean tryPivot(int k) {
        double largest = largestBeside(k, -1);
        int other = partner;
        double a = pivots.aboveNoise(nodes[k], columns[k][k]);
        if (!(abs(a) < THRESHOLD * largest)) {
            eliminateOne(k, a);
            return true;
        }
        if (other < 0) {
            return false;
        }
        double b = columns[Math.min(k, other)][Math.max(k, other)];
        double c = columns[other][other];
        double besideFirst = largestBeside(k, other);
        double besideSecond = largestBeside(other, k);
        double determinant = abs(a * c - b * b);
        boolean stable = determinant > 0
                && determinant >= b * b / 2
                && THRESHOLD * (abs(c) * besideFirst + abs(b) * besideSecond) <= determinant
                && THRESHOLD * (abs(b) * besideFirst + abs(a) * besideSecond) <= determinant;
        if (stable) {
            eliminateTwo(Math.min(k, other), Math.max(k, other));
        }
        return stable;
    }

    /** The largest entry of what is left of row and column k, but for its diagonal and one other. Sets the partner. */
    private double largestBeside(int k, int skipped) {
        double largest = 0;
        partner = -1;
        for (int i = eliminated; i < k; i++) {
            double entry = abs(columns[i][k]);
            if (entry > largest && i != skipped) {
                largest = entry;
                partner = i;
            }
        }
        double[] column = columns[k];
        for (int i = k + 1, end = candidates; i < end; i++) {
            if (abs(column[i]) > largest && i != skipped) {
                largest = abs(column[i]);
                partner = i;
            }
        }
        for (int i = candidates, end = size; i < end; i++) {
            if (abs(column[i]) > largest) {
                largest = abs(column[i]);
            }
        }
        return largest;
    }

    private void eliminateOne(int k, double pivot) {
        int p = eliminated;
        swap(p, k);
        pivots.setSingle(nodes[p], pivot);
        double[] column = columns[p];
        for (int r = p + 1; r < size; r++) {
            column[r] /= pivot;
        }
        finish(1);
    }

    private void eliminateTwo(int first, int second) {
        int p = eliminated;
        swap(p, first);
        swap(p + 1, second);
        double[] u = columns[p];
        double[] v = columns[p + 1];
        double a = u[p];
        double b = u[p + 1];
        double c = v[p + 1];
        double determinant = a * c - b * b;
        pivots.setPair(nodes[p], nodes[p + 1], a, b, c);
        u[p + 1] = 0;
        for (int r = p + 2; r < size; r++) {
            double left = u[r];
            u[r] = (c * left - b * v[r]) / determinant;
            v[r] = (a * v[r] - b * left) / determinant;
        }
        finish(2);
    }

    private void finish(int width) {
        eliminated += width;
        for (int c = eliminated; c < candidates; c++) {
            update(c, eliminated - width, eliminated);
        }
    }

    /** Subtracts from column c its part of L D L' for a range of pivots, four columns at a time. */
    private void update(int c, int from, int to) {
        double summed = 0;
        for (int k = from; k < to; k++) {
            int node = nodes[k];
            int mate = k + pivots.towardsMate[node];
            factors[k] = pivots.diagonal[node] * columns[k][c] + pivots.offDiagonal[node] * columns[mate][c];
            summed += abs(factors[k] * columns[k][c]);
        }
        pivots.summed[nodes[c]] += summed;
        int k = from;
        for (; k + 4 <= to; k += 4) {
            subtractFour(columns[c], k, c);
        }
        if (k + 2 <= to) {
            subtractTwo(columns[c], k, c);
            k += 2;
        }
        if (k < to && factors[k] != 0) {
            subtract(columns[c], columns[k], factors[k], c);
        }
    }

    private void subtractFour(double[] target, int k, int first) {
        double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3];
        double fa = factors[k], fb = factors[k + 1], fc = factors[k + 2], fd = factors[k + 3];
        if (fa == 0 && fb == 0 && fc == 0 && fd == 0) {
            return;
        }
        for (int r = first, end = size; r < end; r++) {
            target[r] -= fa * a[r] + fb * b[r] + fc * c[r] + fd * d[r];
        }
    }

    private void subtractTwo(double[] target, int k, int first) {
        double[] a = columns[k], b = columns[k + 1];
        double fa = factors[k], fb = factors[k + 1];
        if (fa == 0 && fb == 0) {
            return;
        }
        for (int r = first, end = size; r < end; r++) {
            target[r] -= fa * a[r] + fb * b[r];
        }
    }

    private void subtract(double[] target, double[] source, double factor, int first) {
        for (int r = first, end = size; r < end; r++) {
            target[r] -= factor * source[r];
        }
    }

    /** Exchanges rows and columns p and q, for p ≤ q. */
    private void swap(int p, int q) {
        if (p == q) {
            return;
        }
        int node = nodes[p];
        nodes[p] = nodes[q];
        nodes[q] = node;
        exchange(columns[p], p, columns[q], q);
        for (int c = 0; c < p; c++) {
            exchange(columns[c], p, columns[c], q);
        }
        for (int i = p + 1; i < q; i++) {
            exchange(columns[p], i, columns[i], q);
        }
        for (int r = q + 1; r < size; r++) {
            exchange(columns[p], r, columns[q], r);
        }
    }

    private static void exchange(double[] a, int i, double[] b, int j) {
        double kept = a[i];
        a[i] = b[j];
        b[j] = kept;
    }
}
