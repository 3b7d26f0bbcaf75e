package org.jalsolve.solve.evidence;

import static java.lang.Math.abs;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** Moves a far point onto the rows by Kaczmarz's method, with each variable moving in proportion to its own size. */
final class Projection {
    /** A row holds if its excess is below this share of its terms. */
    private static final double HELD = 1e-13;

    /** A fixed variable is exact, so its term counts only for its rounding. */
    private static final double FIXED_SHARE = 2 * Vectors.EPSILON / HELD;

    /** A row or a variable within this share of a bound is on it, and a smaller slope is level. */
    private static final double TOUCHING = 1e-9;

    private static final int LINEARISATIONS = 12;
    private static final int SWEEPS = 40;

    /** A quick projection gives up once the sweeps of so many linearisations in a row have not halved what the rows lack. */
    private static final int MOST_STALLS = 2;

    private final Problem problem;
    private final Pattern pattern;
    private final double[] rows;
    private final double[] gradient;
    private final double[] jacobian;

    /** Of the current linearisation: the size of each row's terms, and the move of each entry that raises its row by that much. */
    private final double[] rowTerms;

    private final double[] unitMoves;
    private double cost;

    Projection(Problem problem) {
        this.problem = problem;
        pattern = problem.evaluator().jacobianPattern();
        rows = new double[problem.m()];
        gradient = new double[problem.n()];
        jacobian = new double[pattern.size()];
        rowTerms = new double[problem.m()];
        unitMoves = new double[pattern.size()];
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
        return project(x, LINEARISATIONS);
    }

    /** The same, for a caller who claims nothing if it fails. */
    double projectQuickly(double[] x) {
        return project(x, MOST_STALLS);
    }

    private double project(double[] x, int mostStalls) {
        int stalls = 0;
        for (int round = 0; round < LINEARISATIONS && stalls < mostStalls && isDefined(); round++) {
            problem.evaluator().derivatives(x, gradient, jacobian);
            for (int i = 0; i < rows.length; i++) {
                weigh(i, x);
            }
            double[] move = new double[x.length];
            double first = sweep(x, move);
            if (first == 0) {
                return cost;
            }
            double left = first;
            for (int sweeps = 1; sweeps < SWEEPS && left != 0; sweeps++) {
                left = sweep(x, move);
            }
            stalls = left > first / 2 ? stalls + 1 : 0;
            Vectors.combine(x, 1, move, x);
            evaluate(x);
        }
        return Double.NaN;
    }

    /** Adds to the move what each linearised row lacks, and returns the largest lack as a share of its row's terms. */
    private double sweep(double[] x, double[] move) {
        double largest = 0;
        for (int i = 0; i < rows.length; i++) {
            double value = rows[i] + pattern.rowTimes(i, jacobian, move);
            double lack = problem.rows().nearest(i, value) - value;
            double terms = rowTerms[i];
            if (lack != 0 && !(abs(lack) <= HELD * terms && Double.isFinite(terms))) {
                largest = Math.max(largest, Double.isFinite(terms) ? abs(lack) / terms : Double.NaN);
                mend(i, lack / terms, x, move);
            }
        }
        return largest;
    }

    private void weigh(int i, double[] x) {
        double terms = terms(i, x);
        double squares = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            int j = pattern.index()[p];
            unitMoves[p] = problem.variables().isEquality(j) ? 0 : jacobian[p] * x[j] / terms;
            squares += unitMoves[p] * unitMoves[p];
        }
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            unitMoves[p] *= unitMoves[p] == 0 ? 0 : x[pattern.index()[p]] / squares;
        }
        rowTerms[i] = terms;
    }

    private void mend(int i, double share, double[] x, double[] move) {
        double[] lower = problem.variables().lower();
        double[] upper = problem.variables().upper();
        int[] index = pattern.index();
        for (int p = pattern.start()[i], end = pattern.start()[i + 1]; p < end; p++) {
            int j = index[p];
            move[j] = Vectors.clamp(move[j] + share * unitMoves[p], lower[j] - x[j], upper[j] - x[j]);
        }
    }

    private double terms(int i, double[] x) {
        double sum = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            int j = pattern.index()[p];
            sum += abs(jacobian[p] * x[j]) * (problem.variables().isEquality(j) ? FIXED_SHARE : 1);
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
        for (int j = 0; j < x.length; j++) {
            double way = x[j] - from[j];
            if (abs(way) > TOUCHING * abs(x[j])
                    && Double.isFinite(problem.variables().against(j, -way))) {
                return true;
            }
        }
        return hasRowAhead(from, x);
    }

    /** Whether the cost owes half of its fall on that way to variables that are heading for a bound. */
    boolean fallsTowardsBounds(double[] from, double[] x, double fall) {
        double owed = 0;
        for (int j = 0; j < x.length; j++) {
            double way = x[j] - from[j];
            owed -= Double.isFinite(problem.variables().against(j, -way))
                    ? problem.goal().sign() * gradient[j] * way
                    : 0;
        }
        return owed > fall / 2;
    }

    boolean hasRowAhead(double[] from, double[] x) {
        double[] way = new double[x.length];
        Vectors.combine(x, -1, from, way);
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
