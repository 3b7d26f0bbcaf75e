package org.jalsolve.numerics.lp;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;

/**
 * One step of the dual simplex method: steepest-edge pricing (Forrest and Goldfarb, Mathematical Programming 57, 1992),
 * and a ratio test that flips bounds and has Harris's tolerance (Koberstein, The Dual Simplex Method, 2005).
 */
final class Pivoting {
    enum Outcome {
        MOVED,
        /** The basis has changed, and the cost has not risen. */
        DEGENERATE,
        /** The leaving row cannot be met. */
        BLOCKED,
        /** The factors disagree with themselves, and nothing has changed. */
        INACCURATE
    }

    static final double FEASIBILITY = 1e-8;

    /** A bound may also be missed by this share of itself, which is rounding. */
    private static final double ROUNDING = 1e-13;

    private static final double LEAST_PIVOT = 1e-9;

    /** Bounds are not flipped if that leaves a pivot below this share of an earlier one, or of 1. */
    private static final double GOOD_PIVOT = 0.01;

    private static final double DISAGREEMENT = 1e-6;
    private static final double LEAST_WEIGHT = 1e-4;

    private final Vertex at;

    /** The leaving row of the inverse, and that row times the matrix. */
    double[] inverseRow = new double[0];

    private double[] entries = new double[0];
    private double[] column = new double[0];
    private double[] spare = new double[0];

    /** The variables outside the basis whose entry is not 0, and those of them that can help. */
    private int[] touched = new int[0];

    private int[] candidates = new int[0];
    private int touchedCount;

    /** So many of the first candidates go to their other bound. */
    private int flips;

    /** 1 if the leaving variable must fall, and -1 if it must rise. */
    double sign;

    Pivoting(Vertex at) {
        this.at = at;
    }

    /** The place of the basic variable that is to leave, or -1 if all are within their bounds. */
    int leaving() {
        int best = -1;
        double bestScore = 0;
        int[] basic = at.basic;
        for (int i = 0; i < basic.length; i++) {
            int j = basic[i];
            double value = at.x[j];
            double excess = value < at.lower[j] ? at.lower[j] - value : value - at.upper[j];
            if (excess > FEASIBILITY && excess * excess > bestScore * at.weight[j] && excess > ROUNDING * abs(value)) {
                best = i;
                bestScore = excess * excess / at.weight[j];
            }
        }
        return best;
    }

    Outcome step(int place) {
        int leaving = at.basic[place];
        sign = at.x[leaving] > at.upper[leaving] ? 1 : -1;
        double target = sign > 0 ? at.upper[leaving] : at.lower[leaving];
        computeRow(place);
        int entering = ratioTest(abs(at.x[leaving] - target));
        if (entering < 0) {
            return Outcome.BLOCKED;
        }
        Arrays.fill(column, 0);
        at.subtractColumn(entering, -1, column);
        at.factors.solve(column, true);
        double pivot = column[place];
        if (!(abs(pivot - entries[entering]) <= (at.factors.isFresh() ? 0.1 : DISAGREEMENT) * abs(pivot))) {
            return Outcome.INACCURATE;
        }
        boolean hasRisen = moveDuals(entering, leaving);
        flipBounds();
        movePrimals(place, entering, (at.x[leaving] - target) / pivot);
        at.x[leaving] = target;
        at.side[leaving] = sign > 0 ? Vertex.AT_UPPER : Vertex.AT_LOWER;
        at.side[entering] = Vertex.BASIC;
        at.basic[place] = entering;
        at.factors.update(place, pivot);
        return hasRisen ? Outcome.MOVED : Outcome.DEGENERATE;
    }

    private void computeRow(int place) {
        int m = at.basic.length;
        if (inverseRow.length != m || entries.length != at.size()) {
            inverseRow = new double[m];
            column = new double[m];
            spare = new double[m];
            entries = new double[at.size()];
            touched = new int[at.size()];
            candidates = new int[at.size()];
        }
        Arrays.fill(inverseRow, 0);
        inverseRow[place] = 1;
        at.factors.solveTransposed(inverseRow, true);
        at.matrix.transposeTimes(inverseRow, entries);
        System.arraycopy(inverseRow, 0, entries, at.n, m);
        int count = 0;
        for (int j = 0; j < entries.length; j++) {
            if (entries[j] != 0 && at.side[j] != Vertex.BASIC) {
                touched[count++] = j;
            }
        }
        touchedCount = count;
    }

