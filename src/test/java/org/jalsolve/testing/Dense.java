package org.jalsolve.testing;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;

/** An evaluator's results as plain arrays, with matrices written out row after row. */
public final class Dense {
    private Dense() {}

    public static double[] of(double... values) {
        return values;
    }

    public static double[] undefined(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public static double objective(Evaluator model, double... x) {
        return model.values(x, new double[model.jacobianPattern().rows()]);
    }

    public static double[] rows(Evaluator model, double... x) {
        double[] c = new double[model.jacobianPattern().rows()];
        model.values(x, c);
        return c;
    }

    public static double[] gradient(Evaluator model, double... x) {
        double[] gradient = undefined(x.length);
        model.derivatives(x, gradient, new double[model.jacobianPattern().size()]);
        return gradient;
    }

    public static double[] jacobian(Evaluator model, double... x) {
        double[] entries = new double[model.jacobianPattern().size()];
        model.derivatives(x, new double[x.length], entries);
        return spread(model.jacobianPattern(), entries);
    }

    /** The Hessian's lower triangle, with zeros above it. */
    public static double[] hessian(Evaluator model, double[] x, double objectiveWeight, double... y) {
        HessianPattern pattern = model.hessianPattern();
        double[] entries = undefined(pattern.lower().size());
        model.hessian(x, objectiveWeight, y, entries);
        if (pattern.links() == 0) {
            return spread(pattern.lower(), entries);
        }
        int n = pattern.variables();
        double[] matrix = symmetric(pattern, entries).getDDRM().getData();
        for (int i = 0; i < n; i++) {
            Arrays.fill(matrix, i * n + i + 1, (i + 1) * n, 0);
        }
        return matrix;
    }

    /** The whole Hessian, which with links is the Schur complement of their border. */
    public static SimpleMatrix symmetric(HessianPattern pattern, double[] entries) {
        int n = pattern.variables();
        int order = pattern.lower().rows();
        SimpleMatrix lower = new SimpleMatrix(order, order, true, spread(pattern.lower(), entries));
        SimpleMatrix whole = lower.plus(lower.transpose());
        for (int i = 0; i < order; i++) {
            whole.set(i, i, lower.get(i, i));
        }
        if (order == n) {
            return whole;
        }
        SimpleMatrix border = whole.extractMatrix(n, order, 0, n);
        SimpleMatrix corner = whole.extractMatrix(n, order, n, order);
        return whole.extractMatrix(0, n, 0, n).minus(border.transpose().mult(corner.solve(border)));
    }

    public static double[] spread(Pattern pattern, double[] entries) {
        double[] matrix = new double[pattern.rows() * pattern.columns()];
        for (int i = 0; i < pattern.rows(); i++) {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                matrix[i * pattern.columns() + pattern.index()[p]] += entries[p];
            }
        }
        return matrix;
    }
}
