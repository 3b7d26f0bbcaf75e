package org.jalsolve.numerics.lp;

import java.util.Arrays;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;

/** Peels the triangular parts off a basis: columns with one entry left, and then such rows. The rest is the nucleus. */
final class PivotOrder {
    private static final double LEAST_PIVOT = 1e-9;

    /** Pairs of a column and its pivot's row. */
    final IntList singletons;

    /** The entries of each row in the columns that are left. */
    final int[] rowCounts;

    private final SparseVectors columns;
    private final IntList basic;
    private final boolean[] taken;

    /** The same for each column, or -1 for one that is not left. */
    private final int[] columnCounts;

    PivotOrder(ScaledRows matrix, IntList basic, boolean[] hasSlack) {
        this.basic = basic;
        columns = matrix.columns();
        taken = hasSlack.clone();
        singletons = new IntList(2 * basic.size());
        rowCounts = new int[taken.length];
        columnCounts = Vectors.filled(columns.count, -1);
        IntList waiting = new IntList(basic.size());
        for (int k = 0; k < basic.size(); k++) {
            int j = basic.get(k);
            int count = 0;
            for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                rowCounts[columns.index[p]]++;
                count += taken[columns.index[p]] ? 0 : 1;
            }
            columnCounts[j] = count;
            if (count == 1) {
                waiting.add(j);
            }
        }
        peelColumns(matrix, waiting);
        peelRows(matrix, waiting);
    }

    private void peelColumns(ScaledRows matrix, IntList waiting) {
        while (waiting.size() > 0) {
            int j = waiting.pop();
            for (int p = columns.start[j]; p < columns.start[j + 1] && columnCounts[j] == 1; p++) {
                int i = columns.index[p];
                if (!taken[i] && Math.abs(columns.value[p]) > LEAST_PIVOT) {
                    take(j, i);
                    for (int other : matrix.line(i).index) {
                        if (columnCounts[other] > 0 && --columnCounts[other] == 1) {
                            waiting.add(other);
                        }
                    }
                }
            }
        }
    }

    private void peelRows(ScaledRows matrix, IntList waiting) {
        for (int i = 0; i < taken.length; i++) {
            if (!taken[i] && rowCounts[i] == 1) {
                waiting.add(i);
            }
        }
        while (waiting.size() > 0) {
            int i = waiting.pop();
            ScaledRows.Line line = matrix.line(i);
            for (int q = 0; q < line.index.length && !taken[i]; q++) {
                int j = line.index[q];
                if (columnCounts[j] >= 0 && Math.abs(line.value[q]) > LEAST_PIVOT) {
                    take(j, i);
                    for (int p = columns.start[j]; p < columns.start[j + 1]; p++) {
                        if (!taken[columns.index[p]] && --rowCounts[columns.index[p]] == 1) {
                            waiting.add(columns.index[p]);
                        }
                    }
                }
            }
        }
    }

    private void take(int column, int row) {
        singletons.add(column);
        singletons.add(row);
        columnCounts[column] = -1;
        taken[row] = true;
    }

    /** Its columns, the sparsest first. */
    int[] nucleus() {
        long[] keys = new long[basic.size() - singletons.size() / 2];
        for (int k = 0, next = 0; k < basic.size(); k++) {
            int j = basic.get(k);
            if (columnCounts[j] >= 0) {
                keys[next++] = ((long) columnCounts[j] << 32) | j;
            }
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            order[k] = (int) keys[k];
        }
        return order;
    }
}