    /** Passes groups of breakpoints for as long as flipping their variables leaves some of the excess. */
    private int ratioTest(double excess) {
        int count = 0;
        for (int k = 0; k < touchedCount; k++) {
            int j = touched[k];
            double rate = at.side[j] == Vertex.FREE ? abs(entries[j]) : sign * at.side[j] * entries[j];
            if (rate > LEAST_PIVOT && at.lower[j] < at.upper[j]) {
                candidates[count++] = j;
            }
        }
        int entering = -1;
        double left = excess;
        for (int passed = 0; passed < count && left > FEASIBILITY; ) {
            double limit = Double.POSITIVE_INFINITY;
            for (int k = passed; k < count; k++) {
                int j = candidates[k];
                limit = Math.min(limit, (room(j) + Vertex.DUAL_TOLERANCE) / abs(entries[j]));
            }
            int first = passed;
            int largest = -1;
            for (int k = first; k < count; k++) {
                int j = candidates[k];
                if (!(room(j) / abs(entries[j]) > limit)) {
                    candidates[k] = candidates[passed];
                    candidates[passed++] = j;
                    left -= abs(entries[j]) * (at.upper[j] - at.lower[j]);
                    largest = largest < 0 || abs(entries[j]) > abs(entries[largest]) ? j : largest;
                }
            }
            if (entering < 0 || abs(entries[largest]) > GOOD_PIVOT * Math.min(1, abs(entries[entering]))) {
                entering = largest;
                flips = first;
            }
        }
        return left > FEASIBILITY ? -1 : entering;
    }

    /** How far a candidate's reduced cost is from changing its sign. */
    private double room(int j) {
        return max(0, sign * entries[j] > 0 ? at.reduced[j] : -at.reduced[j]);
    }

    /** A reduced cost that has strayed past 0 is shifted back, so that the step never goes backwards. */
    private boolean moveDuals(int entering, int leaving) {
        double step = room(entering) == 0 ? 0 : at.reduced[entering] / entries[entering];
        at.cost[entering] -= step == 0 ? at.reduced[entering] : 0;
        for (int k = 0; k < touchedCount; k++) {
            at.reduced[touched[k]] -= step * entries[touched[k]];
        }
        at.reduced[entering] = 0;
        at.reduced[leaving] = -step;
        return abs(step) > Vertex.DUAL_TOLERANCE;
    }

    private void flipBounds() {
        if (flips == 0) {
            return;
        }
        Arrays.fill(spare, 0);
        for (int k = 0; k < flips; k++) {
            int j = candidates[k];
            at.side[j] = (byte) -at.side[j];
            double other = at.side[j] == Vertex.AT_LOWER ? at.lower[j] : at.upper[j];
            at.subtractColumn(j, other - at.x[j], spare);
            at.x[j] = other;
        }
        at.factors.solve(spare, false);
        for (int i = 0; i < spare.length; i++) {
            at.x[at.basic[i]] += spare[i];
        }
    }

    /** Moves the entering variable by this step, and updates the weights. */
    private void movePrimals(int place, int entering, double step) {
        double norm = 0;
        for (int i = 0; i < spare.length; i++) {
            spare[i] = inverseRow[i];
            norm += spare[i] * spare[i];
        }
        at.factors.solve(spare, false);
        double inverse = 1 / column[place];
        for (int i = 0; i < spare.length; i++) {
            if (column[i] != 0) {
                int j = at.basic[i];
                double ratio = column[i] * inverse;
                double weight = at.weight[j] + ratio * (ratio * norm - 2 * spare[i]);
                at.weight[j] = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
                at.x[j] -= step * column[i];
            }
        }
        at.x[entering] += step;
        at.weight[at.basic[place]] = norm;
        at.weight[entering] = max(LEAST_WEIGHT, norm * inverse * inverse);
    }
}
