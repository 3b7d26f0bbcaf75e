package org.jalsolve.numerics.support;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a sparse matrix has entries, by rows: row i holds the columns {@code index[p]} for
 * {@code start[i] ≤ p < start[i + 1]}, each once and in any order. Values travel in a separate
 * array, at the same positions p.
 */
public record Pattern(int columns, int[] start, int[] index) {
    /** A matrix without entries. */
    public static Pattern empty(int rows, int columns) {
        return new Pattern(columns, new int[rows + 1], new int[0]);
    }

    /**
     * The pattern of the first {@code count} listed entries, which may repeat.
     *
     * @param position receives the position of each listed entry; it may be {@code row} itself
     */
    public static Pattern of(int rows, int columns, int count, int[] row, int[] column, int[] position) {
        int[] end = new int[rows + 1];
        for (int e = 0; e < count; e++) {
            end[row[e] + 1]++;
        }
        Vectors.accumulate(end);
        int[] byRow = new int[count];
        for (int e = 0; e < count; e++) {
            byRow[end[row[e]]++] = e;
        }
        int[] start = new int[rows + 1];
        int[] latest = Vectors.filled(columns, -1);
        int size = 0;
        for (int i = 0, q = 0; i < rows; i++) {
            for (; q < end[i]; q++) {
                int e = byRow[q];
                if (latest[column[e]] < start[i]) {
                    latest[column[e]] = size;
                    byRow[size++] = column[e]; // size ≤ q, so nothing unread is overwritten
                }
                position[e] = latest[column[e]];
            }
            start[i + 1] = size;
        }
        return new Pattern(columns, start, Arrays.copyOf(byRow, size));
    }

    public int rows() {
        return start.length - 1;
    }

    /** The number of entries. */
    public int size() {
        return start[start.length - 1];
    }

    /** The number of entries in row i. */
    public int length(int i) {
        return start[i + 1] - start[i];
    }

    public IntStream columnsOf(int i) {
        return Arrays.stream(index, start[i], start[i + 1]);
    }

    /** The row of each entry. */
    public int[] rowOfEntries() {
        int[] row = new int[size()];
        for (int i = 0; i < rows(); i++) {
            Arrays.fill(row, start[i], start[i + 1], i);
        }
        return row;
    }

    /** The transposed pattern, with each row sorted. */
    public Pattern transposed() {
        return transposed(new int[size()]);
    }

    /**
     * The same.
     *
     * @param origin receives, for each entry of the result, its position in this pattern
     */
    public Pattern transposed(int[] origin) {
        int[] first = new int[columns + 1];
        for (int p = 0; p < size(); p++) {
            first[index[p] + 1]++;
        }
        Vectors.accumulate(first);
        int[] next = first.clone();
        int[] rowOf = new int[size()];
        for (int i = 0; i < rows(); i++) {
            for (int p = start[i]; p < start[i + 1]; p++) {
                int q = next[index[p]]++;
                rowOf[q] = i;
                origin[q] = p;
            }
        }
        return new Pattern(rows(), first, rowOf);
    }

    /** Row i of the matrix times v. */
    public double rowTimes(int i, double[] values, double[] v) {
        double sum = 0;
        for (int p = start[i]; p < start[i + 1]; p++) {
            sum += values[p] * v[index[p]];
        }
        return sum;
    }

    /** Adds a multiple of row i of the matrix to {@code sum}. */
    public void addRow(int i, double[] values, double factor, double[] sum) {
        for (int p = start[i]; p < start[i + 1]; p++) {
            sum[index[p]] += factor * values[p];
        }
    }

    /** Adds the transposed matrix times y to {@code sum}. */
    public void addTransposeTimes(double[] values, double[] y, double[] sum) {
        for (int i = 0; i < start.length - 1; i++) {
            addRow(i, values, y[i], sum);
        }
    }

    /** One row with every column. */
    public static Pattern dense(int columns) {
        return new Pattern(
                columns, new int[] {0, columns}, IntStream.range(0, columns).toArray());
    }
}
