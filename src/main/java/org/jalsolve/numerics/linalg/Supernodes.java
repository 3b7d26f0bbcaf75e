package org.jalsolve.numerics.linalg;

import static org.jalsolve.numerics.linalg.Ints.NONE;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;

/**
 * The structure of L: runs of consecutive columns that are stored as one dense panel, by columns. A
 * panel's rows are sorted, and begin with its own columns. Zeros are stored where that makes panels wider.
 */
final class Supernodes {
    /** A wide separator is split into panels, which threads then take in turn. */
    static final int WIDEST = 192;

    final int count;
    /** The first column of each panel, and then the size of the matrix. */
    final int[] first;

    final int[] rowStart;
    final int[] rows;
    /** Where each panel's entries begin, and then their total. */
    final int[] offset;

    final int[] parent;
    /** For each panel, the earlier ones that update it, in rising order, each with its first row in that panel. */
    final int[] updateStart;

    final int[] updateSource;
    final int[] updateRow;
    final int tallest;

    Supernodes(EliminationTree tree, Layout matrix) {
        first = partition(tree);
        count = first.length - 1;
        int[] owner = new int[first[count]];
        rowStart = new int[count + 1];
        offset = new int[count + 1];
        int most = 0;
        for (int s = 0; s < count; s++) {
            Arrays.fill(owner, first[s], first[s + 1], s);
            int height = width(s) - 1 + tree.counts()[first[s + 1] - 1];
            long end = offset[s] + (long) height * width(s);
            if (end > Integer.MAX_VALUE - WIDEST) {
                throw tooLarge();
            }
            rowStart[s + 1] = rowStart[s] + height;
            offset[s + 1] = (int) end;
            most = Math.max(most, height);
        }
        tallest = most;
        rows = new int[rowStart[count]];
        parent = Ints.none(count);
        findRows(matrix, owner);
        updateStart = new int[count + 1];
        listUpdates(owner, updateStart, new int[0], new int[0]);
        Vectors.accumulate(updateStart);
        updateSource = new int[updateStart[count]];
        updateRow = new int[updateSource.length];
        listUpdates(owner, updateStart.clone(), updateSource, updateRow);
    }

    static OutOfMemoryError tooLarge() {
        return new OutOfMemoryError("the factors of the Newton matrix would have over 2^31 entries");
    }

    int width(int s) {
        return first[s + 1] - first[s];
    }

    int height(int s) {
        return rowStart[s + 1] - rowStart[s];
    }

    /** The end of the run of a panel's rows, from {@code row} on, that lie before the given column. */
    int endOfRun(int s, int row, int column) {
        int p = rowStart[s] + row;
        while (p < rowStart[s + 1] && rows[p] < column) {
            p++;
        }
        return p - rowStart[s];
    }

    /** A column joins its child's panel as long as few zeros result. */
    private static int[] partition(EliminationTree tree) {
        int[] counts = tree.counts();
        int[] first = new int[counts.length + 1];
        int panels = 0;
        long nonzeros = 0;
        for (int k = 0; k < counts.length; k++) {
            int width = k > 0 && tree.parent()[k - 1] == k ? k - first[panels - 1] + 1 : WIDEST + 1;
            long stored = (long) width * counts[k] + (long) width * (width - 1) / 2;
            nonzeros += counts[k];
            if (width > WIDEST || stored - nonzeros > allowedZeros(width) * nonzeros) {
                first[panels++] = k;
                nonzeros = counts[k];
            }
        }
        first[panels] = counts.length;
        return Arrays.copyOf(first, panels + 1);
    }

    /** Narrow panels cost more in bookkeeping than in arithmetic, so they may hold more zeros. */
    private static double allowedZeros(int width) {
        return width <= 4 ? 0.6 : width <= 16 ? 0.25 : 0.1;
    }

    /** A panel's rows are those of its columns in the matrix and those of its children. */
    private void findRows(Layout matrix, int[] owner) {
        int[] seenBy = Ints.none(owner.length);
        int[] firstChild = Ints.none(count);
        int[] nextSibling = new int[count];
        for (int s = 0; s < count; s++) {
            int end = rowStart[s];
            for (int j = first[s]; j < first[s + 1]; j++) {
                rows[end++] = j;
                seenBy[j] = s;
            }
            int below = end;
            end = merge(matrix.rows(), matrix.start()[first[s]], matrix.start()[first[s + 1]], s, seenBy, end);
            for (int child = firstChild[s]; child != NONE; child = nextSibling[child]) {
                end = merge(rows, rowStart[child] + width(child), rowStart[child + 1], s, seenBy, end);
            }
            Arrays.sort(rows, below, end);
            if (below < end) {
                parent[s] = owner[rows[below]];
                nextSibling[s] = firstChild[parent[s]];
                firstChild[parent[s]] = s;
            }
        }
    }

    private int merge(int[] source, int from, int to, int s, int[] seenBy, int end) {
        int next = end;
        for (int p = from; p < to; p++) {
            if (seenBy[source[p]] != s) {
                seenBy[source[p]] = s;
                rows[next++] = source[p];
            }
        }
        return next;
    }

    /** With empty lists, counts each panel's updates into {@code next}; otherwise fills the lists from there. */
    private void listUpdates(int[] owner, int[] next, int[] sources, int[] firstRows) {
        for (int s = 0; s < count; s++) {
            int row = width(s);
            while (row < height(s)) {
                int target = owner[rows[rowStart[s] + row]];
                if (sources.length == 0) {
                    next[target + 1]++;
                } else {
                    sources[next[target]] = s;
                    firstRows[next[target]++] = row;
                }
                row = endOfRun(s, row, first[target + 1]);
            }
        }
    }
}
