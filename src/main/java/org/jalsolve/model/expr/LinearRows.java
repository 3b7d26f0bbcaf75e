package org.jalsolve.model.expr;

import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** Builds the linear parts of functions, one row after another. Repeated variables of a row add up. */
public final class LinearRows {
    private final IntList start = new IntList();
    private final IntList index;
    private final DoubleList coefficients;

    /** For each coefficient, the sum of the sizes of its terms. */
    private final DoubleList sizes;

    /** The latest position of each variable. */
    private final int[] position;

    public LinearRows(int variables) {
        this(variables, 0);
    }

    /** With room for the expected number of entries. */
    public LinearRows(int variables, int expected) {
        index = new IntList(expected);
        coefficients = new DoubleList(expected);
        sizes = new DoubleList(expected);
        position = Vectors.filled(variables, -1);
        start.add(0);
    }

    /** Returns the position of the variable's entry. */
    public int add(int variable, double coefficient) {
        if (position[variable] < start.get(start.size() - 1)) {
            position[variable] = index.size();
            index.add(variable);
            coefficients.add(0);
            sizes.add(0);
        }
        coefficients.increase(position[variable], coefficient);
        sizes.increase(position[variable], Math.abs(coefficient));
        return position[variable];
    }

    /** Adds the linear part of function i. */
    public void addRow(Functions functions, int i) {
        for (int p = functions.linear().start()[i]; p < functions.linear().start()[i + 1]; p++) {
            add(functions.linear().index()[p], functions.coefficients()[p]);
        }
    }

    public void endRow() {
        start.add(index.size());
    }

    public Pattern pattern() {
        return new Pattern(position.length, start.toArray(), index.toArray());
    }

    public double[] coefficients() {
        return coefficients.toArray();
    }

    /** The coefficients, with 0 for those in the first rows that have cancelled to below this share of their terms. */
    double[] withoutCancelled(int rows, double share) {
        double[] sums = coefficients.toArray();
        double[] terms = sizes.toArray();
        for (int p = 0; p < start.get(rows); p++) {
            sums[p] = Math.abs(sums[p]) < share * terms[p] ? 0 : sums[p];
        }
        return sums;
    }
}
