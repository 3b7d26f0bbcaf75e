package org.jalsolve.solve.engine.newton;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;

/**
 * The rows' Jacobian A at an iterate, in the units of that iterate, and its factors. Steps solve
 *
 * <pre>
 * [ ε   A' ] [ d ]   [  0 ]
 * [ A  -ε  ] [ w ] = [ -r ]
 * </pre>
 *
 * which is Newton's step if A is square and regular, and otherwise the shortest step that lowers |r| most.
 */
final class Linearisation {
    /** ε is the root of 1/ρ, and leaves alone every singular value above itself. */
    private static final double EPSILON = 1e-11;

    /** The diagonal of a row that holds with room to spare, and so takes no part. */
    private static final double LEFT_OUT = 1e30;

    /** An entry below this says nothing about its variable's size, which then counts as the second figure. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final double SIZE_OF_NEGLIGIBLE = 1e-4;

    /** With variables to spare, one near a bound has its room as its unit, down to this share, and so moves little. */
    private static final double LEAST_ROOM = 1e-4;

    private final Context context;
    private final ScaledProblem problem;
    private final double[] firstSizes;
    private final double[] units;
    private final double[] weights;
    private final double[] entries;

    /** Only the product of the two diagonals matters. With variables to spare, 1 and ε² need no pivoting. */
    private final double shift;

    private final double[] primal;
    private final double[] dual;
    private final double[] work;

    Linearisation(Context context, ScaledProblem problem, double[] start) {
        this.context = context;
        this.problem = problem;
        firstSizes = start.clone();
        units = new double[problem.n()];
        weights = new double[problem.m()];
        entries = new double[problem.jacobianPattern().size()];
        shift = context.problem().degreesOfFreedom() > 0 ? 1 : EPSILON;
        primal = Vectors.filled(problem.n(), shift);
        dual = new double[problem.m()];
        work = new double[problem.m()];
    }

    /** Takes the problem's current Jacobian. A variable's unit is the larger of its sizes now and at the start. */
    boolean factorise(Point at, boolean isSquare) {
        for (int j = 0; j < units.length; j++) {
            double size = max(abs(at.x[j]), abs(firstSizes[j]));
            units[j] = size > NEGLIGIBLE ? size : SIZE_OF_NEGLIGIBLE;
            if (!isSquare) {
                double room = min(
                        at.x[j] - problem.variables().lower()[j],
                        problem.variables().upper()[j] - at.x[j]);
                units[j] = min(units[j], max(room, LEAST_ROOM * units[j]));
            }
        }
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
            boolean takesPart =
                    problem.rows().isEquality(i) || (!isSquare && problem.rows().excess(i, at.c[i]) > 0);
            dual[i] = takesPart ? EPSILON * EPSILON / shift : LEFT_OUT;
        }
        return context.system().factorise(context, new double[0], entries, primal, dual);
    }

    /** The length of the scaled residual r at a point. */
    double residualNorm(Point point) {
        setResidual(point);
        return Vectors.norm2(work);
    }

    /** Sets the step in x that removes a point's residual, and returns its length in units. */
    double step(Point point, double[] dx) {
        setResidual(point);
        Arrays.fill(dx, 0);
        context.system().solve(context, dx, work);
        double length = Vectors.norm2(dx);
        for (int j = 0; j < dx.length; j++) {
            dx[j] *= units[j];
        }
        return length;
    }

    private void setResidual(Point point) {
        for (int i = 0; i < work.length; i++) {
            work[i] = weights[i] * (problem.rows().nearest(i, point.c[i]) - point.c[i]);
        }
    }

    /** Sets the multipliers that come nearest to making the Lagrangian stationary. */
    void multipliers(double[] y) {
        double[] gradient = new double[units.length];
        for (int j = 0; j < units.length; j++) {
            gradient[j] = -units[j] * problem.gradient()[j];
        }
        Arrays.fill(y, 0);
        context.system().solve(context, gradient, y);
        for (int i = 0; i < y.length; i++) {
            y[i] = dual[i] == LEFT_OUT ? 0 : y[i] * weights[i];
        }
    }

    /** Whether no direction keeps all the rows: the system then magnifies some part of a random vector by 1/ε. */
    boolean isRegular() {
        double[] probe = new SplittableRandom(1).doubles(units.length, 0.5, 1).toArray();
        Arrays.fill(work, 0);
        context.system().solve(context, probe, work);
        return EPSILON * Vectors.normInf(probe) < 1e-3;
    }

    /** Whether these multipliers cancel most of the problem's current gradient. */
    boolean balances(double[] y) {
        double[] residual = new double[units.length];
        problem.lagrangianGradient(y, residual);
        double left = 0;
        double slope = 0;
        for (int j = 0; j < units.length; j++) {
            left = max(left, abs(residual[j]) * units[j]);
            slope = max(slope, abs(problem.gradient()[j]) * units[j]);
        }
        return left <= slope / 10 || slope == 0;
    }
}
