package org.jalsolve.solve.engine.newton;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;

/**
 * The equalities' square Jacobian A at an iterate, in the units of that iterate, and its factors. Steps solve
 *
 * <pre>
 * [ ε   A' ] [ d ]   [  0 ]
 * [ A  -ε  ] [ w ] = [ -r ]
 * </pre>
 *
 * which is Newton's step if A is regular, and otherwise the shortest step that lowers |r| most.
 */
final class Linearisation {
    /** ε is the root of 1/ρ, and leaves alone every singular value above itself. */
    private static final double EPSILON = 1e-11;

    /** The diagonal of an inequality, which takes no part. */
    private static final double LEFT_OUT = 1e30;

    /** An entry below this says nothing about its variable's size, which then counts as the second figure. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final double SIZE_OF_NEGLIGIBLE = 1e-4;

    /** The column of a trace is scaled up by at most this, so that ε does not take it for a 0. */
    private static final double LARGEST_STRETCH = 1e6;

    private final Context context;
    private final ScaledProblem problem;
    private final double[] firstSizes;

    /** A variable's unit is its size times its column's stretch. */
    private final double[] units;

    private final double[] stretches;
    private final double[] weights;
    private final double[] entries;
    private final double[] primal;
    private final double[] dual;
    private final double[] work;

    Linearisation(Context context, ScaledProblem problem, double[] start) {
        this.context = context;
        this.problem = problem;
        firstSizes = start.clone();
        units = new double[problem.n()];
        stretches = new double[problem.n()];
        weights = new double[problem.m()];
        entries = new double[problem.jacobianPattern().size()];
        primal = new double[problem.n()];
        dual = new double[problem.m()];
        work = new double[problem.m()];
    }

    /** Takes the problem's current Jacobian. A variable's size is the larger of those now and at the start. */
    boolean factorise(Point at) {
        for (int j = 0; j < units.length; j++) {
            double size = max(abs(at.x[j]), abs(firstSizes[j]));
            units[j] = size > NEGLIGIBLE ? size : SIZE_OF_NEGLIGIBLE;
        }
        scaleRows();
        stretchColumns();
        Arrays.fill(primal, EPSILON);
        return factorise(EPSILON);
    }

    private void scaleRows() {
        Pattern pattern = problem.jacobianPattern();
        for (int i = 0; i < weights.length; i++) {
            double largest = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                entries[p] = problem.jacobian()[p] * units[pattern.index()[p]];
                largest = Vectors.larger(largest, abs(entries[p]));
            }
            weights[i] = largest > 1e-300 ? 1 / largest : 1;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                entries[p] *= weights[i];
            }
        }
    }

    private void stretchColumns() {
        int[] columns = problem.jacobianPattern().index();
        Arrays.fill(stretches, 0);
        for (int p = 0; p < entries.length; p++) {
            stretches[columns[p]] = Vectors.larger(stretches[columns[p]], abs(entries[p]));
        }
        for (int j = 0; j < units.length; j++) {
            stretches[j] = stretches[j] > 0 ? Math.min(LARGEST_STRETCH, 1 / stretches[j]) : 1;
            units[j] *= stretches[j];
        }
        for (int p = 0; p < entries.length; p++) {
            entries[p] *= stretches[columns[p]];
        }
    }

    /** Factorises again, for Levenberg and Marquardt's steps: they leave out the singular values below this ε. */
    boolean damp(double epsilon) {
        Arrays.setAll(primal, j -> epsilon * stretches[j] * stretches[j]);
        return factorise(epsilon);
    }

    private boolean factorise(double epsilon) {
        Arrays.setAll(dual, i -> problem.rows().isEquality(i) ? epsilon : LEFT_OUT);
        return context.system().factorise(context, new double[0], entries, primal, dual);
    }

    /** The factors of the rows in r. The next factorisation changes them. */
    double[] weights() {
        return weights;
    }

    /** The length of the residual at a point, with these factors of the rows. */
    double residualNorm(Point point, double[] factors) {
        setResidual(point, factors);
        return Vectors.norm2(work);
    }

    /** Sets the step in x that removes a point's residual, and returns its length in the variables' sizes. */
    double step(Point point, double[] dx) {
        setResidual(point, weights);
        Arrays.fill(dx, 0);
        context.system().solve(context, dx, work);
        double squares = 0;
        for (int j = 0; j < dx.length; j++) {
            squares += dx[j] * stretches[j] * dx[j] * stretches[j];
            dx[j] *= units[j];
        }
        return Math.sqrt(squares);
    }

    private void setResidual(Point point, double[] factors) {
        for (int i = 0; i < work.length; i++) {
            work[i] = factors[i] * (problem.rows().nearest(i, point.c[i]) - point.c[i]);
        }
    }

    /** Sets the multipliers that come nearest to making the Lagrangian stationary. A second pass removes what ε has left. */
    void multipliers(double[] y) {
        double[] residual = new double[units.length];
        Arrays.fill(y, 0);
        for (int pass = 0; pass < 2; pass++) {
            problem.lagrangianGradient(y, residual);
            Arrays.setAll(residual, j -> -units[j] * residual[j]);
            Arrays.fill(work, 0);
            context.system().solve(context, residual, work);
            Arrays.setAll(y, i -> problem.rows().isEquality(i) ? y[i] + work[i] * weights[i] : 0);
        }
    }

    /** Whether no direction keeps all the rows: the system then magnifies some part of a random vector by 1/ε. */
    boolean isRegular() {
        return magnification() < 1e-3;
    }

    /** Whether the least singular value seems to be above this, and above 1e-7. */
    boolean isFarFromSingular(double least) {
        return EPSILON / Math.sqrt(magnification()) > max(least, 1e-7);
    }

    /** About (ε/σ)², for the least singular value σ. */
    private double magnification() {
        double[] probe = new SplittableRandom(1).doubles(units.length, 0.5, 1).toArray();
        Arrays.fill(work, 0);
        context.system().solve(context, probe, work);
        return EPSILON * Vectors.normInf(probe);
    }

    /** Whether these multipliers cancel most of the problem's current gradient. */
    boolean balances(double[] y) {
        double[] residual = new double[units.length];
        problem.lagrangianGradient(y, residual);
        double left = 0;
        double slope = 0;
        for (int j = 0; j < units.length; j++) {
            left = max(left, abs(residual[j]) * units[j] / stretches[j]);
            slope = max(slope, abs(problem.gradient()[j]) * units[j] / stretches[j]);
        }
        return left <= slope / 10 || slope == 0;
    }
}
