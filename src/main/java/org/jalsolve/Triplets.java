package org.jalsolve;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The entries of a matrix as a caller lists them: in any order, and perhaps more than once. */
record Triplets(int[] rows, int[] columns) {
    /** Beyond this a dense matrix and its indices would take gigabytes, and is surely an oversight. */
    private static final long MOST_DENSE = 100_000_000;

    Triplets {
        if (rows.length != columns.length) {
            throw new JalsolveException(
                    "a sparse matrix has " + rows.length + " row indices but " + columns.length + " column indices");
        }
    }

    /** The first {@code width(i)} entries of each row i, row by row. */
    static Triplets dense(String matrix, int height, IntUnaryOperator width) {
        long size = IntStream.range(0, height).map(width).asLongStream().sum();
        if (size > MOST_DENSE) {
            throw new JalsolveException(
                    "a dense " + matrix + " would have " + size + " entries: use withSparse" + matrix);
        }
        Triplets all = new Triplets(new int[(int) size], new int[(int) size]);
        int k = 0;
        for (int i = 0; i < height; i++) {
            for (int j = 0, end = width.applyAsInt(i); j < end; j++, k++) {
                all.rows[k] = i;
                all.columns[k] = j;
            }
        }
        return all;
    }

    /** Checks that these are among the entries that {@link #dense} would list. */
    Triplets within(String shape, int height, IntUnaryOperator width) {
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] < 0 || rows[k] >= height || columns[k] < 0 || columns[k] >= width.applyAsInt(rows[k])) {
                throw new JalsolveException(
                        "entry " + k + ", at (" + rows[k] + ", " + columns[k] + "), lies outside " + shape);
            }
        }
        return this;
    }
}
