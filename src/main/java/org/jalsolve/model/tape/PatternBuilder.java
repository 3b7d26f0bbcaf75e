package org.jalsolve.model.tape;

import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/** A sparsity pattern that grows row by row, and whose finished rows can be read meanwhile. */
final class PatternBuilder {
    private final IntList start = new IntList();
    private final IntList index = new IntList();

    PatternBuilder() {
        start.add(0);
    }

    int count() {
        return start.size() - 1;
    }

    void addSingle(int column) {
        index.add(column);
        start.add(index.size());
    }

    void add(int[] columns, int from, int to) {
        for (int k = from; k < to; k++) {
            index.add(columns[k]);
        }
        start.add(index.size());
    }

    void addRowTo(int row, Collector found) {
        for (int p = start.get(row); p < start.get(row + 1); p++) {
            found.add(index.get(p));
        }
    }

    Pattern toPattern(int columns) {
        return new Pattern(columns, start.toArray(), index.toArray());
    }

    /** Moves a dense row into its place in a sparse matrix, and leaves zeros behind. */
    static void drain(double[] dense, Pattern pattern, int row, double[] values) {
        int[] index = pattern.index();
        for (int p = pattern.start()[row], end = pattern.start()[row + 1]; p < end; p++) {
            values[p] = dense[index[p]];
            dense[index[p]] = 0;
        }
    }
}
