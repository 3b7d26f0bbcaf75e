package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Budget;

/**
 * The first derivatives at a point.
 *
 * @param isComplete false if the model lacks a derivative in a variable that is not fixed. What it lacks counts as 0
 */
public record Slopes(double[] x, double[] gradient, Pattern pattern, double[] jacobian, boolean isComplete) {
    /** How many random points, ever further from the given one, are tried if that cannot be evaluated. */
    private static final int TRIES = 40;

    /** A push that leaves the model's domain is lightened by this factor, down to the second figure. */
    private static final double LIGHTER = 1e-3;

    private static final double LEAST_PUSH = 1e-9;

    public static Slopes of(Problem problem, double[] x) {
        Pattern pattern = problem.evaluator().jacobianPattern();
        double[] gradient = new double[x.length];
        double[] jacobian = new double[pattern.size()];
        problem.evaluator().derivatives(x, gradient, jacobian);
        boolean isComplete = true;
        for (int j = 0; j < x.length; j++) {
            isComplete &= keepFinite(gradient, j) || problem.variables().isEquality(j);
        }
        for (int p = 0; p < jacobian.length; p++) {
            isComplete &= keepFinite(jacobian, p) || problem.variables().isEquality(pattern.index()[p]);
        }
        return new Slopes(x, gradient, pattern, jacobian, isComplete);
    }

    private static boolean keepFinite(double[] entries, int k) {
        boolean isFinite = Double.isFinite(entries[k]);
        entries[k] = isFinite ? entries[k] : 0;
        return isFinite;
    }

    /** The slopes in the variables that are not fixed, and 0 in the others. Empty if one of them, or a value, is undefined. */
    static Optional<Slopes> at(Problem problem, double[] x) {
        double[] c = new double[problem.m()];
        if (!Double.isFinite(problem.evaluator().values(x, c)) || !Vectors.allFinite(c)) {
            return Optional.empty();
        }
        Slopes slopes = of(problem, x);
        if (problem.variables().equalities() > 0) {
            Bounds bounds = problem.variables();
            Arrays.setAll(slopes.gradient, j -> bounds.isEquality(j) ? 0 : slopes.gradient[j]);
            Arrays.setAll(slopes.jacobian, p -> bounds.isEquality(slopes.pattern.index()[p]) ? 0 : slopes.jacobian[p]);
        }
        return slopes.isComplete ? Optional.of(slopes) : Optional.empty();
    }

    /** The slopes at x pushed inside its bounds, or else at the nearest of some random points that has them. */
    public static Optional<Slopes> near(Problem problem, double[] x, Push push, double[] units, Budget budget) {
        Bounds bounds = problem.variables();
        Optional<Slopes> slopes = Optional.empty();
        for (Push light = push; slopes.isEmpty() && light.ofBound() > LEAST_PUSH; light = light.times(LIGHTER)) {
            slopes = at(problem, light.inside(bounds.projected(x), bounds, units));
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; slopes.isEmpty() && k <= TRIES && (k == 0 || !budget.isSpent()); k++) {
            slopes = at(problem, push.inside(Starts.around(x, bounds, k, random), bounds, units));
        }
        return slopes;
    }

    /** The size of the Jacobian's entry p, with the variables in these units. */
    double entry(int p, double[] units) {
        return abs(jacobian[p]) * units[pattern.index()[p]];
    }

    double largestOfRow(int i, double[] units) {
        double largest = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            largest = Vectors.larger(largest, entry(p, units));
        }
        return largest;
    }

    public double largestOfObjective(double[] units) {
        double largest = 0;
        for (int j = 0; j < units.length; j++) {
            largest = Vectors.larger(largest, abs(gradient[j]) * units[j]);
        }
        return largest;
    }

    /** The mean, over the rows, of the decades between their largest and their smallest entries. */
    double spread(double[] units) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < pattern.rows(); i++) {
            double largest = largestOfRow(i, units);
            double least = largest;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                least = entry(p, units) > Units.ROUNDING * largest && entry(p, units) < least ? entry(p, units) : least;
            }
            sum += largest > least ? Math.log10(largest / least) : 0;
            count += largest > 0 ? 1 : 0;
        }
        return sum / max(1, count);
    }
}
