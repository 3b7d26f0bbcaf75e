package org.jalsolve.engine.nested;

import org.jalsolve.engine.core.Barrier;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.engine.core.StoppingTest;
import org.jalsolve.lagrangian.Lagrangian;
import org.jalsolve.lagrangian.Origin;
import org.jalsolve.options.Option;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Iteration;
import org.jalsolve.problem.Point;
import org.jalsolve.problem.ScaledProblem;
import org.jalsolve.problem.Vectors;

/** The state of one run: the current Lagrangian, the iterate and its multipliers. */
final class Subproblem {
    final Context context;
    final ScaledProblem problem;
    final int n;
    final int m;
    final Lagrangian lagrangian;
    final Barrier barrier;
    final StoppingTest test;
    /** The problem's derivatives are those of this point. */
    final Point at;

    /**
     * The row multipliers as the Newton steps predict them. They tend to the Lagrangian's slopes, but are
     * free of ρ times the curvature and the rounding of the rows; so they weigh the Hessian, and are judged.
     */
    final double[] y;

    Subproblem(Context context, StartingPoint start) {
        this.context = context;
        problem = start.problem();
        n = problem.n();
        m = problem.m();
        at = new Point(n, m);
        Vectors.copy(start.start().x(), at.x);
        problem.evaluate(at);
        problem.differentiate(at);
        Origin origin = new Origin(problem.rows(), at.f, at.c);
        lagrangian = context.options().get(Option.LAGRANGIAN).create(origin, NestedOptions.settings(context.options()));
        barrier = new Barrier(problem.variables(), context.options().get(Option.MU_INIT));
        test = new StoppingTest(context, problem);
        y = new double[m];
    }

    /** L without the barrier. */
    double value(Point point) {
        return point.f + lagrangian.value(point.c);
    }

    /** The largest violation of a row, in scaled units. */
    double violation(Point point) {
        double worst = 0;
        for (int i = 0; i < m; i++) {
            worst = Vectors.larger(worst, problem.rows().excess(i, point.c[i]));
        }
        return worst;
    }

    /** Makes a point the iterate, if its derivatives can be evaluated. */
    boolean moveTo(Point point) {
        if (!problem.differentiate(point)) {
            return false;
        }
        at.setValues(point);
        return true;
    }

    /** Takes the Hessian at the iterate, and has the stopping test judge it. */
    Errors judge() {
        problem.updateHessian(at, y);
        return test.judge(at, y, 0);
    }

    /** A multiplier cannot press against a bound that its row does not have. */
    void keepValidSigns() {
        for (int i = 0; i < m; i++) {
            double bound = y[i] > 0 ? problem.rows().upper()[i] : problem.rows().lower()[i];
            y[i] = Double.isFinite(bound) && Double.isFinite(y[i]) ? y[i] : 0;
        }
    }

    void report(Iteration.Phase phase, Errors errors, double delta, double alpha, String event) {
        context.observer()
                .onIteration(new Iteration(
                        phase,
                        context.effort().iterations(),
                        problem.userObjective(at),
                        errors,
                        barrier.count() > 0 ? barrier.mu() : 0,
                        lagrangian.rho(),
                        delta,
                        alpha,
                        event));
    }
}
