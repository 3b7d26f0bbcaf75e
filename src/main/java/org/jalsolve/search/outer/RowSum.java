package org.jalsolve.search.outer;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/** A weighted sum of rows. It can be used again. */
final class RowSum {
    final List<Row> rows = new ArrayList<>();
    DoubleList weights = new DoubleList();

    /** The columns that occur, each with its coefficient and the size of that one's terms. */
    final IntList columns = new IntList();

    final double[] values;
    final double[] magnitudes;

    RowSum(int width) {
        values = new double[width];
        magnitudes = new double[width];
    }

    void add(Row row, double weight) {
        rows.add(row);
        weights.add(weight);
        for (int p = 0; p < row.index().length; p++) {
            int j = row.index()[p];
            double term = weight * row.value()[p];
            if (magnitudes[j] == 0 && term != 0) {
                columns.add(j);
            }
            values[j] += term;
            magnitudes[j] += abs(term);
        }
    }

    void clear() {
        while (columns.size() > 0) {
            int j = columns.pop();
            values[j] = 0;
            magnitudes[j] = 0;
        }
        rows.clear();
        weights = new DoubleList();
    }
}
