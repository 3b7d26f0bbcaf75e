package org.jalsolve.presolve;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Problem;
import org.jalsolve.result.Solution;
import org.jalsolve.support.Pattern;
import org.jalsolve.support.Vectors;

/** Measures how well a restored point satisfies the model that was presolved. It needs no second derivatives. */
public final class Residuals {
    /** Rounding noise relative to the size of a row's terms, as the stopping test allows it. */
    private static final double ROUNDING = 4e-15;

    private Residuals() {}

    /**
     * The largest relative violation of a row, or infinity if a row or the objective is undefined.
     *
     * @param harmless above this violation, the Jacobian is evaluated and what rounding explains is taken off
     */
    public static double violation(Problem whole, Solution at, double harmless) {
        if (!Double.isFinite(at.objective()) || !Vectors.allFinite(at.rows())) {
            return Double.POSITIVE_INFINITY;
        }
        double plain = whole.rows().violation(at.rows());
        return plain <= harmless ? plain : beyondRounding(whole, at);
    }

    private static double beyondRounding(Problem whole, Solution at) {
        Pattern pattern = whole.evaluator().jacobianPattern();
        double[] jacobian = new double[pattern.size()];
        whole.evaluator().derivatives(at.x(), new double[whole.n()], jacobian);
        Bounds rows = whole.rows();
        double worst = 0;
        for (int i = 0; i < whole.m(); i++) {
            double noise = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                double term = abs(jacobian[p] * at.x()[pattern.index()[p]]);
                noise += Double.isFinite(term) ? ROUNDING * term : 0;
            }
            double value = at.rows()[i];
            worst = max(worst, (rows.excess(i, value) - noise) / max(1, abs(rows.nearest(i, value))));
        }
        return worst;
    }
}
