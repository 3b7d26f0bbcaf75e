package org.jalsolve.numerics.linalg;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The dense frontal matrix of one panel, by columns, of which the lower triangle counts. Its leading nodes are fully
 * summed, and are eliminated by 1×1 and 2×2 pivots that pass the threshold test of Duff and Reid (ACM Trans. Math.
 * Software 9, 1983). Pivots are sought in a window of columns, which alone is kept up to date, so that most of the work
 * on a large front is in products of blocks.
 */
final class Front {
    /** No entry of L exceeds the reciprocal of this. A larger threshold is more stable, and delays more pivots. */
    private static final double THRESHOLD = 1e-4;

    /** The columns of a window. The last one has all the candidates that are left. */
    private static final int WINDOW = 16;

    /** The order of the largest square that an array can hold. */
    private static final int LARGEST = 46_340;

    /** A front of this order takes long enough to look for cancellation at each pivot. */
    private static final int LEAST_WATCHED = 500;

    /** The node of each row and column. */
    int[] nodes = new int[0];

    double[] entries = new double[0];

    /** The size of all that was subtracted from each diagonal entry. */
    double[] summed = new double[0];

    int size;

    /** How many leading columns now hold L. */
    int eliminated;

    final Pivots pivots;
    private final BooleanSupplier cancelled;

    /** The window's rows of the pivot columns, before they are divided by the pivot. */
    private double[] first = new double[0];

    private double[] second = new double[0];
    private int candidates;
    private int windowEnd;

    Front(Pivots pivots, BooleanSupplier cancelled) {
        this.cancelled = cancelled;
        this.pivots = pivots;
    }

    /** Makes this a zero matrix, of which so many leading nodes may be eliminated. */
    void clear(int newSize, int newCandidates) {
        if (newSize > nodes.length) {
            grow(newSize);
        }
        size = newSize;
        candidates = newCandidates;
        eliminated = 0;
        Arrays.fill(entries, 0, size * size, 0);
        Arrays.fill(summed, 0, size, 0);
    }

    private void grow(int needed) {
        if (needed > LARGEST) {
            throw Supernodes.tooLarge();
        }
        int room = Math.min(LARGEST, needed + needed / 8);
        nodes = new int[room];
        entries = new double[room * room];
        summed = new double[room];
        first = new double[room];
        second = new double[room];
    }

    /** Eliminates every candidate that gives a stable pivot, and leaves the Schur complement in the other columns. */
    void factorise(SchurUpdate update) {
        int untried = candidates;
        while (untried - eliminated > WINDOW) {
            int before = eliminated;
            untried = fillWindow(untried);
            eliminateInWindow();
            update.subtract(this, before, windowEnd, candidates);
            if (eliminated == before) {
                break;
            }
        }
        windowEnd = candidates;
        eliminateInWindow();
        update.subtract(this, 0, candidates, size);
    }

    /**
     * Brings candidates that promise a pivot into the window, each with its partner if it needs one. The others go
     * behind the untried ones, whose new end is returned.
     */
    private int fillWindow(int endOfUntried) {
        int untried = endOfUntried;
        windowEnd = eliminated;
        while (windowEnd < Math.min(untried, eliminated + WINDOW)) {
            int k = windowEnd;
            if (dominates(k, entries[k * size + k])) {
                windowEnd++;
                continue;
            }
            int partner = partnerOf(k, candidates);
            if (partner >= 0 && dominates(k, entry(k, partner))) {
                windowEnd++;
                if (partner > k) {
                    swap(windowEnd++, partner);
                }
            } else {
                swap(k, --untried);
            }
        }
        return untried;
    }

    private double entry(int i, int j) {
        return entries[i < j ? i * size + j : j * size + i];
    }

    private void eliminateInWindow() {
        int next = 0;
        int refusals = 0;
        while (refusals < windowEnd - eliminated) {
            if (size >= LEAST_WATCHED) {
                Resources.throwIf(cancelled);
            }
            next = next < eliminated || next >= windowEnd ? eliminated : next;
            refusals = tryPivot(next++) ? 0 : refusals + 1;
        }
    }

