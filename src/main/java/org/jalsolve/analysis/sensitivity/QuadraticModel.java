package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Hessian;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/**
 * A model near its solution: linear constraints, and a cost with the Hessian of the Lagrangian.
 *
 * <p>This package treats variables and rows alike, as <i>items</i>: first the n variables, then the rows. An item's
 * multiplier is positive if it presses on its lower bound.
 */
final class QuadraticModel implements Evaluator {
    private static final int MOST_NAMES = 8;
    private static final int RUIZ_PASSES = 10;

    final Problem problem;
    final int n;
    final int size;
    final Bounds bounds;
    final double[] values;
    final double[] multipliers;
    final double[] gradient;
    final double[] jacobian;
    final Hessian hessian;
    private final double cost;

    /** The derivatives in the constant variables count as 0, since the model need not have any. */
    QuadraticModel(Problem problem, Solution at, boolean[] isConstant) {
        this.problem = problem;
        n = problem.n();
        size = n + problem.m();
        bounds = new Bounds(
                joined(problem.variables().lower(), problem.rows().lower()),
                joined(problem.variables().upper(), problem.rows().upper()));
        values = joined(at.x(), at.rows());
        multipliers = joined(at.z(), negated(at.y()));
        cost = problem.goal().sign() * at.objective();

        gradient = new double[n];
        jacobian = new double[jacobianPattern().size()];
        hessian = new Hessian(hessianPattern());
        problem.evaluator().derivatives(at.x(), gradient, jacobian);
        problem.evaluator().hessian(at.x(), problem.goal().sign(), at.y(), hessian.values());
        for (int j = 0; j < n; j++) {
            gradient[j] = isConstant[j] ? 0 : problem.goal().sign() * gradient[j];
        }
        clearColumns(jacobianPattern(), jacobian, isConstant);
        clearVariables(hessian.values(), isConstant);
    }

    boolean isFinite() {
        return Vectors.allFinite(gradient) && Vectors.allFinite(jacobian) && Vectors.allFinite(hessian.values());
    }

    /** Zeroes the entries in the marked columns. */
    static void clearColumns(Pattern pattern, double[] entries, boolean[] marked) {
        for (int p = 0; p < pattern.size(); p++) {
            int j = pattern.index()[p];
            entries[p] = j < marked.length && marked[j] ? 0 : entries[p];
        }
    }

    /** Zeroes the rows and columns of the marked variables in the entries of a Hessian. */
    void clearVariables(double[] entries, boolean[] marked) {
        Pattern lower = hessianPattern().lower();
        clearColumns(lower, entries, marked);
        for (int j = 0; j < n; j++) {
            if (marked[j]) {
                Arrays.fill(entries, lower.start()[j], lower.start()[j + 1], 0);
            }
        }
    }

    /**
     * The metric's sizes of the items, adjusted by Ruiz's method until the rows of the KKT matrix here have about the size
     * 1. The metric was chosen at the start, and the curvature at the solution can be far from what it suggests.
     */
    double[] equilibrated(double[] sizes, double costSize) {
        double[] magnitudes = Arrays.stream(jacobian).map(Math::abs).toArray();
        double[] units = sizes.clone();
        Vectors.scale(units, 1 / sqrt(costSize));
        double[] weights = new double[size - n];
        double[] sums = new double[n];
        for (int pass = 0; pass < RUIZ_PASSES; pass++) {
            Arrays.setAll(weights, i -> 1 / units[n + i]);
            hessian.absoluteTimes(units, sums);
            jacobianPattern().addTransposeTimes(magnitudes, weights, sums);
            for (int k = size - 1; k >= 0; k--) {
                double sum = k < n ? sums[k] : jacobianPattern().rowTimes(k - n, magnitudes, units);
                units[k] = sum > 0 ? sqrt(k < n ? units[k] / sum : units[k] * sum) : units[k];
            }
        }
        return units;
    }

    /** How every item changes when the variables, which come first in the array, change by so much. */
    double[] changes(double[] dx) {
        double[] changes = Arrays.copyOf(dx, size);
        for (int k = n; k < size; k++) {
            changes[k] = jacobianPattern().rowTimes(k - n, jacobian, dx);
        }
        return changes;
    }

    /** The rows' part of the items' multipliers, in the signs of a {@link Solution}. */
    double[] rowMultipliers(double[] ofItems) {
        return negated(Arrays.copyOfRange(ofItems, n, size));
    }

    /** The quadratic program whose bounds have moved by so much. */
    Problem shifted(double[] shifts, Start start) {
        Bounds moved = bounds.copy();
        Vectors.combine(moved.lower(), 1, shifts, moved.lower());
        Vectors.combine(moved.upper(), 1, shifts, moved.upper());
        return new Problem(
                this,
                problem.hasObjective() ? Problem.Goal.MINIMISE : Problem.Goal.SATISFY,
                moved.picked(IntStream.range(0, n).toArray()),
                moved.picked(IntStream.range(n, size).toArray()),
                start,
                problem.scaling(),
                problem.names());
    }

    /** The first few of these items, for a message. */
    String names(int[] items) {
        return Numbers.listed(
                items.length,
                MOST_NAMES,
                k -> items[k] < n
                        ? problem.names().variable(items[k])
                        : problem.names().row(items[k] - n));
    }

    @Override
    public Pattern jacobianPattern() {
        return problem.evaluator().jacobianPattern();
    }

    @Override
    public HessianPattern hessianPattern() {
        return problem.evaluator().hessianPattern();
    }

    @Override
    public double values(double[] x, double[] c) {
        double[] step = stepTo(x);
        for (int i = 0; i < size - n; i++) {
            c[i] = values[n + i] + jacobianPattern().rowTimes(i, jacobian, step);
        }
        double[] curved = new double[n];
        hessian.times(step, curved);
        return cost + Vectors.dot(gradient, step) + Vectors.dot(curved, step) / 2;
    }

    @Override
    public void derivatives(double[] x, double[] slopes, double[] entries) {
        hessian.times(stepTo(x), slopes);
        for (int j = 0; j < n; j++) {
            slopes[j] += gradient[j];
        }
        System.arraycopy(jacobian, 0, entries, 0, jacobian.length);
    }

    /** The weight does not apply to the gradients of the links. */
    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        int border = hessianPattern().lower().start()[n + hessianPattern().links()];
        for (int p = 0; p < hessian.values().length; p++) {
            entries[p] = (p < border ? objectiveWeight : 1) * hessian.values()[p];
        }
    }

    private double[] stepTo(double[] x) {
        double[] step = new double[n];
        Arrays.setAll(step, j -> x[j] - values[j]);
        return step;
    }

    static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static double[] negated(double[] vector) {
        return Arrays.stream(vector).map(value -> 0 - value).toArray();
    }
}
