package org.jalsolve.model.problem;

import static java.lang.Math.abs;

import java.util.Arrays;

/**
 * The complementarity conditions of a problem. Each pairs a row c with a variable x in [l, u]: c ≥ 0 if
 * x = l, c ≤ 0 if x = u, and c = 0 in between. Choosing one of those cases for every pair changes only
 * bounds, and leaves a plain nonlinear program: a <i>branch</i>.
 */
public final class Complementarities {
    /** The case of one pair. */
    public enum Side {
        AT_LOWER,
        BETWEEN,
        AT_UPPER
    }

    private static final double ZERO = 1e-9;

    private final Problem problem;
    private final int[] complements;
    private final int[] rows;

    /** For each row, {@code complements} has the variable that it is paired with, or -1. */
    public Complementarities(Problem problem, int[] complements) {
        this.problem = problem;
        this.complements = complements;
        int[] found = new int[problem.m()];
        int count = 0;
        for (int i = 0; i < found.length; i++) {
            if (complements[i] >= 0) {
                found[count++] = i;
            }
        }
        rows = Arrays.copyOf(found, count);
    }

    /** The problem without the conditions, in which the paired rows have no bounds. */
    public Problem problem() {
        return problem;
    }

    public int size() {
        return rows.length;
    }

    public int row(int k) {
        return rows[k];
    }

    public int variable(int k) {
        return complements[rows[k]];
    }

    public double lower(int k) {
        return problem.variables().lower()[variable(k)];
    }

    public double upper(int k) {
        return problem.variables().upper()[variable(k)];
    }

    /** The cases that the point x with the rows c is nearest to: where x - c falls, relative to [l, u]. */
    public Side[] nearestSides(double[] x, double[] c) {
        Side[] sides = new Side[size()];
        for (int k = 0; k < sides.length; k++) {
            double target = x[variable(k)] - c[rows[k]];
            sides[k] = target < lower(k) ? Side.AT_LOWER : target > upper(k) ? Side.AT_UPPER : Side.BETWEEN;
        }
        return sides;
    }

    /**
     * The same, but where both sides of a pair are zero, the case that its multiplier in y suits. A point is stationary on
     * one of its branches only if it is on that one.
     */
    public Side[] sidesOf(double[] x, double[] c, double[] y) {
        Side[] sides = nearestSides(x, c);
        for (int k = 0; k < sides.length; k++) {
            double bound = y[rows[k]] < 0 ? lower(k) : upper(k);
            if (abs(c[rows[k]]) <= ZERO) {
                sides[k] = abs(x[variable(k)] - bound) > ZERO
                        ? Side.BETWEEN
                        : y[rows[k]] < 0 ? Side.AT_LOWER : Side.AT_UPPER;
            }
        }
        return sides;
    }

    /** The plain problem in which each pair is held to the given case. */
    public Problem branch(Side[] sides) {
        Bounds onVariables = problem.variables().copy();
        Bounds onRows = problem.rows().copy();
        for (int k = 0; k < sides.length; k++) {
            if (lower(k) == upper(k)) {
                continue; // a fixed variable is at both bounds, so its row is free
            }
            if (sides[k] == Side.AT_LOWER) {
                onVariables.upper()[variable(k)] = lower(k);
            } else {
                onRows.upper()[rows[k]] = 0;
            }
            if (sides[k] == Side.AT_UPPER) {
                onVariables.lower()[variable(k)] = upper(k);
            } else {
                onRows.lower()[rows[k]] = 0;
            }
        }
        return problem.withBounds(onVariables, onRows);
    }

    /**
     * How far each row is from what is asked of it. For a paired row that is the smaller of |c| and the
     * distance of x from the bound that would excuse it.
     */
    public double[] violations(double[] x, double[] c) {
        double[] violations = new double[problem.m()];
        for (int i = 0; i < violations.length; i++) {
            int j = complements[i];
            if (j < 0) {
                violations[i] = problem.rows().relativeExcess(i, c[i]);
            } else {
                double bound = (c[i] > 0
                                ? problem.variables().lower()
                                : problem.variables().upper())
                        [j];
                violations[i] = Math.min(Math.abs(c[i]), Math.abs(x[j] - bound));
            }
        }
        return violations;
    }
}
