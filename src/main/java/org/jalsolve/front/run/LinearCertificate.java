package org.jalsolve.front.run;

import static java.lang.Math.abs;

import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/**
 * Farkas's certificate: weights on linear rows whose sum no point within the bounds can satisfy. Coefficients cancel only
 * up to rounding, so this is no proof in exact arithmetic.
 */
final class LinearCertificate {
    /** A sum below this share of its terms has cancelled. */
    private static final double CANCELLED = 1e-6;

    /** A row takes no part if its weighted excess and slack are below this share of the largest excess. */
    private static final double NEGLIGIBLE = 1e-7;

    private LinearCertificate() {}

    /** Whether the multipliers of an infeasible point are such weights. If all rows are linear, any local minimum of the violation is global. */
    static boolean holds(Functions functions, Bounds variables, Bounds rows, Solution at) {
        if (areAllLinear(functions)) {
            return true;
        }
        double[] margins = new double[rows.size()];
        for (int i = 0; i < margins.length; i++) {
            margins[i] = at.y()[i] == 0 ? 0 : at.y()[i] * (at.rows()[i] - rows.against(i, -at.y()[i]));
        }
        double least = NEGLIGIBLE * Vectors.normInf(margins);
        Pattern linear = functions.linear();
        double[] sums = new double[variables.size()];
        double[] terms = new double[variables.size()];
        double margin = 0;
        for (int i = 0; i < margins.length; i++) {
            if (functions.graph().isConstant(functions.roots()[i]) && abs(margins[i]) > least) {
                margin += margins[i];
                for (int p = linear.start()[i]; p < linear.start()[i + 1]; p++) {
                    sums[linear.index()[p]] += at.y()[i] * functions.coefficients()[p];
                    terms[linear.index()[p]] += abs(at.y()[i] * functions.coefficients()[p]);
                }
            }
        }
        double gain = 0;
        for (int j = 0; j < sums.length; j++) {
            double x = at.x()[j];
            gain += abs(sums[j]) * abs(abs(sums[j]) <= CANCELLED * terms[j] ? x : x - variables.against(j, sums[j]));
        }
        return gain < margin / 2;
    }

    private static boolean areAllLinear(Functions functions) {
        for (int i = 0; i < functions.m(); i++) {
            if (!functions.graph().isConstant(functions.roots()[i])) {
                return false;
            }
        }
        return true;
    }
}