    private boolean tryPivot(int k) {
        double a = pivots.aboveNoise(nodes[k], entries[k * size + k], summed[k]);
        if (dominates(k, a)) {
            eliminateOne(k, a);
            return true;
        }
        int other = partnerOf(k, windowEnd);
        if (other < 0) {
            return false;
        }
        double b = entry(k, other);
        double c = entries[other * size + other];
        double determinant = abs(a * c - b * b);
        if (!(determinant > 0 && determinant >= b * b / 2)) {
            return false;
        }
        double besideFirst = largestBeside(k, other);
        if (THRESHOLD * abs(c) * besideFirst > determinant || THRESHOLD * abs(b) * besideFirst > determinant) {
            return false;
        }
        double besideSecond = largestBeside(other, k);
        boolean stable = THRESHOLD * (abs(c) * besideFirst + abs(b) * besideSecond) <= determinant
                && THRESHOLD * (abs(b) * besideFirst + abs(a) * besideSecond) <= determinant;
        if (stable) {
            eliminateTwo(Math.min(k, other), Math.max(k, other));
        }
        return stable;
    }

    /** Whether this value passes the threshold against what is left of row and column k, but for its diagonal. */
    private boolean dominates(int k, double value) {
        double[] a = entries;
        double most = abs(value) / THRESHOLD;
        for (int p = k * size + k + 1, end = (k + 1) * size; p < end; p++) {
            if (abs(a[p]) > most) {
                return false;
            }
        }
        for (int i = eliminated; i < k; i++) {
            if (abs(a[i * size + k]) > most) {
                return false;
            }
        }
        return true;
    }

    /** The row before the given one with the largest entry in column k, other than k itself; -1 if all are 0. */
    private int partnerOf(int k, int endOfEligible) {
        double largest = 0;
        int partner = -1;
        for (int i = eliminated; i < endOfEligible; i++) {
            double entry = abs(entry(i, k));
            if (entry > largest && i != k) {
                largest = entry;
                partner = i;
            }
        }
        return partner;
    }

    /** The largest entry of what is left of column k, outside the pivot that it would form with its partner. */
    private double largestBeside(int k, int partner) {
        double[] a = entries;
        double largest = 0;
        for (int i = eliminated; i < k; i++) {
            double entry = abs(a[i * size + k]);
            if (entry > largest && i != partner) {
                largest = entry;
            }
        }
        for (int i = k + 1, column = k * size; i < size; i++) {
            double entry = abs(a[column + i]);
            if (entry > largest && i != partner) {
                largest = entry;
            }
        }
        return largest;
    }

    private void eliminateOne(int k, double pivot) {
        int p = eliminated++;
        swap(p, k);
        pivots.setSingle(nodes[p], pivot);
        double[] a = entries;
        int u = p * size;
        double reciprocal = 1 / pivot;
        for (int r = p + 1; r < size; r++) {
            first[r] = a[u + r];
            a[u + r] *= reciprocal;
        }
        for (int c = p + 1; c < windowEnd; c++) {
            double f = first[c];
            if (f != 0) {
                summed[c] += abs(f * a[u + c]);
                for (int r = c, target = c * size; r < size; r++) {
                    a[target + r] -= f * a[u + r];
                }
            }
        }
    }

    private void eliminateTwo(int upper, int lower) {
        int p = eliminated;
        eliminated += 2;
        swap(p, upper);
        swap(p + 1, lower);
        int u = p * size;
        int v = u + size;
        pivots.setPair(nodes[p], nodes[p + 1], entries[u + p], entries[u + p + 1], entries[v + p + 1]);
        divideByPair(p);
        double[] a = entries;
        for (int c = p + 2; c < windowEnd; c++) {
            double f = first[c];
            double g = second[c];
            if (f != 0 || g != 0) {
                summed[c] += abs(f * a[u + c]) + abs(g * a[v + c]);
                for (int r = c, target = c * size; r < size; r++) {
                    a[target + r] -= f * a[u + r] + g * a[v + r];
                }
            }
        }
    }

    private void divideByPair(int p) {
        double[] l = entries;
        int u = p * size;
        int v = u + size;
        double a = l[u + p];
        double b = l[u + p + 1];
        double c = l[v + p + 1];
        double reciprocal = 1 / (a * c - b * b);
        l[u + p + 1] = 0;
        for (int r = p + 2; r < size; r++) {
            double left = l[u + r];
            double right = l[v + r];
            first[r] = left;
            second[r] = right;
            l[u + r] = (c * left - b * right) * reciprocal;
            l[v + r] = (a * right - b * left) * reciprocal;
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
        exchange(summed, p, q);
        exchange(entries, p * size + p, q * size + q);
        for (int c = 0; c < p; c++) {
            exchange(entries, c * size + p, c * size + q);
        }
        for (int i = p + 1; i < q; i++) {
            exchange(entries, p * size + i, i * size + q);
        }
        for (int r = q + 1; r < size; r++) {
            exchange(entries, p * size + r, q * size + r);
        }
    }

    private static void exchange(double[] a, int i, int j) {
        double kept = a[i];
        a[i] = a[j];
        a[j] = kept;
    }
}
