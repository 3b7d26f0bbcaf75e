package org.jalsolve.model.propagation;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.Fractions;
import org.jalsolve.numerics.support.IntList;

/** The integer terms of a linear row add up to a multiple of their greatest common divisor, which its sides must allow. */
final class Divisibility {
    private static final long MOST_PARTS = 100_000;
    private static final double ROUNDING = 1e-13;

    /** An integer with fewer values than this may also count as a continuous term, which leaves a larger divisor. */
    private static final double WIDE = 100;

    private final LinearPart linear;
    private final RowSlack slack;
    private final boolean[] integer;

    /** For each row, what the coefficients of its integers are multiples of, or 0. */
    private final double[] steps;

    /** The rows with two sides and an integer that has more than two values. */
    private final int[] watched;

    Divisibility(LinearPart linear, RowSlack slack, boolean[] integer, Bounds box) {
        this.linear = linear;
        this.slack = slack;
        this.integer = integer;
        steps = new double[linear.cost()];
        IntList rows = new IntList();
        for (int i = 0; i < steps.length; i++) {
            DoubleList coefficients = new DoubleList();
            boolean isGeneral = false;
            for (int p = linear.rows().start()[i]; p < linear.rows().start()[i + 1] && linear.isLinear()[i]; p++) {
                int j = linear.rows().index()[p];
                coefficients.add(integer[j] ? linear.coefficients()[p] : 0);
                isGeneral |= integer[j] && box.upper()[j] - box.lower()[j] > 1;
            }
            steps[i] = Fractions.commonStep(coefficients.toArray(), Fractions.ROUNDING, MOST_PARTS)
                    .orElse(0);
            if (isGeneral
                    && steps[i] > 0
                    && Double.isFinite(
                            linear.sides().upper()[i] - linear.sides().lower()[i])) {
                rows.add(i);
            }
        }
        watched = rows.toArray();
    }

    /** False if some row can meet no multiple. */
    boolean holds(Bounds box) {
        for (int i : watched) {
            if (!hasMultiple(i, box, 0) || !hasMultiple(i, box, WIDE)) {
                return false;
            }
        }
        return true;
    }

    /** The integers of more than this width make the multiple, and all other terms move the sides. */
    private boolean hasMultiple(int i, Bounds box, double width) {
        double least = linear.sides().lower()[i] - slack.at(i, linear.sides().lower()[i]);
        double most = linear.sides().upper()[i] + slack.at(i, linear.sides().upper()[i]);
        double size = abs(least) + abs(most);
        long divisor = 0;
        for (int p = linear.rows().start()[i]; p < linear.rows().start()[i + 1]; p++) {
            int j = linear.rows().index()[p];
            double a = linear.coefficients()[p];
            if (integer[j] && box.upper()[j] - box.lower()[j] > width) {
                divisor = Fractions.gcd(divisor, Math.round(a / steps[i]));
            } else if (a != 0) {
                least -= a * box.against(j, -a);
                most -= a * box.against(j, a);
                size += abs(a) * max(abs(box.lower()[j]), abs(box.upper()[j]));
            }
        }
        double step = divisor * steps[i];
        return divisor == 0
                || !(Math.ceil((least - ROUNDING * size) / step) > Math.floor((most + ROUNDING * size) / step));
    }

    /** Moves the sides of each row that has only integers to the nearest multiples within. Tells whether any has moved. */
    boolean roundInwards(Bounds sides) {
        boolean moved = false;
        for (int i = 0; i < steps.length; i++) {
            boolean isWhole = steps[i] > 0;
            for (int p = linear.rows().start()[i]; p < linear.rows().start()[i + 1]; p++) {
                isWhole &= integer[linear.rows().index()[p]] || linear.coefficients()[p] == 0;
            }
            for (int sign = -1; sign <= 1 && isWhole; sign += 2) {
                double[] side = sign > 0 ? sides.upper() : sides.lower();
                double margin = slack.at(i, side[i]) + ROUNDING * abs(side[i]);
                double multiple = steps[i] * Math.floor((sign * side[i] + margin) / steps[i]);
                if (multiple < sign * side[i] - margin) {
                    side[i] = sign * multiple;
                    moved = true;
                }
            }
        }
        return moved;
    }
}
