package org.jalsolve.kkt;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static org.jalsolve.support.Vectors.larger;

import java.util.Arrays;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Scaling;
import org.jalsolve.result.Errors;
import org.jalsolve.support.Vectors;

/**
 * Measures the {@link Errors} of x and y on the user's own model: slacks, bound multipliers and
 * scaling play no part. A multiplier of the wrong sign for a one-sided row counts as 0, and every
 * residual is first reduced by what rounding x and y alone would explain. With r = ∇f + J'y:
 *
 * <ul>
 *   <li><b>violation</b>: the largest excess of a row over its bound, relative to max(1, |bound|);
 *   <li><b>stationarity</b>: the largest |r_j| or |y_i|, times the relative distance, up to 1, to the
 *       bound that it pushes against. r_j is judged against the size of its own terms, so that one
 *       huge cost hides nothing, and never against more than |∇f|;
 *   <li><b>gap</b>: the sum of those multipliers times the absolute distances, relative to
 *       max(1, |f|). It estimates the error in the objective.
 * </ul>
 */
public final class KktMeasure {
    /** Rounding noise relative to the size of a sum's terms: about twenty units in the last place. */
    private static final double ROUNDING = 4e-15;

    /** Only below this stationarity is the gap worth the pass over the Hessian that sharpens it. */
    private static final double NEARLY_STATIONARY = 1e-4;

    private final ScaledProblem problem;

    /** An approximate Hessian can be far too large in some directions, so it excuses no error. */
    private final boolean trustsHessian;

    private final double[] multipliers;
    private final double[] residual;
    private final double[] terms;
    private final double[] gradientNoise;
    private final double[] rowNoise;
    private final double[] curvature;

    public KktMeasure(ScaledProblem problem) {
        this.problem = problem;
        trustsHessian = problem.source().evaluator().isHessianExact();
        multipliers = new double[problem.m()];
        residual = new double[problem.n()];
        terms = new double[problem.n()];
        gradientNoise = new double[problem.n()];
        rowNoise = new double[problem.m()];
        curvature = new double[problem.n()];
    }

    /** The errors at the point where the problem's derivatives and Hessian were last taken. */
    public Errors measure(Point at, double[] y) {
        if (!Vectors.allFinite(at.x)) {
            return Errors.UNKNOWN;
        }
        keepValidSigns(y);
        findResidualsAndNoise(at);
        double violation = violation(at);
        if (problem.source().goal() == Problem.Goal.SATISFY) {
            return new Errors(violation, 0, 0);
        }
        double stationarity = stationarity(at);
        if (trustsHessian && stationarity <= NEARLY_STATIONARY) {
            problem.hessian().rowSizes(curvature);
        } else {
            Arrays.fill(curvature, 0);
        }
        return new Errors(violation, stationarity, gap(at));
    }

    /** The scaled multipliers that the last measurement judged. */
    public double[] multipliers() {
        return multipliers;
    }

    /** The scaled rounding noise in each entry of r, at the last measurement. */
    public double[] gradientNoise() {
        return gradientNoise;
    }

    /** The scaled rounding noise in each row, at the last measurement. */
    public double[] rowNoise() {
        return rowNoise;
    }

    private void keepValidSigns(double[] y) {
        boolean needed = problem.source().goal() != Problem.Goal.SATISFY;
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = needed && Double.isFinite(problem.rows().against(i, -y[i])) ? y[i] : 0;
        }
    }

    private void findResidualsAndNoise(Point at) {
        int[] start = problem.jacobianPattern().start();
        int[] index = problem.jacobianPattern().index();
        double[] jacobian = problem.jacobian();
        Vectors.copy(problem.gradient(), residual);
        Arrays.fill(terms, 0);
        for (int i = 0; i < multipliers.length; i++) {
            double size = 0;
            for (int p = start[i]; p < start[i + 1]; p++) {
                double term = jacobian[p] * multipliers[i];
                residual[index[p]] += term;
                terms[index[p]] += abs(term);
                size += abs(jacobian[p] * at.x[index[p]]);
            }
            rowNoise[i] = noise(size);
        }
        if (trustsHessian) {
            problem.hessian().absoluteTimes(at.x, gradientNoise);
        } else {
            Arrays.fill(gradientNoise, 0);
        }
        for (int j = 0; j < residual.length; j++) {
            gradientNoise[j] = noise(gradientNoise[j] + terms[j]);
            residual[j] = Math.copySign(max(0, abs(residual[j]) - gradientNoise[j]), residual[j]);
        }
    }

    /** A sum that overflows excuses nothing. */
    private static double noise(double size) {
        return Double.isFinite(size) ? ROUNDING * size : 0;
    }

    private double violation(Point at) {
        double[] unit = problem.scaling().rows();
        double worst = 0;
        for (int i = 0; i < unit.length; i++) {
            double nearest = problem.rows().nearest(i, at.c[i]);
            worst = larger(worst, (abs(at.c[i] - nearest) - rowNoise[i]) / max(unit[i], abs(nearest)));
        }
        return worst;
    }

    private double stationarity(Point at) {
        Scaling scaling = problem.scaling();
        double[] gradient = problem.gradient();
        double ceiling = 1;
        for (int j = 0; j < gradient.length; j++) {
            ceiling = larger(ceiling, abs(gradient[j]) * scaling.variables()[j] / scaling.objective());
        }
        double worst = 0;
        for (int j = 0; j < gradient.length; j++) {
            double toUser = scaling.variables()[j] / scaling.objective();
            double size = Vectors.clamp((abs(gradient[j]) + terms[j]) * toUser, 1, ceiling);
            double slack = relativeSlack(problem.variables(), j, residual[j], at.x[j], scaling.variables()[j]);
            worst = larger(worst, abs(residual[j]) * toUser * slack / size);
        }
        for (int i = 0; i < multipliers.length; i++) {
            if (!problem.rows().isEquality(i)) {
                double slack = relativeSlack(problem.rows(), i, -multipliers[i], at.c[i], scaling.rows()[i]);
                worst = larger(worst, abs(multipliers[i]) * scaling.rows()[i] / scaling.objective() * slack / ceiling);
            }
        }
        return worst;
    }

    private double gap(Point at) {
        double sum = 0;
        for (int j = 0; j < residual.length; j++) {
            double bound = problem.variables().against(j, residual[j]);
            if (residual[j] != 0) {
                // The slope lasts to the bound, or without one over the variable's own size, unless curvature ends it
                // sooner.
                double distance = Double.isFinite(bound) ? abs(at.x[j] - bound) - ROUNDING * abs(bound) : abs(at.x[j]);
                sum += abs(residual[j]) * max(0, min(distance, abs(residual[j]) / curvature[j]));
            }
        }
        for (int i = 0; i < multipliers.length; i++) {
            if (multipliers[i] != 0) {
                double distance = abs(at.c[i] - problem.rows().against(i, -multipliers[i])) - rowNoise[i];
                sum += abs(multipliers[i]) * max(0, distance);
            }
        }
        return sum / max(problem.scaling().objective(), abs(at.f));
    }

    private static double relativeSlack(Bounds bounds, int k, double slope, double value, double unit) {
        double bound = bounds.against(k, slope);
        double slack = slope > 0 ? value - bound : bound - value;
        return Double.isInfinite(bound) ? 1 : Vectors.clamp(slack / max(unit, abs(bound)), 0, 1);
    }
}
