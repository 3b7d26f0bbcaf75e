package org.jalsolve.numerics.linalg;

import static java.lang.Math.abs;

import org.jalsolve.numerics.host.Team;

/**
 * Subtracts L D L' for some pivots of a {@link Front} from some of its later columns. A large product is cut into blocks
 * of columns for the kernels, the same for any number of threads.
 */
final class SchurUpdate {
    private static final int BLOCK = 96;

    /** With fewer pivots or rows than this, the columns are updated one by one, which passes over zeros. */
    private static final int LEAST_DEPTH = 8;

    private static final int LEAST_ROWS = 24;

    /** So are those of a block in whose rows less than this share of L is not 0. */
    private static final double SPARSE = 0.3;

    /** A product of this many multiplications repays waking other threads. */
    private static final long LEAST_PARALLEL = 2_000_000;

    /** One for each thread that may help. */
    private final Kernels[] kernels;

    SchurUpdate(Kernels... kernels) {
        this.kernels = kernels;
    }

    /** For the pivots from the given one on, and the columns from {@code first} up to {@code end}. */
    void subtract(Front front, int firstPivot, int first, int end) {
        int depth = front.eliminated - firstPivot;
        if (depth < LEAST_DEPTH || front.size - first < LEAST_ROWS) {
            subtractByColumns(front, firstPivot, first, end);
            return;
        }
        int threads = (long) depth * (end - first) * (front.size - first) < LEAST_PARALLEL ? 1 : kernels.length;
        Team.share(threads, (end - first + BLOCK - 1) / BLOCK, (member, block) -> {
            int from = first + block * BLOCK;
            int to = Math.min(end, from + BLOCK);
            if (isSparse(front, firstPivot, from, to)) {
                subtractByColumns(front, firstPivot, from, to);
                return;
            }
            for (int k = firstPivot; k < front.eliminated; k += Supernodes.WIDEST) {
                subtractBlock(front, k, from, to - from, kernels[member]);
            }
        });
    }

    private static boolean isSparse(Front front, int firstPivot, int first, int end) {
        int nonzeros = 0;
        for (int k = firstPivot; k < front.eliminated; k++) {
            for (int p = k * front.size + first, stop = p + end - first; p < stop; p++) {
                nonzeros += front.entries[p] != 0 ? 1 : 0;
            }
        }
        return nonzeros < SPARSE * (front.eliminated - firstPivot) * (end - first);
    }

    private static void subtractByColumns(Front front, int firstPivot, int first, int end) {
        for (int column = first; column < end; column++) {
            subtractFromColumn(front, firstPivot, column);
        }
    }

    /** Gathers the pivots whose factor is not 0, and subtracts their columns three at a time. */
    private static void subtractFromColumn(Front front, int firstPivot, int column) {
        double[] l = front.entries;
        int size = front.size;
        int target = column * size;
        int held = 0, a = 0, b = 0;
        double fa = 0, fb = 0, summed = 0;
        for (int k = firstPivot, end = front.eliminated; k < end; k++) {
            double factor = scaledEntry(front, k, column);
            int source = k * size;
            if (factor == 0) {
                continue;
            }
            summed += abs(factor * l[source + column]);
            if (held++ == 2) {
                subtractThree(l, target, fa, a, fb, b, factor, source, column, size);
                held = 0;
                fa = 0;
                fb = 0;
            } else {
                b = held == 1 ? source : a;
                fb = fa;
                a = source;
                fa = factor;
            }
        }
        for (int r = column; held > 0 && r < size; r++) {
            l[target + r] -= fa * l[a + r] + fb * l[b + r];
        }
        front.summed[column] += summed;
    }

    private static void subtractThree(
            double[] l, int target, double fa, int a, double fb, int b, double fc, int c, int first, int end) {
        for (int r = first; r < end; r++) {
            l[target + r] -= fa * l[a + r] + fb * l[b + r] + fc * l[c + r];
        }
    }

    /** The entry of L D in this row and column k. */
    private static double scaledEntry(Front front, int k, int row) {
        Pivots pivots = front.pivots;
        int node = front.nodes[k];
        return pivots.diagonal[node] * front.entries[k * front.size + row]
                + pivots.offDiagonal[node] * front.entries[(k + pivots.towardsMate[node]) * front.size + row];
    }

    private static void subtractBlock(Front front, int firstPivot, int first, int columns, Kernels kernels) {
        Update u = kernels.updateWithin(front.entries, front.nodes.length);
        u.stride = front.size;
        u.source = firstPivot * front.size + first;
        u.rows = front.size - first;
        u.columns = columns;
        u.depth = Math.min(Supernodes.WIDEST, front.eliminated - firstPivot);
        for (int r = 0; r < u.rows; r++) {
            u.rowTarget[r] = first + r;
        }
        for (int c = 0; c < columns; c++) {
            u.columnTarget[c] = (first + c) * front.size;
        }
        for (int k = 0; k < u.depth; k++) {
            for (int c = 0; c < columns; c++) {
                double scaled = scaledEntry(front, firstPivot + k, first + c);
                u.scaled[k * columns + c] = scaled;
                front.summed[first + c] += abs(scaled * u.l[u.source + k * u.stride + c]);
            }
        }
        kernels.apply(u);
    }
}
