package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Vectors;

/**
 * Finds a singular solution, such as the minimum of x⁴. The solver stops some way from it, where the matrix is still
 * regular. But there a second step of Newton's method is a quarter of the first or more, and otherwise far less.
 */
final class NewtonTest {
    private static final double SLOW = 0.1;

    /** A first step below this share of the variables, or of their units, may be rounding. */
    private static final double LEAST_STEP = 1e-7;

    private NewtonTest() {}

    /** The variables that converge slowly. The system is factorised for the active set. */
    static int[] slowVariables(KktSystem system) {
        QuadraticModel model = system.model;
        double[] x = Arrays.copyOf(model.values, model.n);
        double[] y = model.rowMultipliers(system.ofHeldItems(model.multipliers));
        double[] first = takeStep(system, x, y);
        double[] second = takeStep(system, x, y);
        double length = Vectors.normInf(first);
        return IntStream.range(0, model.n)
                .filter(j -> abs(first[j]) > LEAST_STEP && abs(second[j]) > SLOW * length)
                .toArray();
    }

    /** Moves x and y, with the inequalities held where they are, and returns the relative step in x. */
    private static double[] takeStep(KktSystem system, double[] x, double[] y) {
        QuadraticModel model = system.model;
        double[] rows = new double[y.length];
        model.problem.evaluator().values(x, rows);
        double[] shifts = new double[model.size];
        for (int k = model.n; k < model.size; k++) {
            shifts[k] = (model.bounds.isEquality(k) ? model.bounds.lower()[k] : model.values[k]) - rows[k - model.n];
        }
        double[] force = model.problem.lagrangianGradient(x, y);
        Vectors.scale(force, -1);
        KktSystem.Response response = system.respond(force, shifts);
        Vectors.combine(x, 1, response.changes(), x);
        Vectors.combine(y, 1, model.rowMultipliers(response.multipliers()), y);
        return IntStream.range(0, x.length)
                .mapToDouble(j -> response.changes()[j] / max(system.sizes[j], abs(model.values[j])))
                .toArray();
    }
}
