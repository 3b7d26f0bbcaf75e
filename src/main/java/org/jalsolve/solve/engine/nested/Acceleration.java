package org.jalsolve.solve.engine.nested;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;

/**
 * Tries to finish a solve by Newton's method on the KKT equations, as Algencan does (Birgin and Martínez,
 * Optimization Methods and Software 23, 2008). Each step holds the rows and bounds whose multiplier
 * exceeds their slack. There is no line search: the steps converge, or all of them are undone.
 */
final class Acceleration {
    /** The error of the outer loop's iterate below which Newton's method is tried. */
    static final double THRESHOLD = 1e-3;

    private static final int MOST_STEPS = 15;
    /** The steps may fail to halve the least error this many times in a row. */
    private static final int MOST_SETBACKS = 3;

    /** The diagonal of a row that is held, which allows dependent rows, and of whatever is left out of the step. */
    private static final double HELD = 1e-11;

    private static final double LEFT_OUT = 1e30;

    /** The shifts that are tried: they only mend a singular matrix, so the steps stop at clearly negative curvature. */
    private static final double[] SHIFTS = {0, 1e-9, 1e-6};

    private final NestedState sub;
    private final Point saved;
    private final Point trial;
    private final double[] savedY;
    private final double[] gradient;
    /** The step of each variable that goes to its bound; 0 for the others. */
    private final double[] toBound;

    private final boolean[] atBound;
    private final double[] primal;
    private final double[] dual;
    private final double[] dx;
    private final double[] dy;

    Acceleration(NestedState sub) {
        this.sub = sub;
        saved = new Point(sub.n, sub.m);
        trial = new Point(sub.n, sub.m);
        savedY = new double[sub.m];
        gradient = new double[sub.n];
        toBound = new double[sub.n];
        atBound = new boolean[sub.n];
        primal = new double[sub.n];
        dual = new double[sub.m];
        dx = new double[sub.n];
        dy = new double[sub.m];
    }

    /** Returns true at a solution, and otherwise leaves the iterate as it was. */
    boolean finish() {
        saved.setValues(sub.at);
        Vectors.copy(sub.y, savedY);
        double leastError = Double.POSITIVE_INFINITY;
        int setbacks = 0;
        for (int k = 0;
                k < MOST_STEPS && setbacks < MOST_SETBACKS && sub.test.limit().isEmpty() && step();
                k++) {
            Errors errors = sub.judge();
            sub.report(Iteration.Phase.ACCELERATION, 0, 1, "");
            if (sub.test.isSolved()) {
                return true;
            }
            double error = errors.withoutGap();
            setbacks = error < leastError / 2 ? 0 : error < 1 ? setbacks + 1 : MOST_SETBACKS;
            leastError = Math.min(leastError, error);
        }
        sub.moveTo(saved);
        Vectors.copy(savedY, sub.y);
        sub.judge();
        return false;
    }

    private boolean step() {
        sub.problem.lagrangianGradient(sub.y, gradient);
        chooseBounds();
        chooseRows();
        if (!factorise()) {
            return false;
        }
        sub.context.effort().countIteration();
        sub.problem.lagrangianGradient(sub.y, gradient);
        sub.problem.hessian().times(toBound, dx);
        for (int j = 0; j < sub.n; j++) {
            dx[j] = atBound[j] ? 0 : -gradient[j] - dx[j];
        }
        sub.context.system().solve(sub.context, dx, dy);
        for (int j = 0; j < sub.n; j++) {
            trial.x[j] = sub.at.x[j] + (atBound[j] ? toBound[j] : dx[j]);
        }
        for (int i = 0; i < sub.m; i++) {
            sub.y[i] += dual[i] == HELD ? dy[i] : 0;
        }
        sub.barrier.keepInside(trial.x);
        return sub.problem.evaluate(trial) && sub.moveTo(trial);
    }

    /** A variable stops just short of its bound, where the model may be undefined. */
    private void chooseBounds() {
        Bounds bounds = sub.problem.variables();
        double product = sub.test.leastMu(sub.barrier.count(), sub.at);
        for (int j = 0; j < sub.n; j++) {
            double distance = (gradient[j] > 0 ? bounds.lower()[j] : bounds.upper()[j]) - sub.at.x[j];
            double gap = Math.min(Math.abs(distance), product / Math.max(1, Math.abs(gradient[j])));
            atBound[j] = Math.abs(gradient[j]) > Math.abs(distance);
            toBound[j] = atBound[j] ? distance - Math.copySign(gap, distance) : 0;
        }
    }

    /** Sets D, and the rows' right-hand side in dy. A row that is left out loses its multiplier. */
    private void chooseRows() {
        Bounds rows = sub.problem.rows();
        for (int i = 0; i < sub.m; i++) {
            double pushed = sub.at.c[i] + sub.y[i];
            double bound = rows.nearest(i, pushed);
            boolean held = rows.isEquality(i) || bound != pushed;
            dual[i] = held ? HELD : LEFT_OUT;
            dy[i] = held
                    ? bound - sub.at.c[i] - sub.problem.jacobianPattern().rowTimes(i, sub.problem.jacobian(), toBound)
                    : 0;
            sub.y[i] = held ? sub.y[i] : 0;
        }
    }

    private boolean factorise() {
        for (double delta : SHIFTS) {
            for (int j = 0; j < sub.n; j++) {
                primal[j] =
                        atBound[j] ? LEFT_OUT : delta * sub.problem.scaling().objective();
            }
            if (sub.context.system().factorise(sub.context, sub.problem, primal, dual)) {
                return true;
            }
        }
        return false;
    }
}
