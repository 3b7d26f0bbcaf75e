package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.metric.ScaledProblem;

/**
 * Mends rows that are off only by the rounding of huge terms. A Newton step cannot, since it gives most of the work to
 * variables whose last digit moves the row by more than it is off. This step holds those, and lets the others take up
 * the residual, by moves too small for any other row or for the multipliers to notice.
 */
final class LastDigits {
    /** A variable is held if its last digit moves some row by more than this many times what the row may be off. */
    private static final double COARSE = 4;

    /** A move of this share of a variable's size weighs as much as a residual of the second figure, in the user's units. */
    private static final double MOVE = 1e-10;

    private static final double RESIDUAL = 1e-9;

    /** A held variable weighs so many times more. */
    private static final double HELD = 1e20;

    private LastDigits() {}

    /** Moves the iterate, whose rows may be off by these amounts. This erases the Hessian. */
    static void mend(Context context, Subproblem sub, double[] allowed) {
        ScaledProblem problem = sub.problem;
        double[] primal = weights(problem, sub.at.x, allowed);
        double[] dual = new double[sub.m];
        double[] missing = new double[sub.m];
        for (int i = 0; i < sub.m; i++) {
            missing[i] = problem.rows().nearest(i, sub.at.c[i]) - sub.at.c[i];
            dual[i] = Math.pow(RESIDUAL * problem.scaling().rows()[i] / MOVE, 2)
                    * (missing[i] != 0 || problem.rows().isEquality(i) ? 1 : HELD);
        }
        Arrays.fill(problem.hessian().values(), 0);
        double[] v = new double[sub.unknowns.size];
        if (context.system().factorise(context, problem, primal, dual)
                && context.system().solve(context, v, missing)) {
            Vectors.combine(sub.at.x, 1, v, v);
            sub.moveTo(v, moved -> true);
        }
    }

    private static double[] weights(ScaledProblem problem, double[] x, double[] allowed) {
        Pattern pattern = problem.jacobianPattern();
        boolean[] isCoarse = new boolean[problem.n()];
        for (int i = 0; i < problem.m(); i++) {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                int j = pattern.index()[p];
                isCoarse[j] |= abs(problem.jacobian()[p]) * Math.ulp(x[j]) > COARSE * allowed[i];
            }
        }
        double[] weights = new double[problem.n()];
        Arrays.setAll(weights, j -> Math.pow(max(abs(x[j]), problem.unit(j)), -2) * (isCoarse[j] ? HELD : 1));
        return weights;
    }
}
