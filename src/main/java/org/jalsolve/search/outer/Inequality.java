package org.jalsolve.search.outer;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/** Adds up the terms of a cut, Σ a x ≤ b, and makes it safe against rounding. It can be used again. */
final class Inequality {
    /** The right side is raised by this share of its terms. */
    private static final double ROUNDING = 1e-13;

    /** A term below this share of the largest gives way to its bound. */
    private static final double SMALL = 1e-7;

    /** A coefficient below this share of its own terms is what rounding has left of a 0. */
    private static final double CANCELLED = 1e-13;

    private final Bounds box;
    private final SparseSum terms;
    private double side;
    private double sideMagnitude;

    Inequality(Bounds box) {
        this.box = box;
        terms = new SparseSum(box.size());
    }

    void add(int j, double coefficient) {
        terms.add(j, coefficient);
    }

    void add(Row row, double weight) {
        terms.add(row, weight);
    }

    void addToSide(double term) {
        side += term;
        sideMagnitude += abs(term);
    }

    /** @param sizes those of the columns, by which terms are compared */
    Row finish(double[] sizes) {
        return finish(sizes, 0, true);
    }

    /** The same for a cut from other rows. It inherits their slack, and is proved only if they all are. */
    Row finish(double[] sizes, double slack, boolean isProved) {
        IntList index = terms.columns;
        double largest = 0;
        for (int k = 0; k < index.size(); k++) {
            largest = max(largest, abs(terms.values[index.get(k)]) * sizes[index.get(k)]);
        }
        IntList kept = new IntList(index.size());
        DoubleList coefficients = new DoubleList(index.size());
        boolean isExact = isProved;
        for (int k = 0; k < index.size(); k++) {
            int j = index.get(k);
            double a = terms.values[j];
            double bound = box.against(j, a);
            if (box.isEquality(j) || (abs(a) * sizes[j] < SMALL * largest && abs(a * bound) < 1e3 * SMALL * largest)) {
                addToSide(-a * bound);
            } else if (abs(a) <= CANCELLED * terms.magnitudes[j]) {
                isExact = false;
            } else {
                kept.add(j);
                coefficients.add(a);
            }
            sideMagnitude += terms.magnitudes[j] * abs(box.nearest(j, 0));
        }
        Row row = new Row(
                kept.toArray(),
                coefficients.toArray(),
                Double.NEGATIVE_INFINITY,
                side + ROUNDING * sideMagnitude,
                slack,
                isExact);
        terms.clear();
        side = 0;
        sideMagnitude = 0;
        return row;
    }
}
