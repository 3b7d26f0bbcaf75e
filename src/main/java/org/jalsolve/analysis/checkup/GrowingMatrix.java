package org.jalsolve.analysis.checkup;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;

/**
 * A sparse matrix to which terms are added in any order, each in constant time however long its row is. Entries are
 * numbered as they appear, and are never removed.
 */
final class GrowingMatrix {
    static final int NONE = -1;

    private static final int FIRST_CAPACITY = 16;

    final int[] firstInRow;
    final int[] firstInColumn;

    int[] row = {};
    int[] column = {};
    int[] nextInRow = {};
    int[] nextInColumn = {};
    double[] value = {};

    /** For each entry, the sum of its terms' sizes. */
    double[] terms = {};

    /** The entries by their place, with linear probing. At most half of it is in use. */
    private int[] table = {};

    private int size;

    GrowingMatrix(int rows, int columns) {
        firstInRow = Vectors.filled(rows, NONE);
        firstInColumn = Vectors.filled(columns, NONE);
        reserve(FIRST_CAPACITY);
    }

    int size() {
        return size;
    }

    /** Tells whether the entry is new. */
    boolean add(int i, int j, double term) {
        int slot = slot(i, j);
        boolean isNew = table[slot] == NONE;
        if (isNew) {
            if (size == row.length) {
                reserve(2 * size);
                slot = slot(i, j);
            }
            row[size] = i;
            column[size] = j;
            nextInRow[size] = firstInRow[i];
            nextInColumn[size] = firstInColumn[j];
            firstInRow[i] = size;
            firstInColumn[j] = size;
            table[slot] = size++;
        }
        value[table[slot]] += term;
        terms[table[slot]] += Math.abs(term);
        return isNew;
    }

    private int slot(int i, int j) {
        long place = (long) i * firstInColumn.length + j;
        int slot = (int) ((place * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(table.length - 1));
        while (table[slot] != NONE && (row[table[slot]] != i || column[table[slot]] != j)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private void reserve(int capacity) {
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, capacity);
        nextInRow = Arrays.copyOf(nextInRow, capacity);
        nextInColumn = Arrays.copyOf(nextInColumn, capacity);
        value = Arrays.copyOf(value, capacity);
        terms = Arrays.copyOf(terms, capacity);
        table = Vectors.filled(2 * capacity, NONE);
        for (int e = 0; e < size; e++) {
            table[slot(row[e], column[e])] = e;
        }
    }
}
