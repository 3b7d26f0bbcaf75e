package org.jalsolve.numerics.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/** A symmetric matrix for tests, given entry by entry. */
final class Matrix {
    private record Entry(int row, int column, double value) {}

    final int size;
    final boolean[] weak;
    private final int positives;
    private final List<Entry> entries = new ArrayList<>();

    Matrix(int size, int positives) {
        this.size = size;
        this.positives = positives;
        weak = new boolean[size];
    }

    /** Both diagonal blocks are diagonally dominant, the second one negative. Places may repeat. */
    static Matrix quasiDefinite(int size, int positives, int edges, Random random) {
        Matrix matrix = new Matrix(size, positives).withUnitDiagonal();
        for (int e = 0; e < edges && size > 1; e++) {
            int i = random.nextInt(size);
            matrix.connect(i, (i + 1 + random.nextInt(size - 1)) % size, random.nextGaussian());
        }
        return matrix;
    }

    /** A quasi-definite matrix on the points of a grid. */
    static Matrix grid(int side, int dimensions) {
        int size = (int) Math.pow(side, dimensions);
        Matrix matrix = new Matrix(size, size / 2).withUnitDiagonal();
        for (int v = 0; v < size; v++) {
            for (int stride = 1; stride < size; stride *= side) {
                if (v / stride % side > 0) {
                    matrix.connect(v, v - stride, -1 - v % 7 / 8.0);
                }
            }
        }
        return matrix;
    }

    Matrix withUnitDiagonal() {
        for (int v = 0; v < size; v++) {
            add(v, v, v < positives ? 1 : -1);
        }
        return this;
    }

    /** Adds an entry, and its size to both diagonals. */
    void connect(int i, int j, double value) {
        add(i, j, value);
        add(i, i, i < positives ? Math.abs(value) : -Math.abs(value));
        add(j, j, j < positives ? Math.abs(value) : -Math.abs(value));
    }

    Matrix add(int row, int column, double value) {
        entries.add(new Entry(row, column, value));
        return this;
    }

    SymmetricPattern pattern() {
        int[] rows = entries.stream().mapToInt(Entry::row).toArray();
        return new SymmetricPattern(
                size, rows, entries.stream().mapToInt(Entry::column).toArray(), positives, weak);
    }

    double[] values() {
        return entries.stream().mapToDouble(Entry::value).toArray();
    }

    double[] times(double[] x) {
        double[] product = new double[size];
        for (Entry entry : entries) {
            product[entry.row] += entry.value * x[entry.column];
            product[entry.column] += entry.row == entry.column ? 0 : entry.value * x[entry.row];
        }
        return product;
    }

    SimpleMatrix dense() {
        SimpleMatrix dense = new SimpleMatrix(size, size);
        for (Entry entry : entries) {
            double sum = dense.get(entry.row, entry.column) + entry.value;
            dense.set(entry.row, entry.column, sum);
            dense.set(entry.column, entry.row, sum);
        }
        return dense;
    }
}
