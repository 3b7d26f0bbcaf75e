package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.NegativeCurvature;
import org.jalsolve.solve.engine.primaldual.Acceptance.Verdict;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Iteration;

/** Moves the iterate along a direction: backtracking, with second-order corrections and doubling. */
final class FilterLineSearch {
    private static final int HALVINGS = 40;
    private static final int CORRECTIONS = 2;
    /** A correction that leaves more than this share of θ is not repeated. */
    private static final double CORRECTED_THETA = 0.9;

    private static final int DOUBLINGS = 10;

    /** The step in y of a direction that is blocked below this length is mostly error. */
    private static final double BLOCKED = 0.1;

    /** A step off a saddle of the violation leaves at most this share of it. */
    private static final double LEFT_VIOLATION = 1 - 1e-6;

    final Acceptance acceptance;

    private final Subproblem sub;
    private final Direction direction;
    private final Budget budget;
    private final Iterate trial;
    private final Iterate further;
    /** The step that leads to the trial point, which a correction or a doubling has perhaps changed. */
    private final Step taken;

    private final double[] target;
    private double alpha;
    private double dualAlpha;
    private int trials;
    private double longest = Double.NaN;
    private Verdict verdict = Verdict.MERIT;

    FilterLineSearch(Subproblem sub, Direction direction, Budget budget) {
        this.sub = sub;
        this.direction = direction;
        this.budget = budget;
        acceptance = new Acceptance(sub);
        trial = new Iterate(sub.size, sub.m);
        further = new Iterate(sub.size, sub.m);
        taken = Step.zero(sub);
        target = new double[sub.m];
    }

    /** The length of the last step, 0 before the first and after a failed search. */
    double alpha() {
        return alpha;
    }

    Iteration.Step lastStep() {
        return new Iteration.Step(Vectors.normInf(taken.v()), alpha, dualAlpha, trials);
    }

    /** The length of the last step as a share of what the bounds allowed. */
    double share() {
        return alpha / longest;
    }

    boolean wasTiny() {
        return verdict == Verdict.TINY;
    }

    /** Moves the iterate and its first derivatives along the direction's step, or returns false and leaves them alone. On trust, any point that can be evaluated passes. */
    boolean advance(boolean trusted) {
        acceptance.begin(direction.step, direction.gradient);
        longest = sub.barrier.fractionToBoundary(sub.at.x, direction.step.v());
        for (int cuts = 0; cuts < HALVINGS && !budget.isSpent(); cuts++) {
            alpha = Math.scalb(longest, -cuts);
            trials = cuts + 1;
            taken.set(direction.step);
            if (makeTrial(trial, alpha)
                    && (improveAndJudge() || trusted)
                    && sub.problem.differentiateAfterStep(sub.at.x, trial)) {
                moveToTrial();
                return true;
            }
        }
        alpha = 0;
        dualAlpha = 0;
        return false;
    }

    /** Judges the trial point, which a doubling or a correction may replace. */
    private boolean improveAndJudge() {
        verdict = acceptance.judge(trial, alpha);
        if (verdict == Verdict.MERIT && alpha == 1 && direction.inertia.delta() > 0) {
            extend();
        }
        return verdict != Verdict.REFUSED || correct();
    }

    private boolean makeTrial(Iterate point, double length) {
        Vectors.combine(sub.at.x, length, taken.v(), point.x);
        Vectors.combine(sub.at.y, length, taken.y(), point.y);
        sub.barrier.keepInside(point.x);
        if (!sub.problem.evaluate(point)) {
            return false;
        }
        resetSlacks(point);
        sub.complete(point);
        return true;
    }

    /** A slack jumps to the value that zeroes its row's p, if that keeps half its distance from the bounds. */
    private void resetSlacks(Iterate point) {
        for (int i = 0; i < sub.m; i++) {
            int j = sub.slack[i];
            double exact = point.c[i] + sub.sigma * (sub.lambda[i] - point.y[i]);
            if (j >= 0 && 2 * room(j, exact) >= room(j, point.x[j])) {
                point.x[j] = exact;
            }
        }
    }

    private double room(int j, double value) {
        double below = value - sub.bounds.lower()[j];
        double above = sub.bounds.upper()[j] - value;
        return below < above ? below : above;
    }

    /** Second-order corrections of a refused trial point: the error of the linearisation joins the right-hand side. */
    private boolean correct() {
        double theta = sub.theta(trial);
        if (sub.m == 0 || theta < (1 - alpha / 2) * acceptance.theta()) {
            return false;
        }
        sub.shiftedResidual(sub.at, target);
        double length = alpha;
        for (int k = 0; k < CORRECTIONS; k++) {
            for (int i = 0; i < sub.m; i++) {
                target[i] += (sub.shiftedResidual(trial, i) - (1 - length) * sub.shiftedResidual(sub.at, i)) / length;
            }
            direction.correct(target, taken);
            length = min(alpha, sub.barrier.fractionToBoundary(sub.at.x, taken.v()));
            if (length < alpha / 2 || !makeTrial(trial, length)) {
                return false;
            }
            verdict = acceptance.judge(trial, alpha);
            if (verdict != Verdict.REFUSED) {
                alpha = length;
                return true;
            }
            double previous = theta;
            theta = sub.theta(trial);
            if (theta > CORRECTED_THETA * previous) {
                return false;
            }
        }
        return false;
    }

    /** A shifted step is too short by design, so it is doubled while the merit falls. */
    private void extend() {
        for (int k = 0; k < DOUBLINGS; k++) {
            Vectors.scale(taken.v(), 2);
            if (sub.barrier.fractionToBoundary(sub.at.x, taken.v()) < 1
                    || !makeTrial(further, 1)
                    || !(sub.merit(further) < sub.merit(trial))) {
                Vectors.scale(taken.v(), 0.5);
                return;
            }
            trial.set(further);
        }
    }

    /** z takes its own longest step, and y the longer of the two unless v was blocked. */
    private void moveToTrial() {
        acceptance.accept(verdict);
        dualAlpha = sub.barrier.moveMultipliers(sub.at.x, taken.v(), trial.x);
        sub.at.set(trial);
        if (dualAlpha > alpha && alpha >= BLOCKED) {
            Vectors.combine(sub.at.y, dualAlpha - alpha, taken.y(), sub.at.y);
        }
    }

    /**
     * Moves along the direction's step of negative curvature. At a solution that must lower the ordinary
     * Lagrangian, which falls to second order although the step leaves the constraints; elsewhere the violation.
     */
    boolean leaveSaddle(boolean feasible) {
        double goal = feasible
                ? lagrangian(sub.at) - NegativeCurvature.leastGain(sub.problem, sub.at)
                : LEFT_VIOLATION * Vectors.norm2(sub.at.residual);
        Arrays.fill(taken.y(), 0);
        boolean found = NegativeCurvature.search(length -> {
            Vectors.copy(direction.step.v(), taken.v());
            Vectors.scale(taken.v(), 2 * length);
            return sub.barrier.fractionToBoundary(sub.at.x, taken.v()) == 1
                    && makeTrial(trial, 0.5)
                    && (feasible ? lagrangian(trial) : Vectors.norm2(trial.residual)) < goal
                    && sub.problem.differentiate(trial);
        });
        if (found) {
            sub.at.set(trial);
        }
        return found;
    }

    private double lagrangian(Iterate point) {
        return sub.phi(point) + Vectors.dot(point.y, point.residual);
    }
}
