package org.jalsolve.search.outer;

import static java.lang.Math.abs;

import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.IntList;

/** Coefficients that are added up column by column. It can be used again. */
final class SparseSum {
    /** The columns that occur, in the order of their first terms. */
    final IntList columns = new IntList();

    final double[] values;

    /** For each column the size of its terms, by which a cancelled coefficient is known. */
    final double[] magnitudes;

    SparseSum(int width) {
        values = new double[width];
        magnitudes = new double[width];
    }

    void add(int j, double term) {
        if (magnitudes[j] == 0 && term != 0) {
            columns.add(j);
        }
        values[j] += term;
        magnitudes[j] += abs(term);
    }

    void add(Row row, double weight) {
        for (int p = 0; p < row.index().length; p++) {
            add(row.index()[p], weight * row.value()[p]);
        }
    }

    void clear() {
        while (columns.size() > 0) {
            int j = columns.pop();
            values[j] = 0;
            magnitudes[j] = 0;
        }
    }
}
