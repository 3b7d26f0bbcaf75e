package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** Finds a unit for each item, in which the rows of the KKT matrix all have about the size 1, and so does the cost. */
final class Equilibration {
    private static final int PASSES = 10;

    private Equilibration() {}

    /** Ruiz's method in the 1-norm, which needs only products with |H| and |J|. */
    static double[] units(QuadraticModel model) {
        int n = model.n;
        Pattern pattern = model.jacobianPattern();
        double[] magnitudes = Arrays.stream(model.jacobian).map(Math::abs).toArray();
        double root = sqrt(typicalCurvature(model));
        double[] ofVariables = Vectors.filled(n, 1 / root);
        double[] ofRows = Vectors.filled(model.size - n, root);
        double[] columnSums = new double[n];
        for (int pass = 0; pass < PASSES; pass++) {
            model.hessian.absoluteTimes(ofVariables, columnSums);
            pattern.addTransposeTimes(magnitudes, ofRows, columnSums);
            for (int i = 0; i < ofRows.length; i++) {
                ofRows[i] = balanced(ofRows[i], pattern.rowTimes(i, magnitudes, ofVariables));
            }
            for (int j = 0; j < n; j++) {
                ofVariables[j] = balanced(ofVariables[j], columnSums[j]);
            }
        }
        double[] units = new double[model.size];
        Arrays.setAll(units, k -> k < n ? ofVariables[k] : 1 / ofRows[k - n]);
        return units;
    }

    private static double balanced(double factor, double sum) {
        return sum > 0 ? sqrt(factor / sum) : factor;
    }

    /** A geometric mean over the variables. A slope counts too, for the sake of linear costs. */
    private static double typicalCurvature(QuadraticModel model) {
        double[] sizes = new double[model.n];
        model.hessian.rowSizes(sizes);
        return Math.exp(IntStream.range(0, model.n)
                .mapToDouble(j -> sizes[j] + abs(model.gradient[j]) / max(1, abs(model.values[j])))
                .filter(size -> size > 0)
                .map(Math::log)
                .average()
                .orElse(0));
    }
}
