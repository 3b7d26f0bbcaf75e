package org.jalsolve.solve.reformulation.presolve;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.reformulation.presolve.ShortRows.Reading;
import org.jspecify.annotations.Nullable;

/**
 * What the short linear rows of a model imply. An equality in one variable fixes it, an inequality in one becomes a
 * bound, and an equality in two makes one an affine function of the other. Variables that are joined so form a tree,
 * for which its root stands. A row that contradicts the bounds is kept, for the solver to report.
 */
final class Eliminations {
    /** A row that was used to eliminate a variable, with that variable's coefficient. */
    record Step(int row, int variable, double coefficient) {}

    /** A value may miss a bound by this share of it, which is rounding, and then takes the bound. */
    private static final double ROUNDING = 1e-14;

    /** No variable is written as a multiple of its root beyond this factor, which would worsen the scaling. */
    private static final double LARGEST_FACTOR = 1e4;

    /** Nor as a difference of terms that exceed its own size by this factor, which would cost it its digits. */
    private static final double MOST_CANCELLATION = 1e3;

    /** Each variable is {@code factor * root + offset}; a fixed one has the root -1. */
    final int[] root;

    final double[] factor;
    final double[] offset;

    /** In order: each step's row holds only its own variable, earlier ones, and roots. */
    final List<Step> steps = new ArrayList<>();

    final boolean[] removedRows;

    /** Each variable's own bounds with those of its rows. */
    final Bounds bounds;

    /** The row that gave each bound, if one did. */
    private final @Nullable Step[] lowerFrom;

    private final @Nullable Step[] upperFrom;

    private final Problem problem;
    private final ShortRows shortRows;
    private final IntList doubletons = new IntList();
    private final boolean[] kept;

    /** Variables are joined only if the expressions can be rewritten. */
    Eliminations(Formulation model, boolean joins) {
        problem = model.problem();
        int n = problem.n();
        bounds = problem.variables().copy();
        shortRows = new ShortRows(model, bounds);
        kept = model.protectedVariables();
        root = Vectors.filled(n, -1);
        factor = new double[n];
        offset = new double[n];
        removedRows = new boolean[problem.m()];
        lowerFrom = new Step[n];
        upperFrom = new Step[n];

        fixBySingletons();
        double[] start = bounds.projected(problem.start().x());
        for (int j = 0; j < n; j++) {
            if (bounds.isEquality(j)) {
                offset[j] = bounds.lower()[j];
            } else if (root[j] < 0) {
                root[j] = j;
                factor[j] = 1;
                if (joins && !kept[j]) {
                    growTree(j, start);
                }
            }
        }
        boundBySingletons();
        removeFreeRows(model);
    }

    /** A linear row without bounds says nothing. Another kind still says where the model is defined. */
    private void removeFreeRows(Formulation model) {
        for (int i = 0; i < removedRows.length; i++) {
            removedRows[i] |= problem.rows().isFree(i) && model.complements()[i] < 0 && model.isLinear(i);
        }
    }

    boolean removesRows() {
        for (boolean removed : removedRows) {
            if (removed) {
                return true;
            }
        }
        return false;
    }

    /** Whether some variable is written in terms of another. */
    boolean joinsVariables() {
        return !steps.isEmpty() && root[steps.get(steps.size() - 1).variable()] >= 0;
    }

    /** The row that bounds variable j on the side that a multiplier presses against, unless the given bound is tighter. */
    @Nullable
    Step boundingRow(int j, double multiplier, Bounds given) {
        if (multiplier > 0) {
            return bounds.lower()[j] >= given.lower()[j] ? lowerFrom[j] : null;
        }
        return bounds.upper()[j] <= given.upper()[j] ? upperFrom[j] : null;
    }

    /** What the rows that became bounds of variable j add to its slope, with these multipliers. */
    double slopeOfBoundingRows(int j, double[] y) {
        return slope(lowerFrom[j], y) + (Objects.equals(lowerFrom[j], upperFrom[j]) ? 0 : slope(upperFrom[j], y));
    }

    private static double slope(@Nullable Step step, double[] y) {
        return step == null ? 0 : step.coefficient() * y[step.row()];
    }

