package org.jalsolve.model.propagation;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Pattern;

/** Narrows bounds by the linear rows, and rounds those of integers. It revisits only rows whose variables have changed. */
final class LinearPropagation {
    /** The rounding error of a row, as a share of the sizes of its terms. */
    private static final double ROUNDING = 1e-13;

    /** A continuous variable's bound moves only by more than this share of its width. */
    private static final double USEFUL = 0.05;

    /** Rows can push a half-line outwards for ever, so that stops here. Any other bound stops at the second figure. */
    private static final double FARTHEST = 1e9;

    private static final double LARGEST = 1e15;

    /** Each row is visited so many times on average, at most. */
    private static final int MOST_VISITS = 20;

    private final LinearPart linear;
    private final boolean[] integer;
    private final RowSlack slack;

    /** A ring of the rows that wait, from the first on. */
    private final int[] waiting;

    private int first;
    private int count;
    private final boolean[] isWaiting;
    private long work;

    LinearPropagation(LinearPart linear, RowSlack slack, boolean[] integer) {
        this.slack = slack;
        waiting = new int[linear.rows().rows()];
        this.linear = linear;
        this.integer = integer;
        isWaiting = new boolean[linear.rows().rows()];
    }

    /** The entries visited so far. */
    long work() {
        return work;
    }

    /** The next run looks at the rows of this variable. */
    void touch(int j) {
        Pattern columns = linear.columns();
        for (int q = columns.start()[j]; q < columns.start()[j + 1]; q++) {
            enqueue(columns.index()[q]);
        }
    }

    void touchAll() {
        for (int i = 0; i < isWaiting.length; i++) {
            enqueue(i);
        }
    }

    private void enqueue(int i) {
        if (linear.isLinear()[i] && !isWaiting[i]) {
            isWaiting[i] = true;
            waiting[(first + count++) % waiting.length] = i;
        }
    }

    /** False if no point in the box holds the rows and costs at most the cutoff. */
    boolean run(Bounds box, double cutoff) {
        boolean possible = true;
        for (int visits = 0; count > 0; visits++) {
            int i = waiting[first];
            first = (first + 1) % waiting.length;
            count--;
            isWaiting[i] = false;
            if (possible && visits < MOST_VISITS * isWaiting.length) {
                double upper = i == linear.cost()
                        ? cutoff - linear.costConstant()
                        : linear.sides().upper()[i];
                possible = keepBelow(i, 1, upper, box)
                        && keepBelow(i, -1, -linear.sides().lower()[i], box);
            }
        }
        return possible;
    }

    /** Applies sign times the row ≤ most. Only a contradiction beyond the slack of proofs counts as one. */
    private boolean keepBelow(int i, double sign, double most, Bounds box) {
        if (most == Double.POSITIVE_INFINITY) {
            return true;
        }
        int[] index = linear.rows().index();
        int from = linear.rows().start()[i];
        int to = linear.rows().start()[i + 1];
        work += to - from;
        double least = 0;
        double size = abs(most);
        int open = -1;
        for (int p = from; p < to; p++) {
            double a = sign * linear.coefficients()[p];
            double term = a == 0 ? 0 : a * box.against(index[p], a);
            if (Double.isFinite(term)) {
                least += term;
                size += abs(term);
            } else if (open < 0) {
                open = p;
            } else {
                return true;
            }
        }
        double room = most - least + ROUNDING * size;
        double slack = i == linear.cost() ? 0 : this.slack.at(i, most);
        if (open >= 0) {
            return limit(index[open], sign * linear.coefficients()[open], 0, room, slack, box);
        }
        boolean possible = !(room + slack < 0);
        for (int p = from; p < to && possible; p++) {
            double a = sign * linear.coefficients()[p];
            if (abs(a) * (box.upper()[index[p]] - box.lower()[index[p]]) > room && !box.isEquality(index[p])) {
                possible = limit(index[p], a, box.against(index[p], a), max(0, room), slack, box);
            }
        }
        return possible;
    }

    /** Applies a (x - base) ≤ room. */
    private boolean limit(int j, double a, double base, double room, double slack, Bounds box) {
        double direction = Math.signum(a);
        double[] side = a > 0 ? box.upper() : box.lower();
        double other = direction * box.against(j, a);
        double tolerant = direction * base + (room + slack) / abs(a);
        double bound = integer[j] ? Math.floor(tolerant) : max(other, direction * base + room / abs(a));
        double useful = integer[j] ? 0 : USEFUL * min(direction * side[j] - other, max(1, abs(bound)));
        if (abs(bound) < (Double.isFinite(other) ? LARGEST : FARTHEST) && direction * side[j] - bound > useful) {
            side[j] = direction * bound + 0.0;
            touch(j);
        }
        return !(tolerant < other);
    }
}
