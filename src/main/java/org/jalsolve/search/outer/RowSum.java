package org.jalsolve.search.outer;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.DoubleList;

/** A weighted sum of rows. It can be used again. */
final class RowSum {
    final List<Row> rows = new ArrayList<>();
    DoubleList weights = new DoubleList();
    final SparseSum terms;

    RowSum(int width) {
        terms = new SparseSum(width);
    }

    void add(Row row, double weight) {
        rows.add(row);
        weights.add(weight);
        terms.add(row, weight);
    }

    void clear() {
        terms.clear();
        rows.clear();
        weights = new DoubleList();
    }
}
