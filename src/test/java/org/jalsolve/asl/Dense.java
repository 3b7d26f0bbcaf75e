package org.jalsolve.asl;

import java.util.Arrays;
import org.jalsolve.problem.Evaluator;
import org.jalsolve.problem.Pattern;

/** An evaluator's results as plain arrays, with matrices written out row after row. */
final class Dense {
    private Dense() {}

    static double[] of(double... values) {
        return values;
    }

    static double[] undefined(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    static double objective(Evaluator model, double... x) {
        return model.values(x, new double[model.jacobianPattern().rows()]);
    }

    static double[] rows(Evaluator model, double... x) {
        double[] c = new double[model.jacobianPattern().rows()];
        model.values(x, c);
        return c;
    }

    static double[] gradient(Evaluator model, double... x) {
        double[] gradient = undefined(x.length);
        model.derivatives(x, gradient, new double[model.jacobianPattern().size()]);
        return gradient;
    }

    static double[] jacobian(Evaluator model, double... x) {
        double[] entries = new double[model.jacobianPattern().size()];
        model.derivatives(x, new double[x.length], entries);
        return spread(model.jacobianPattern(), entries);
    }

    /** The Hessian's lower triangle, with zeros above it. */
    static double[] hessian(Evaluator model, double[] x, double objectiveWeight, double... y) {
        Pattern lower = model.hessianPattern().lower();
        double[] entries = new double[lower.size()];
        model.hessian(x, objectiveWeight, y, entries);
        return spread(lower, entries);
    }

    private static double[] spread(Pattern pattern, double[] entries) {
        double[] matrix = new double[pattern.rows() * pattern.columns()];
        for (int i = 0; i < pattern.rows(); i++) {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                matrix[i * pattern.columns() + pattern.index()[p]] += entries[p];
            }
        }
        return matrix;
    }
}
