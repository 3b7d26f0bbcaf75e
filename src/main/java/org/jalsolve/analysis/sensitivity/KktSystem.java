package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.Series;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.NewtonSystem;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.StructureSettings;

/**
 * The response of a {@link QuadraticModel} to a force on the variables and to a shift of the bounds. Each item k is tied
 * to its bound by a spring, whose stiffness is 0 if the item is free and infinite if it is held:
 *
 * <pre>
 * H dx − (the items' gradients)' dλ = force,      dλ_k = stiffness_k (shift_k − change_k).
 * </pre>
 */
final class KktSystem {
    private static final int REFINEMENTS = 20;

    /** Refinement ends at this share of the right-hand side, and a system that leaves more than the next has no solution. */
    private static final double EXACT = 1e-13;

    private static final double SOLVED = 1e-6;

    /** An ill-conditioned system may leave more: this share of its solution, up to the next of its right-hand side. */
    private static final double ROUNDING = 1e-14;

    private static final double ROUGHLY_SOLVED = 1e-2;

    /** The changes of the items and of their multipliers. */
    record Response(double[] changes, double[] multipliers, boolean isSolved) {}

    final QuadraticModel model;
    /** Each item's size in the metric, and the unit in which the matrix is factorised. */
    final double[] sizes;

    final double[] units;
    private final Context context;
    private final int n;
    private double[] stiffness = new double[0];

    KktSystem(QuadraticModel model, Metric metric, Settings settings, Budget budget) {
        this.model = model;
        n = model.n;
        sizes = QuadraticModel.joined(metric.variables(), metric.rows());
        units = model.equilibrated(sizes, metric.objective());
        Problem unfixed = model.problem.within(Bounds.none(n));
        StructureSettings structure = settings.structure();
        NewtonSystem system = new NewtonSystem(
                unfixed, new Resources(structure.threads(), structure.nativeLibraries(), budget::isSpent));
        context = new Context(unfixed, settings.attempt(), system, new Account(budget, Observer.NONE, 0));
    }

    /**
     * Factorises the matrix, with two shifts in the items' units that make a singular one regular.
     *
     * @return false if the cost curves downwards in a direction that the held items allow
     */
    boolean factorise(double[] springs, double primalShift, double dualShift) {
        // Each matrix is scaled for itself, since ranks are judged in that scale.
        context.system().begin(new FreeVariables(context.problem()), Series.NEEDS_PIVOTING);
        stiffness = springs;
        boolean[] held = new boolean[n];
        double[] primal = new double[n];
        for (int j = 0; j < n; j++) {
            held[j] = isHeld(j);
            primal[j] = held[j] ? 1 : springs[j] + primalShift / (units[j] * units[j]);
        }
        double[] hessian = model.hessian.values().clone();
        double[] jacobian = model.jacobian.clone();
        Pattern pattern = model.jacobianPattern();
        model.clearVariables(hessian, held);
        QuadraticModel.clearColumns(pattern, jacobian, held);
        double[] dual = new double[model.size - n];
        for (int i = 0, k = n; k < model.size; i++, k++) {
            dual[i] = springs[k] == 0 ? 1 : 1 / springs[k] + dualShift * units[k] * units[k];
            if (springs[k] == 0) {
                Arrays.fill(jacobian, pattern.start()[i], pattern.start()[i + 1], 0);
            }
        }
        return context.system().factorise(context, hessian, jacobian, primal, dual);
    }

    boolean isHeld(int k) {
        return stiffness[k] == Double.POSITIVE_INFINITY;
    }

    /** These values, with 0 for each item that is not held. */
    double[] ofHeldItems(double[] values) {
        return IntStream.range(0, model.size)
                .mapToDouble(k -> isHeld(k) ? values[k] : 0)
                .toArray();
    }

    /** Whether the item has an equation and an unknown in the matrix: a variable that can move, or a row that counts. */
    boolean takesPart(int k) {
        return k < n ? !isHeld(k) : stiffness[k] > 0;
    }

    /** Refinement against the true matrix undoes the shifts, as far as the system has a solution. */
    Response respond(double[] force, double[] shifts) {
        double[] unknowns = new double[model.size];
        for (int j = 0; j < n; j++) {
            unknowns[j] = isHeld(j) ? shifts[j] : 0;
        }
        double[] residual = residual(unknowns, force, shifts);
        double first = Vectors.normInf(residual);
        double error = first;
        for (int pass = 0; pass < REFINEMENTS && error > EXACT * first; pass++) {
            double[] better = applyInverse(residual);
            for (int k = 0; k < better.length; k++) {
                better[k] = unknowns[k] + better[k] * factor(k);
            }
            double[] left = residual(better, force, shifts);
            if (pass > 0 && !(Vectors.normInf(left) < 0.9 * error)) {
                break;
            }
            unknowns = better;
            residual = left;
            error = Vectors.normInf(left);
        }
        double[] changes = model.changes(unknowns);
        double[] slopes = slopes(unknowns);
        double[] multipliers = new double[model.size];
        for (int j = 0; j < n; j++) {
            multipliers[j] = isHeld(j) ? slopes[j] - force[j] : stiffness[j] * (shifts[j] - changes[j]);
        }
        for (int k = n; k < model.size; k++) {
            multipliers[k] = -unknowns[k];
        }
        double size = 0;
        for (int k = 0; k < model.size; k++) {
            size = max(size, abs(unknowns[k]) / factor(k));
        }
        return new Response(
                changes, multipliers, error <= Vectors.clamp(ROUNDING * size, SOLVED * first, ROUGHLY_SOLVED * first));
    }

    /** The factors' solution (dx, dy) for a right-hand side, both in the items' units. */
    double[] applyInverse(double[] right) {
        double[] top = new double[n];
        double[] bottom = new double[model.size - n];
        Arrays.setAll(top, j -> right[j] / factor(j));
        Arrays.setAll(bottom, i -> right[n + i] / factor(n + i));
        context.system().solve(context, top, bottom);
        double[] solution = new double[model.size];
        Arrays.setAll(solution, k -> takesPart(k) ? (k < n ? top[k] : bottom[k - n]) / factor(k) : 0);
        return solution;
    }

    /** What an unknown is measured in, and what its equation is multiplied by. */
    double factor(int k) {
        return k < n ? units[k] : 1 / units[k];
    }

    /** H dx + J'dy for the unknowns (dx, dy). */
    double[] slopes(double[] unknowns) {
        double[] slopes = new double[n];
        model.hessian.times(unknowns, slopes);
        model.jacobianPattern().addTransposeTimes(model.jacobian, Arrays.copyOfRange(unknowns, n, model.size), slopes);
        return slopes;
    }

    private double[] residual(double[] unknowns, double[] force, double[] shifts) {
        double[] slopes = slopes(unknowns);
        double[] changes = model.changes(unknowns);
        double[] residual = new double[model.size];
        for (int k = 0; k < model.size; k++) {
            if (takesPart(k)) {
                double stretch = shifts[k] - changes[k];
                residual[k] = factor(k)
                        * (k < n
                                ? force[k] - slopes[k] + stiffness[k] * stretch
                                : stretch + unknowns[k] / stiffness[k]);
            }
        }
        return residual;
    }
}
