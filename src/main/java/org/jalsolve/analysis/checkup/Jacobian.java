package org.jalsolve.analysis.checkup;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** Derivatives of rows, all finite and none of them zero. */
public record Jacobian(Pattern pattern, double[] values) {
    /** Each pass halves the exponents, so this many suffice for any that a double has. */
    private static final int EQUILIBRATION_PASSES = 10;

    /** The derivatives at x in the variables that are not fixed; empty if one of them is undefined. */
    public static Optional<Jacobian> at(Problem problem, double[] x) {
        Pattern pattern = problem.evaluator().jacobianPattern();
        double[] values = new double[pattern.size()];
        if (values.length > 0) {
            problem.evaluator().derivatives(x, new double[problem.n()], values);
        }
        Jacobian free =
                part(pattern, values, i -> true, j -> !problem.variables().isEquality(j));
        return Vectors.allFinite(free.values) ? Optional.of(free) : Optional.empty();
    }

    /** The other rows are left empty. */
    Jacobian keepingRows(IntPredicate rows) {
        return part(pattern, values, rows, j -> true);
    }

    private static Jacobian part(Pattern pattern, double[] values, IntPredicate rows, IntPredicate columns) {
        int[] start = new int[pattern.rows() + 1];
        int[] index = new int[pattern.size()];
        double[] kept = new double[pattern.size()];
        int size = 0;
        for (int i = 0; i < pattern.rows(); i++) {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                if (values[p] != 0 && rows.test(i) && columns.test(pattern.index()[p])) {
                    index[size] = pattern.index()[p];
                    kept[size++] = values[p];
                }
            }
            start[i + 1] = size;
        }
        return new Jacobian(
                new Pattern(pattern.columns(), start, Arrays.copyOf(index, size)), Arrays.copyOf(kept, size));
    }

    /** Scaled by Ruiz's method, so that the largest entry of each row and each column is about 1. */
    Jacobian equilibrated() {
        int[] row = pattern.rowOfEntries();
        int[] column = pattern.index();
        double[] scaled = values.clone();
        for (int pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
            double[] ofRow = rootsOfLargest(scaled, row, pattern.rows());
            double[] ofColumn = rootsOfLargest(scaled, column, pattern.columns());
            for (int p = 0; p < scaled.length; p++) {
                scaled[p] = scaled[p] / ofRow[row[p]] / ofColumn[column[p]];
            }
        }
        return new Jacobian(pattern, scaled);
    }

    private static double[] rootsOfLargest(double[] values, int[] line, int lines) {
        double[] largest = new double[lines];
        for (int p = 0; p < values.length; p++) {
            largest[line[p]] = Math.max(largest[line[p]], Math.abs(values[p]));
        }
        Arrays.setAll(largest, k -> Math.sqrt(largest[k]));
        return largest;
    }
}
