package org.jalsolve.numerics.lp;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.numerics.support.Vectors;

/** The scaled rows of a linear program, also by columns. All factors are powers of two, so scaling rounds nothing. */
final class ScaledRows {
    /** A scaled vector's largest entry is at most about this. */
    private static final double LARGEST = 1e3;

    /** A row, without its zeros and in the columns' units. */
    static final class Line {
        final Row row;
        final int[] index;
        final double[] value;
        final double scale;

        /** Where it stands in the matrix, or -1. */
        int place = -1;

        /** The last solve at whose end it was tight. */
        long lastTight;

        Line(Row row, double[] units) {
            this.row = row;
            int[] places = new int[row.index().length];
            double[] entries = new double[places.length];
            int count = 0;
            for (int p = 0; p < places.length; p++) {
                places[count] = row.index()[p];
                entries[count] = row.value()[p] * units[places[count]];
                count += entries[count] != 0 ? 1 : 0;
            }
            index = count == places.length ? row.index() : Arrays.copyOf(places, count);
            value = Arrays.copyOf(entries, count);
            scale = normalise(value, Pivoting.FEASIBILITY / (10 * Row.NOISE * row.slack()));
        }
    }

    private final int n;
    private final List<Line> lines = new ArrayList<>();
    private final SparseVectors columns = new SparseVectors();
    private boolean hasColumns;

    ScaledRows(int n) {
        this.n = n;
        columns.count = n;
        columns.start = new int[n + 1];
    }

    static double powerOfTwo(double near) {
        return Math.scalb(1.0, Math.max(-900, Math.min(900, Math.getExponent(near))));
    }

    /** Centres the sizes of the entries on 1, and returns the factor. That is limited, lest it blow up what is only noise. */
    static double normalise(double[] entries, double limit) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double entry : entries) {
            least = entry == 0 ? least : Math.min(least, abs(entry));
            most = Math.max(most, abs(entry));
        }
        double scale = most == 0
                ? 1
                : 1 / powerOfTwo(Math.max(Math.sqrt(least) * Math.sqrt(most), Math.max(most / LARGEST, 1 / limit)));
        for (int p = 0; p < entries.length; p++) {
            entries[p] *= scale;
        }
        return scale;
    }

    int rows() {
        return lines.size();
    }

    Line line(int i) {
        return lines.get(i);
    }

    void add(Line line) {
        line.place = lines.size();
        lines.add(line);
        hasColumns = false;
    }

    /** Removes the lines whose place has been set to -1. */
    void closeGaps() {
        hasColumns &= !lines.removeIf(line -> line.place < 0);
        for (int i = 0; i < lines.size(); i++) {
            lines.get(i).place = i;
        }
    }

    SparseVectors columns() {
        if (!hasColumns) {
            transpose();
            hasColumns = true;
        }
        return columns;
    }

    private void transpose() {
        int[] start = columns.start;
        Arrays.fill(start, 0);
        for (Line line : lines) {
            for (int j : line.index) {
                start[j]++;
            }
        }
        Vectors.accumulate(start);
        if (columns.index.length < start[n]) {
            columns.index = new int[2 * start[n]];
            columns.value = new double[2 * start[n]];
        }
        for (int i = lines.size() - 1; i >= 0; i--) {
            Line line = lines.get(i);
            for (int q = 0; q < line.index.length; q++) {
                int p = --start[line.index[q]];
                columns.index[p] = i;
                columns.value[p] = line.value[q];
            }
        }
    }

    /** Writes y times the matrix into the first n entries of the product. */
    void transposeTimes(double[] y, double[] product) {
        Arrays.fill(product, 0, n, 0);
        for (int i = 0, m = lines.size(); i < m; i++) {
            double multiple = y[i];
            if (multiple != 0) {
                Line line = lines.get(i);
                int[] index = line.index;
                double[] value = line.value;
                for (int q = 0; q < index.length; q++) {
                    product[index[q]] += multiple * value[q];
                }
            }
        }
    }
}
