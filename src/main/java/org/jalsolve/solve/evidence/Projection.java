package org.jalsolve.solve.evidence;

import static java.lang.Math.abs;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** Moves a far point onto the rows by Kaczmarz's method, with each variable moving in proportion to its own size. */
final class Projection {
    /** A row holds if its excess is below this share of its terms. */
    private static final double HELD = 1e-13;

    /** A row or a variable within this share of a bound is on it, and a smaller slope is level. */
    private static final double TOUCHING = 1e-9;

    private static final int LINEARISATIONS = 12;
    private static final int SWEEPS = 40;

    private final Problem problem;
    private final Pattern pattern;
    private final double[] rows;
    private final double[] gradient;
    private final double[] jacobian;
    private double cost;

    Projection(Problem problem) {
        this.problem = problem;
        pattern = problem.evaluator().jacobianPattern();
        rows = new double[problem.m()];
        gradient = new double[problem.n()];
        jacobian = new double[pattern.size()];
    }

    /** The cost at x. */
    double evaluate(double[] x) {
        cost = problem.goal().sign() * problem.evaluator().values(x, rows);
        return cost;
    }

    boolean isDefined() {
        return Double.isFinite(cost) && Vectors.allFinite(rows);
    }

    boolean rowsHoldPlainly() {
        return problem.rows().violation(rows) == 0;
    }

    /** Moves the point that was last evaluated until the rows hold, and returns its cost; or NaN if they do not. */
    double project(double[] x) {
        for (int round = 0; round < LINEARISATIONS && isDefined(); round++) {
            problem.evaluator().derivatives(x, gradient, jacobian);
            double[] move = new double[x.length];
            int sweeps = 0;
            while (sweeps < SWEEPS && sweep(x, move)) {
                sweeps++;
            }
            if (sweeps == 0) {
                return cost;
            }
            Vectors.combine(x, 1, move, x);
            evaluate(x);
        }
        return Double.NaN;
    }

    /** Adds to the move what each linearised row lacks, and tells whether any lacked something. */
    private boolean sweep(double[] x, double[] move) {
        boolean moved = false;
        for (int i = 0; i < rows.length; i++) {
            double value = rows[i] + pattern.rowTimes(i, jacobian, move);
            double lack = problem.rows().nearest(i, value) - value;
            double terms = lack == 0 ? 0 : terms(i, x);
            if (lack != 0 && !(abs(lack) <= HELD * terms && Double.isFinite(terms))) {
                moved = true;
                mend(i, lack / terms, terms, x, move);
            }
        }
        return moved;
    }

    private void mend(int i, double share, double terms, double[] x, double[] move) {
        Bounds bounds = problem.variables();
        double squares = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            double part = jacobian[p] * x[pattern.index()[p]] / terms;
            squares += part * part;
        }
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            int j = pattern.index()[p];
            double wanted = move[j] + share * x[j] * (jacobian[p] * x[j] / terms) / squares;
            move[j] = Vectors.clamp(wanted, bounds.lower()[j] - x[j], bounds.upper()[j] - x[j]);
        }
    }

    private double terms(int i, double[] x) {
        double sum = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            sum += abs(jacobian[p] * x[pattern.index()[p]]);
        }
        return sum;
    }

    /** The size of the cost's terms at the point that was last projected. */
    double costTerms(double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += abs(gradient[j] * x[j]);
        }
        return Double.isFinite(sum) ? sum : 0;
    }

    /** Whether a variable or a row, on the way to the point that was last projected, is heading for a bound. */
    boolean hasBoundAhead(double[] from, double[] x) {
        double[] way = new double[x.length];
        Vectors.combine(x, -1, from, way);
        for (int j = 0; j < x.length; j++) {
            if (abs(way[j]) > TOUCHING * abs(x[j])
                    && Double.isFinite(problem.variables().against(j, -way[j]))) {
                return true;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            double slope = pattern.rowTimes(i, jacobian, way);
            double room = abs(problem.rows().against(i, -slope) - rows[i]);
            if (abs(slope) > TOUCHING * terms(i, way) && Double.isFinite(room) && room > TOUCHING * terms(i, x)) {
                return true;
            }
        }
        return false;
    }
}
