package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.LineSearch;
import org.jalsolve.solve.engine.core.NegativeCurvature;
import org.jalsolve.solve.engine.core.Step;
import org.jalsolve.solve.engine.primaldual.Acceptance.Verdict;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Iteration;

/** Moves the iterate along a direction: backtracking, with second-order corrections and doubling. */
final class FilterLineSearch extends LineSearch {
    private static final int CORRECTIONS = 2;
    /** A correction that leaves more than this share of θ is not repeated. */
    private static final double CORRECTED_THETA = 0.9;

    /** The step in y of a direction that is blocked below this length is mostly error. */
    private static final double BLOCKED = 0.1;

    /** A step off a saddle of the violation leaves at most this share of it. */
    private static final double LEFT_VIOLATION = 1 - 1e-6;

    final Acceptance acceptance;

    private final Subproblem sub;
    private final Direction direction;

    private final Iterate trial;
    private final Iterate further;
    /** The step that leads to the trial point, which a correction or a doubling has perhaps changed. */
    private final Step taken;

    private final double[] target;

    private double dualAlpha;

    private boolean trusted;
    private Verdict verdict = Verdict.MERIT;

    FilterLineSearch(Subproblem sub, Direction direction, Budget budget) {
        super(budget);
        this.sub = sub;
        this.direction = direction;
        acceptance = new Acceptance(sub);
        trial = new Iterate(sub.unknowns.size, sub.m);
        further = new Iterate(sub.unknowns.size, sub.m);
        taken = Step.zero(sub.unknowns);
        target = new double[sub.m];
    }

    Iteration.Step lastStep() {
        return new Iteration.Step(Vectors.normInf(taken.v()), alpha, dualAlpha, trials);
    }

    boolean wasTiny() {
        return verdict == Verdict.TINY;
    }

    /** Moves the iterate and its first derivatives along the direction's step, or returns false and leaves them alone. On trust, any point that can be evaluated passes. */
    boolean advance(boolean onTrust) {
        trusted = onTrust;
        dualAlpha = 0;
        acceptance.begin(direction.step, direction.gradient);
        return backtrack(sub.barrier.fractionToBoundary(sub.at.x, direction.step.v()));
    }

    @Override
    protected boolean tryLength() {
        taken.set(direction.step);
        boolean passes = makeTrial(trial, alpha)
                && (improveAndJudge() || trusted)
                && sub.problem.differentiateAfterStep(sub.at.x, trial);
        if (passes) {
            moveToTrial();
        }
        return passes;
    }

    /** Judges the trial point, which a doubling or a correction may replace. */
    private boolean improveAndJudge() {
        verdict = acceptance.judge(trial, alpha);
        if (verdict == Verdict.MERIT && alpha == 1 && direction.inertia.delta() > 0) {
            // A shifted step is too short by design.
            lengthenTo(extend(sub.merit(trial)));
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
            int j = sub.unknowns.slack[i];
            if (j >= 0) {
                double exact = point.c[i] - sub.target(point, i);
                point.x[j] = 2 * room(j, exact) >= room(j, point.x[j]) ? exact : point.x[j];
            }
        }
    }

    private double room(int j, double value) {
        double below = value - sub.unknowns.bounds.lower()[j];
        double above = sub.unknowns.bounds.upper()[j] - value;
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

    @Override
    protected double meritFurther(double multiple) {
        lengthenTo(multiple);
        boolean exists = sub.barrier.fractionToBoundary(sub.at.x, taken.v()) == 1 && makeTrial(further, 1);
        return exists ? sub.merit(further) : Double.POSITIVE_INFINITY;
    }

    @Override
    protected void takeFurther() {
        trial.set(further);
    }

    private void lengthenTo(double multiple) {
        Vectors.copy(direction.step.v(), taken.v());
        Vectors.scale(taken.v(), multiple);
    }

    /** z takes its own longest step, and y the longer of the two unless v was blocked. On linear rows y goes with z. */
    private void moveToTrial() {
        acceptance.accept(verdict);
        dualAlpha = sub.barrier.moveMultipliers(sub.at.x, taken.v(), trial.x);
        sub.at.set(trial);
        if (sub.hasLinearRows || (dualAlpha > alpha && alpha >= BLOCKED)) {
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
            lengthenTo(2 * length);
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
