package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Errors;

/**
 * Reads a start that comes without multipliers. It is near a solution if a short step mends its rows, and some multipliers
 * make it nearly stationary. One factorisation finds both, by least squares in which each unknown counts by its distance
 * from the bounds, so that the active bounds show by themselves (Dikin, Soviet Math. Doklady 8, 1967).
 */
public final class NearStart {
    /** The step that mends the rows moves no variable by more than this share of its size. */
    private static final double SHORT_STEP = 0.3;

    /** A start is not worth the factorisation if over this share of its rows each need a longer step by themselves. */
    private static final double BROKEN_ROWS = 0.01;

    /** The largest errors of a near start. */
    private static final double STATIONARITY = 0.01;

    private static final double GAP = 0.1;

    /** The rows and bounds must also cancel all but this share of the objective's slope, or it may just be flat. */
    private static final double LEFT_SLOPE = 0.1;

    /** An unknown on its bound counts as this share of its size away. */
    private static final double LEAST_ROOM = 1e-6;

    private static final double EQUALITY_DIAGONAL = 1e-16;

    private final Context context;
    private final ScaledProblem problem;
    private final Point at;

    public NearStart(Context context, StartingPoint start) {
        this.context = context;
        problem = start.problem();
        at = new Point(problem.n(), problem.m());
        start.evaluateInto(at);
    }

    /** The start's multipliers in the user's units, if it is near a solution. */
    public Optional<double[]> multipliers() {
        double[] y = new double[problem.m()];
        if (problem.m() > 0) {
            if (!context.allowsLeastSquares() || !mostRowsNearlyHold() || !factorise() || !shortStepMendsRows()) {
                return Optional.empty();
            }
            double[] slopes = problem.gradient().clone();
            Vectors.scale(slopes, -1);
            context.system().solve(context, slopes, y);
        }
        KktMeasure measure = new KktMeasure(problem, context.settings().tolerances());
        Errors errors = measure.measure(at, y);
        if (!(errors.stationarity() <= STATIONARITY && errors.gap() <= GAP && cancelSlope(measure.multipliers()))) {
            return Optional.empty();
        }
        problem.unscale(at, measure.multipliers(), new double[problem.n()], y);
        return Optional.of(y);
    }

    private boolean mostRowsNearlyHold() {
        Pattern pattern = problem.jacobianPattern();
        int broken = 0;
        for (int i = 0; i < problem.m(); i++) {
            double reach = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                reach += abs(problem.jacobian()[p]) * size(pattern.index()[p]);
            }
            broken += problem.rows().excess(i, at.c[i]) > SHORT_STEP * reach ? 1 : 0;
        }
        return broken <= BROKEN_ROWS * problem.m();
    }

    /** The Hessian has not been taken, and so is 0. */
    private boolean factorise() {
        Bounds rows = problem.rows();
        double[] primal = new double[problem.n()];
        double[] dual = new double[problem.m()];
        for (int j = 0; j < primal.length; j++) {
            double room = room(problem.variables(), j, at.x[j], size(j));
            primal[j] = 1 / (room * room);
        }
        for (int i = 0; i < dual.length; i++) {
            double room = rows.isEquality(i) ? 0 : room(rows, i, at.c[i], max(1, abs(at.c[i])));
            dual[i] = EQUALITY_DIAGONAL + room * room;
        }
        return context.system().factorise(context, problem, primal, dual);
    }

    private boolean shortStepMendsRows() {
        double[] dx = new double[problem.n()];
        double[] missing = new double[problem.m()];
        Arrays.setAll(missing, i -> problem.rows().nearest(i, at.c[i]) - at.c[i]);
        context.system().solve(context, dx, missing, true);
        for (int j = 0; j < dx.length; j++) {
            if (!(abs(dx[j]) <= SHORT_STEP * size(j))) {
                return false;
            }
        }
        return true;
    }

    private boolean cancelSlope(double[] y) {
        double[] residual = new double[problem.n()];
        problem.lagrangianGradient(y, residual);
        double left = 0;
        double slope = 0;
        for (int j = 0; j < residual.length; j++) {
            double ahead = abs(at.x[j] - problem.variables().against(j, residual[j]));
            left = max(left, abs(residual[j]) * min(size(j), ahead));
            slope = max(slope, abs(problem.gradient()[j]) * size(j));
        }
        return left <= LEFT_SLOPE * slope;
    }

    private double size(int j) {
        return max(abs(at.x[j]), problem.unit(j));
    }

    private static double room(Bounds bounds, int k, double value, double size) {
        return Vectors.clamp(min(value - bounds.lower()[k], bounds.upper()[k] - value), LEAST_ROOM * size, size);
    }
}