    private void fixBySingletons() {
        IntList pending = new IntList();
        for (int i = problem.m() - 1; i >= 0; i--) {
            pending.add(i);
        }
        while (pending.size() > 0) {
            int i = pending.pop();
            Reading row = equality(i);
            if (row != null && row.j() >= 0 && row.k() < 0 && !kept[row.j()]) {
                int j = row.j();
                double value = (problem.rows().lower()[i] - row.constant()) / row.a();
                if (Double.isFinite(value) && bounds.excess(j, value) <= ROUNDING * abs(value)) {
                    shortRows.fix(j, bounds.nearest(j, value));
                    remove(new Step(i, j, row.a()));
                    shortRows.list(j, 1, pending);
                }
            }
        }
    }

    /** Null unless the row is a short equality that has not been used yet. */
    private @Nullable Reading equality(int i) {
        return problem.rows().isEquality(i) && !removedRows[i] ? shortRows.read(i) : null;
    }

    /** Breadth first: the new steps are the queue. */
    private void growTree(int top, double[] start) {
        int next = steps.size();
        joinNeighbours(top, start);
        while (next < steps.size()) {
            joinNeighbours(steps.get(next++).variable(), start);
        }
    }

    private void joinNeighbours(int j, double[] start) {
        doubletons.truncate(0);
        shortRows.list(j, 2, doubletons);
        for (int r = 0; r < doubletons.size(); r++) {
            Reading row = equality(doubletons.get(r));
            if (row != null && row.k() >= 0 && (row.j() == j || row.k() == j)) {
                join(doubletons.get(r), row.j() == j ? row : row.swapped(), start);
            }
        }
    }

    /** Hangs the row's second variable under its first. */
    private void join(int i, Reading row, double[] start) {
        int k = row.k();
        double newFactor = -row.a() * factor[row.j()] / row.b();
        double newOffset = (problem.rows().lower()[i] - row.constant() - row.a() * offset[row.j()]) / row.b();
        boolean safe = abs(newFactor) <= LARGEST_FACTOR
                && abs(newFactor) >= 1 / LARGEST_FACTOR
                && abs(newOffset)
                        <= MOST_CANCELLATION * min(size(start[k]), abs(newFactor) * size(start[root[row.j()]]));
        if (root[k] < 0 && !kept[k] && safe) {
            root[k] = root[row.j()];
            factor[k] = newFactor;
            offset[k] = newOffset;
            remove(new Step(i, k, row.b()));
        }
    }

    private static double size(double start) {
        return start == 0 ? 1 : abs(start);
    }

    private void remove(Step step) {
        steps.add(step);
        removedRows[step.row()] = true;
    }

    /** All rows are read first, since two bounds may meet and so seem to fix a variable. */
    private void boundBySingletons() {
        @Nullable Reading[] readings = new Reading[problem.m()];
        for (int i = 0; i < readings.length; i++) {
            readings[i] = removedRows[i] ? null : shortRows.read(i);
        }
        for (int i = 0; i < readings.length; i++) {
            Reading row = readings[i];
            if (row != null && row.j() < 0) {
                removedRows[i] = problem.rows().excess(i, row.constant()) <= ROUNDING * abs(row.constant());
            } else if (row != null && row.k() < 0 && !kept[row.j()]) {
                bound(new Step(i, row.j(), row.a()), row.constant());
            }
        }
    }

    private void bound(Step step, double constant) {
        int j = step.variable();
        double one = (problem.rows().lower()[step.row()] - constant) / step.coefficient();
        double other = (problem.rows().upper()[step.row()] - constant) / step.coefficient();
        double lower = min(one, other);
        double upper = max(one, other);
        if (lower <= bounds.upper()[j] && upper >= bounds.lower()[j] && lower < upper) {
            removedRows[step.row()] = true;
            if (lower > bounds.lower()[j]) {
                bounds.lower()[j] = lower;
                lowerFrom[j] = step;
            }
            if (upper < bounds.upper()[j]) {
                bounds.upper()[j] = upper;
                upperFrom[j] = step;
            }
        }
    }
}
