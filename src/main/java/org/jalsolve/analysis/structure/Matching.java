package org.jalsolve.analysis.structure;

import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * Pairs as many rows of a pattern as possible with columns of their own, by Pothen and Fan's method. Each pass follows
 * alternating paths from the unpaired rows, depth first, and enters no column twice. Every other pass reads the rows
 * backwards, which keeps the passes few (Duff, Kaya and Uçar).
 */
final class Matching {
    static final int NONE = -1;

    final int[] columnOfRow;
    final int[] rowOfColumn;

    private final int[] start;
    private final int[] index;

    /** For each row, the first entry that may still lead to an unpaired column. */
    private final int[] unseen;

    /** For each column, the last pass that entered it. */
    private final int[] entered;

    /** The rows of the current path, and how many entries of each have been followed. */
    private final int[] path;

    private final int[] followed;

    Matching(Pattern pattern) {
        start = pattern.start();
        index = pattern.index();
        columnOfRow = Vectors.filled(pattern.rows(), NONE);
        rowOfColumn = Vectors.filled(pattern.columns(), NONE);
        unseen = start.clone();
        entered = new int[pattern.columns()];
        path = new int[pattern.rows()];
        followed = new int[pattern.rows()];

        int[] unpaired = new int[pattern.rows()];
        int count = 0;
        for (int i = 0; i < unpaired.length; i++) {
            int j = unpairedColumn(i);
            if (j != NONE) {
                columnOfRow[i] = j;
                rowOfColumn[j] = i;
            } else if (start[i] < start[i + 1]) {
                unpaired[count++] = i;
            }
        }
        for (int pass = 1, before = Integer.MAX_VALUE; count < before; pass++) {
            before = count;
            count = 0;
            for (int k = 0; k < before; k++) {
                if (!augment(unpaired[k], pass)) {
                    unpaired[count++] = unpaired[k];
                }
            }
        }
    }

    private int unpairedColumn(int i) {
        while (unseen[i] < start[i + 1]) {
            int j = index[unseen[i]++];
            if (rowOfColumn[j] == NONE) {
                return j;
            }
        }
        return NONE;
    }

    /** Pairs this row too, if a path leads from it to an unpaired column. */
    private boolean augment(int root, int pass) {
        path[0] = root;
        followed[0] = 0;
        for (int depth = 0; depth >= 0; ) {
            int i = path[depth];
            int end = unpairedColumn(i);
            if (end != NONE) {
                shift(depth, end);
                return true;
            }
            int j = nextColumn(depth, pass);
            if (j == NONE) {
                depth--;
            } else {
                path[++depth] = rowOfColumn[j];
                followed[depth] = 0;
            }
        }
        return false;
    }

    private int nextColumn(int depth, int pass) {
        int first = start[path[depth]];
        int last = start[path[depth] + 1] - 1;
        while (followed[depth] <= last - first) {
            int j = index[pass % 2 == 1 ? first + followed[depth]++ : last - followed[depth]++];
            if (entered[j] != pass) {
                entered[j] = pass;
                return j;
            }
        }
        return NONE;
    }

    /** The last row of the path takes this column, and each row before it the column of its successor. */
    private void shift(int depth, int column) {
        for (int d = depth, j = column; d >= 0; d--) {
            int released = columnOfRow[path[d]];
            columnOfRow[path[d]] = j;
            rowOfColumn[j] = path[d];
            j = released;
        }
    }
}
