package org.jalsolve.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.numerics.support.Vectors;

/** Checks an evaluator's derivatives against central differences of its own lower orders. */
public final class Derivatives {
    private static final double STEP = 1e-6;
    private static final double TOLERANCE = 1e-6;

    private Derivatives() {}

    public static void assertMatchDifferences(Evaluator model, double... x) {
        int n = x.length;
        double[] y =
                new Random(n).doubles(model.jacobianPattern().rows(), -1, 1).toArray();
        double weight = 0.75;
        double[] lower = Dense.hessian(model, x, weight, y);
        double[] gradient = gradient(model, x, weight, y);
        UnaryOperator<double[]> value =
                at -> Dense.of(weight * Dense.objective(model, at) + Vectors.dot(y, Dense.rows(model, at)));
        double[] slopes = new double[n];
        double[] curvature = new double[n * n];
        for (int i = 0; i < n; i++) {
            slopes[i] = difference(value, x, i)[0];
            System.arraycopy(difference(at -> gradient(model, at, weight, y), x, i), 0, curvature, i * n, i + 1);
        }
        assertClose(slopes, gradient, TOLERANCE);
        assertClose(curvature, lower, TOLERANCE);
    }

    /** The tolerance is relative to the largest entry, and every entry must be finite. */
    public static void assertClose(double[] expected, double[] actual, double tolerance) {
        assertTrue(Vectors.allFinite(expected), () -> "not finite: " + Arrays.toString(expected));
        assertArrayEquals(expected, actual, tolerance * (1 + Vectors.normInf(expected)));
    }

    private static double[] gradient(Evaluator model, double[] x, double weight, double[] y) {
        double[] gradient = Dense.undefined(x.length);
        double[] jacobian = Dense.undefined(model.jacobianPattern().size());
        model.derivatives(x, gradient, jacobian);
        Vectors.scale(gradient, weight);
        model.jacobianPattern().addTransposeTimes(jacobian, y, gradient);
        return gradient;
    }

    private static double[] difference(UnaryOperator<double[]> function, double[] x, int j) {
        double[] moved = x.clone();
        moved[j] = x[j] + STEP;
        double[] change = function.apply(moved);
        moved[j] = x[j] - STEP;
        Vectors.combine(change, -1, function.apply(moved), change);
        Vectors.scale(change, 0.5 / STEP);
        return change;
    }
}
