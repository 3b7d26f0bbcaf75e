package org.jalsolve.search.integer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.propagation.LinearPart;
import org.jalsolve.model.propagation.Propagation;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Solution;

/** Moves the integers of a relaxed point to whole numbers, without a solve. */
final class Rounding {
    private Rounding() {}

    /**
     * Rounds each integer that can move with no harm to any row or to the cost. An interior method leaves these in the
     * middle of their range, and to branch on them would gain nothing.
     */
    static double[] whereFree(Solution at, Root root, Bounds box) {
        LinearPart linear = root.linear();
        double[] x = at.x().clone();
        double[] rows = at.rows().clone();
        for (int j : root.model().discrete().integers()) {
            if (Discrete.fraction(x[j]) <= Discrete.TOLERANCE || linear.inNonlinear()[j]) {
                continue;
            }
            double nearer = Math.rint(x[j]);
            for (double whole : new double[] {nearer, nearer + Math.signum(x[j] - nearer)}) {
                if (box.excess(j, whole) == 0 && isFree(j, whole - x[j], rows, root)) {
                    move(j, whole - x[j], rows, linear);
                    x[j] = whole;
                    break;
                }
            }
        }
        return x;
    }

    private static boolean isFree(int j, double step, double[] rows, Root root) {
        LinearPart linear = root.linear();
        Bounds bounds = root.model().problem().rows();
        for (int q = linear.columns().start()[j]; q < linear.columns().start()[j + 1]; q++) {
            int i = linear.columns().index()[q];
            double change = step * linear.coefficients()[linear.places()[q]];
            if (i == linear.cost() ? change > 0 : bounds.excess(i, rows[i] + change) > bounds.excess(i, rows[i])) {
                return false;
            }
        }
        return true;
    }

    private static void move(int j, double step, double[] rows, LinearPart linear) {
        for (int q = linear.columns().start()[j]; q < linear.columns().start()[j + 1]; q++) {
            int i = linear.columns().index()[q];
            if (i != linear.cost()) {
                rows[i] += step * linear.coefficients()[linear.places()[q]];
            }
        }
    }

    /** The integers that are not fixed, those nearest to a whole number first. Upwards, their lower bound does not count as one. */
    static int[] surestFirst(double[] x, Bounds box, Discrete discrete, boolean upwards) {
        return Arrays.stream(discrete.integers())
                .filter(j -> !box.isEquality(j))
                .boxed()
                .sorted(Comparator.comparingDouble(j ->
                        upwards && x[j] - box.lower()[j] < 1 ? box.lower()[j] + 1 - x[j] : Discrete.fraction(x[j])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The box with one integer fixed near this value and propagated: on the nearer side, or failing that on the other. */
    static Optional<Bounds> fixOne(Bounds box, int j, double value, Propagation propagation, double cutoff) {
        double nearer = box.nearest(j, Math.rint(value));
        double side = nearer == box.lower()[j] ? 1 : nearer == box.upper()[j] || value < nearer ? -1 : 1;
        for (double whole : new double[] {nearer, nearer + side}) {
            Bounds fixed = box.copy();
            if (propagation.fix(fixed, j, whole, cutoff)) {
                return Optional.of(fixed);
            }
        }
        return Optional.empty();
    }

    /** Fixes all discrete choices near x, one after another with propagation. Empty if that runs into a contradiction. */
    static Optional<Bounds> fixAll(
            double[] x, Bounds given, Discrete discrete, Propagation propagation, double cutoff, Budget budget) {
        Optional<Bounds> box = Optional.of(given);
        for (int j : surestFirst(x, given, discrete, true)) {
            box = box.filter(left -> !budget.isSpent())
                    .flatMap(left ->
                            left.isEquality(j) ? Optional.of(left) : fixOne(left, j, x[j], propagation, cutoff));
        }
        return box.map(left -> discrete.fixedAt(x, left)).filter(fixed -> propagation.narrow(fixed, cutoff));
    }
}
