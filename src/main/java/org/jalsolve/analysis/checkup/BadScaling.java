package org.jalsolve.analysis.checkup;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.numerics.support.Pattern;

/** The variables and rows whose largest derivative is far from 1, the furthest first. */
public record BadScaling(List<Item> variables, List<Item> rows) {
    /** The limits at which IDAES's diagnostics give a caution. */
    private static final double SMALL = 1e-4;

    private static final double LARGE = 1e4;

    /**
     * A variable or a row.
     *
     * @param derivative the largest size of its entries in the scaled Jacobian
     * @param partner the row, or the variable, of that entry
     */
    public record Item(int index, double derivative, int partner) {}

    /** Judges the Jacobian as the model's own factors scale it. What has no derivative at all has no scale. */
    static BadScaling of(Jacobian jacobian, Scaling factors) {
        Pattern pattern = jacobian.pattern();
        int[] row = pattern.rowOfEntries();
        int[] column = pattern.index();
        double[] sizes = new double[row.length];
        for (int p = 0; p < sizes.length; p++) {
            sizes[p] = Math.abs(jacobian.values()[p]) * factors.rows()[row[p]] / factors.variables()[column[p]];
        }
        return new BadScaling(
                extreme(sizes, column, row, pattern.columns()), extreme(sizes, row, column, pattern.rows()));
    }

    private static List<Item> extreme(double[] sizes, int[] line, int[] across, int lines) {
        double[] largest = new double[lines];
        int[] partner = new int[lines];
        for (int p = 0; p < sizes.length; p++) {
            if (sizes[p] > largest[line[p]]) {
                largest[line[p]] = sizes[p];
                partner[line[p]] = across[p];
            }
        }
        return IntStream.range(0, lines)
                .filter(k -> largest[k] > LARGE || (largest[k] > 0 && largest[k] < SMALL))
                .mapToObj(k -> new Item(k, largest[k], partner[k]))
                .sorted(Comparator.comparingDouble(item -> -Math.abs(Math.log(item.derivative()))))
                .toList();
    }
}
