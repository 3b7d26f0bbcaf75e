package org.jalsolve.solve.engine.nested;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.NegativeCurvature;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;

/**
 * Minimises any Lagrangian within the bounds on x, by Newton's method. A barrier whose weight falls to
 * the tolerance keeps x inside, so the model is never evaluated on or beyond a bound.
 */
final class InnerSolver {
    /** How a minimisation ended. */
    enum Stop {
        CONVERGED,
        /** A point on the way passed the stopping test of the whole problem. */
        SOLVED,
        /** The tolerance was not reached, and more steps would not help. */
        STUCK,
        /** L falls while the violation grows: the subproblem seems unbounded below. */
        RAN_AWAY,
        /** The stopping test has a limit or an unbounded problem to report. */
        STOPPED
    }

    private static final int MOST_STEPS = 1000;
    private static final int MOST_IDLE_STEPS = 3;

    /** The subproblem has run away once the violation is this many times that at its start, or at least 1. */
    private static final double RUNAWAY_VIOLATION = 100;

    /** So has one whose infeasible iterate is this large. */
    private static final double RUNAWAY_SIZE = 1e25;

    private final NestedState sub;
    private final InnerDirection direction;
    private final ArcSearch search;
    private final double[] slopes;
    private final double[] curvatures;
    private final double[] gradient;

    private boolean suspect = true;
    private boolean idle;
    private int escapes;

    InnerSolver(NestedState sub) {
        this.sub = sub;
        direction = new InnerDirection(sub);
        search = new ArcSearch(sub, direction);
        slopes = new double[sub.m];
        curvatures = new double[sub.m];
        gradient = new double[sub.n];
    }

    /** Forgets the path so far, for an iterate that has jumped; the barrier begins again with this weight. */
    void restart(double mu) {
        sub.barrier.setMu(mu);
        sub.barrier.centre(sub.at.x);
        Arrays.fill(sub.y, 0);
        direction.inertia.restart();
        direction.inertia.afterSearch(1);
        suspect = true;
        escapes = 0;
    }

    /**
     * Moves the iterate to where the scaled gradient of L, less what the bounds absorb, is within the tolerance.
     *
     * @param mayFinish whether to stop at a point that solves the whole problem
     */
    Stop minimise(double tolerance, boolean mayFinish) {
        double violationLimit = RUNAWAY_VIOLATION * max(1, sub.violation(sub.at));
        direction.resetSecantShare();
        int idleRun = 0;
        double leastError = Double.POSITIVE_INFINITY;
        for (int steps = 0; ; steps++) {
            Errors errors = sub.judge();
            sub.report(Iteration.Phase.INNER, direction.inertia.delta(), search.alpha(), "");
            double error = stationarity();
            double muBefore = sub.barrier.count() > 0 ? sub.barrier.mu() : 0;
            idleRun = steps > 0 && idle && error > leastError / 2 ? idleRun + 1 : 0;
            leastError = min(leastError, error);
            boolean stuck = idleRun >= MOST_IDLE_STEPS;
            if (lowerBarrier(error, tolerance, stuck)) {
                leastError = Double.POSITIVE_INFINITY;
                idleRun = 0;
                stuck = false;
            }
            boolean solved = mayFinish && sub.test.isSolved() && (steps > 0 || !suspect || sub.barrier.count() == 0);
            boolean converged = steps > 0 && max(error, barrierError(tolerance)) <= tolerance;
            if (solved || converged || stuck) {
                if (!leaveSaddle()) {
                    return solved ? Stop.SOLVED : converged ? Stop.CONVERGED : Stop.STUCK;
                }
                idleRun = 0;
            } else if (sub.test.limit().isPresent() || sub.test.isUnbounded()) {
                if (!sub.test.isAcceptable() || !leaveSaddle()) {
                    return Stop.STOPPED;
                }
            } else if (sub.violation(sub.at) > violationLimit
                    || (Vectors.normInf(sub.at.x) > RUNAWAY_SIZE && !errors.isFeasible())) {
                return Stop.RAN_AWAY;
            } else if (steps >= MOST_STEPS) {
                return Stop.STUCK;
            } else {
                takeStep();
                suspect = NegativeCurvature.isSuspect(max(error, muBefore), direction.inertia.delta());
            }
        }
    }

    private void takeStep() {
        boolean moved = direction.findNewtonStep() && search.advance();
        idle = !moved || search.wasIdle();
        direction.inertia.afterSearch(moved ? search.share() : 0);
        if (direction.inertia.delta() > 0) {
            sub.test.noteShift();
        }
        sub.context.effort().countIteration();
    }

    /** The size of L's gradient with the bound multipliers; a slope counts only by what the rounding of its row does not explain. */
    private double stationarity() {
        sub.lagrangian.slopes(sub.at.c, slopes);
        sub.lagrangian.curvatures(sub.at.c, 0, curvatures);
        for (int i = 0; i < sub.m; i++) {
            double noise = curvatures[i] * (sub.test.measure().rowNoise()[i] + Math.ulp(sub.at.c[i]));
            slopes[i] = Vectors.clamp(sub.y[i], slopes[i] - noise, slopes[i] + noise);
        }
        sub.problem.lagrangianGradient(slopes, gradient);
        sub.barrier.addMultipliers(gradient);
        double worst = 0;
        for (int j = 0; j < sub.n; j++) {
            worst = Vectors.larger(worst, abs(gradient[j]) - sub.test.measure().gradientNoise()[j]);
        }
        return worst;
    }

    private double leastMu(double tolerance) {
        double floor = sub.test.leastMu(sub.barrier.count(), sub.at);
        return floor * max(1, tolerance / sub.test.leastMu(0, sub.at) / Barrier.MU_TOLERANCE);
    }

    private double barrierError(double tolerance) {
        return sub.barrier.mu() > 2 * leastMu(tolerance) && sub.barrier.count() > 0
                ? Double.POSITIVE_INFINITY
                : sub.barrier.centralityError(sub.at.x);
    }

    private boolean lowerBarrier(double error, double tolerance, boolean stuck) {
        double before = sub.barrier.mu();
        boolean forced = stuck;
        while (sub.barrier.count() > 0
                && sub.barrier.mu() > 2 * leastMu(tolerance)
                && (forced
                        || max(error, sub.barrier.centralityError(sub.at.x))
                                <= max(tolerance, Barrier.MU_TOLERANCE * sub.barrier.mu()))) {
            sub.barrier.lowerMu(leastMu(tolerance));
            forced = false;
        }
        return sub.barrier.mu() < before;
    }

    private boolean leaveSaddle() {
        boolean needless = sub.test.isSolved() && !sub.context.problem().hasObjective();
        boolean left = suspect
                && !needless
                && escapes < NegativeCurvature.MOST_ESCAPES
                && direction.findNegativeCurvature()
                && search.leaveSaddle();
        if (left) {
            escapes++;
            sub.test.rejectAsSaddle();
        }
        return left;
    }
}
