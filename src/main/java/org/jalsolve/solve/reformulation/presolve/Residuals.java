package org.jalsolve.solve.reformulation.presolve;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.result.Solution;

/** Measures how well a restored point satisfies the model that was presolved. It needs no second derivatives. */
public final class Residuals {

    private Residuals() {}

    /**
     * The largest relative violation of a row, or infinity if a row or the objective is undefined.
     *
     * @param harmless above this violation, the Jacobian is evaluated and what rounding explains is taken off
     * @param mostExcess an absolute excess counts as a harmless violation times its ratio to this
     */
    public static double violation(Problem whole, Solution at, double harmless, double mostExcess) {
        if (!Double.isFinite(at.objective()) || !Vectors.allFinite(at.rows())) {
            return Double.POSITIVE_INFINITY;
        }
        double most = Double.isFinite(mostExcess) ? mostExcess / harmless : mostExcess;
        double plain = largest(whole.rows(), at.rows(), new double[whole.m()], most);
        return plain <= harmless ? plain : largest(whole.rows(), at.rows(), noise(whole, at.x()), most);
    }

    /** The largest absolute violation of the rows c at x, less what rounding explains. */
    public static double excess(Problem whole, double[] x, double[] c) {
        return largest(whole.rows(), c, noise(whole, x), 1);
    }

    private static double largest(Bounds rows, double[] values, double[] noise, double mostSize) {
        double worst = 0;
        for (int i = 0; i < values.length; i++) {
            worst = max(
                    worst,
                    (rows.excess(i, values[i]) - noise[i]) / min(mostSize, max(1, abs(rows.nearest(i, values[i])))));
        }
        return worst;
    }

    private static double[] noise(Problem whole, double[] x) {
        Pattern pattern = whole.evaluator().jacobianPattern();
        double[] jacobian = new double[pattern.size()];
        whole.evaluator().derivatives(x, new double[whole.n()], jacobian);
        double[] noise = new double[whole.m()];
        for (int i = 0; i < noise.length; i++) {
            double terms = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                double term = abs(jacobian[p] * x[pattern.index()[p]]);
                terms += Double.isFinite(term) ? term : 0;
            }
            noise[i] = KktMeasure.rowNoise(terms, 1);
        }
        return noise;
    }
}
