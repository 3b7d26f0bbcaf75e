package org.jalsolve.numerics.lp;

import java.util.Arrays;
import org.jalsolve.numerics.support.IntList;

/**
 * A basic solution of the scaled program A x + s = 0, with its reduced costs. The variables are the n columns and then
 * the slacks. One that its cost drives towards a missing bound waits at a far one, so every basis is dual feasible.
 */
final class Vertex {
    /** The sides of a variable. Those at a bound have the sign of the way in which they can move. */
    static final byte BASIC = 0;

    static final byte AT_LOWER = 1;
    static final byte AT_UPPER = -1;
    static final byte FREE = 2;

    static final double DUAL_TOLERANCE = 1e-9;

    /** A cost is shifted by up to this much, where its variable would otherwise go to a far bound. */
    private static final double MOST_SHIFT = 1e-7;

    private static final double FAR = 1e7;

    final int n;
    final ScaledRows matrix;
    final BasisFactors factors = new BasisFactors();
    double[] lower;
    double[] upper;
    double[] x;
    double[] reduced;

    /** The costs with their shifts. */
    double[] cost;

    /** For a basic variable, about the squared norm of its row in the inverse of the basis. */
    double[] weight;

    byte[] side;

    /** The basic variable in each row's place. */
    int[] basic = new int[0];

    boolean hasFactors;

    Vertex(int n) {
        this.n = n;
        matrix = new ScaledRows(n);
        lower = new double[n];
        upper = new double[n];
        x = new double[n];
        reduced = new double[n];
        cost = new double[n];
        weight = new double[n];
        side = new byte[n];
        Arrays.fill(side, AT_LOWER);
    }

    int size() {
        return n + matrix.rows();
    }

    /** Adds a row, whose slack is basic. */
    void add(ScaledRows.Line line) {
        int j = size();
        if (j == side.length) {
            int room = j + j / 2 + 8;
            lower = Arrays.copyOf(lower, room);
            upper = Arrays.copyOf(upper, room);
            x = Arrays.copyOf(x, room);
            reduced = Arrays.copyOf(reduced, room);
            cost = Arrays.copyOf(cost, room);
            weight = Arrays.copyOf(weight, room);
            side = Arrays.copyOf(side, room);
        }
        matrix.add(line);
        lower[j] = -line.scale * line.row.upper();
        upper[j] = -line.scale * line.row.lower();
        side[j] = BASIC;
        weight[j] = 1;
        hasFactors = false;
    }

    /** Removes the rows whose place has been set to -1. Their slacks must be basic. */
    void closeGaps() {
        for (int from = n, to = n; from < size(); from++) {
            if (matrix.line(from - n).place >= 0) {
                lower[to] = lower[from];
                upper[to] = upper[from];
                weight[to] = weight[from];
                side[to++] = side[from];
            } else {
                hasFactors = false;
            }
        }
        matrix.closeGaps();
    }

    void factorise() {
        IntList columns = new IntList(n);
        boolean[] hasSlack = new boolean[matrix.rows()];
        for (int j = 0; j < n; j++) {
            if (side[j] == BASIC) {
                columns.add(j);
                side[j] = AT_LOWER;
            }
        }
        for (int i = 0; i < hasSlack.length; i++) {
            hasSlack[i] = side[n + i] == BASIC;
        }
        basic = factors.factorise(matrix, columns, hasSlack);
        for (int i = 0; i < basic.length; i++) {
            basic[i] = basic[i] < 0 ? n + i : basic[i];
            side[basic[i]] = BASIC;
            weight[basic[i]] = weight[basic[i]] > 0 ? weight[basic[i]] : 1;
        }
        hasFactors = true;
    }

    /** The multipliers that cancel these costs on the basic variables. Costs beyond the array are 0. */
    double[] multipliers(double[] costs) {
        double[] y = new double[basic.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = basic[i] < costs.length ? costs[basic[i]] : 0;
        }
        factors.solveTransposed(y, false);
        return y;
    }

    /** Computes the reduced costs afresh, puts each variable on the side that they ask for, and computes x. */
    void refresh() {
        if (!hasFactors) {
            factorise();
        }
        double[] y = multipliers(cost);
        matrix.transposeTimes(y, reduced);
        System.arraycopy(y, 0, reduced, n, y.length);
        Arrays.fill(y, 0);
        for (int j = 0, size = size(); j < size; j++) {
            reduced[j] = side[j] == BASIC ? 0 : cost[j] - reduced[j];
            if (side[j] != BASIC) {
                place(j);
                subtractColumn(j, x[j], y);
            }
        }
        factors.solve(y, false);
        for (int i = 0; i < y.length; i++) {
            x[basic[i]] = y[i];
        }
    }

    private void place(int j) {
        double slope = reduced[j];
        boolean isOpen = Double.isInfinite(slope > 0 ? lower[j] : upper[j]);
        if (Math.abs(slope) > (isOpen ? MOST_SHIFT : DUAL_TOLERANCE)) {
            side[j] = slope > 0 ? AT_LOWER : AT_UPPER;
        } else {
            boolean hasLower = Double.isFinite(lower[j]);
            boolean hasUpper = Double.isFinite(upper[j]);
            side[j] = hasUpper && (side[j] == AT_UPPER || !hasLower) ? AT_UPPER : hasLower ? AT_LOWER : FREE;
            if (isOpen) {
                cost[j] -= slope;
                reduced[j] = 0;
            }
        }
        double bound = side[j] == FREE ? 0 : side[j] == AT_LOWER ? lower[j] : upper[j];
        double other = side[j] == AT_LOWER ? upper[j] : lower[j];
        x[j] = Double.isFinite(bound) ? bound : (Double.isFinite(other) ? other : 0) - side[j] * FAR;
    }

    /** Whether a variable waits at a far bound. */
    boolean isFarOut() {
        for (int j = 0, size = size(); j < size; j++) {
            if ((side[j] == AT_LOWER && x[j] != lower[j]) || (side[j] == AT_UPPER && x[j] != upper[j])) {
                return true;
            }
        }
        return false;
    }

    /** Takes a multiple of a variable's column from the vector. */
    void subtractColumn(int j, double multiple, double[] vector) {
        if (j >= n) {
            vector[j - n] -= multiple;
        } else if (multiple != 0) {
            matrix.columns().subtract(j, multiple, vector);
        }
    }
}
