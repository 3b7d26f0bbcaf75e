package org.jalsolve.solve.engine.nested;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.core.Unknowns;
import org.jalsolve.solve.engine.core.WarmStart;
import org.jalsolve.solve.lagrangian.Lagrangian;
import org.jalsolve.solve.lagrangian.Origin;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.settings.NestedSettings;

/** The state of one run: the current Lagrangian, the iterate and its multipliers. */
final class NestedState {
    final Context context;
    final NestedSettings settings;
    final double firstMu;
    final ScaledProblem problem;
    final int n;
    final int m;
    final boolean isWarm;
    final Unknowns unknowns;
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

    NestedState(Context context, NestedSettings settings, StartingPoint start, StoppingTest test, Strategy strategy) {
        this.settings = settings;
        this.test = test;
        this.context = context;
        problem = start.problem();
        n = problem.n();
        m = problem.m();
        at = new Point(n, m);
        start.evaluateInto(at);
        unknowns = new Unknowns(problem, false);
        firstMu = context.settings().firstMu().orElse(strategy.mu());
        barrier = new Barrier(unknowns.bounds, firstMu);
        y = new double[m];
        Origin origin = new Origin(problem.rows(), at.f, at.c);
        lagrangian = context.settings().lagrangian().family().create(origin, settings.lagrangian());
        isWarm = strategy.opening() == Strategy.Opening.WARM;
        if (isWarm) {
            WarmStart.open(
                    unknowns,
                    barrier,
                    at,
                    start.start(),
                    test,
                    context.settings().firstMu());
            Vectors.copy(start.start().y(), y);
            keepValidSigns();
            lagrangian.startFrom(y);
        }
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
        return test.record(at, y, true);
    }

    /** A multiplier cannot press against a bound that its row does not have. */
    void keepValidSigns() {
        for (int i = 0; i < m; i++) {
            double bound = problem.rows().against(i, -y[i]);
            y[i] = Double.isFinite(bound) && Double.isFinite(y[i]) ? y[i] : 0;
        }
    }

    void report(Iteration.Phase phase, double delta, double alpha, String event) {
        test.report(
                phase,
                barrier.count() > 0 ? barrier.mu() : 0,
                lagrangian.rho(),
                delta,
                Iteration.Step.ofLength(alpha),
                event);
    }
}
