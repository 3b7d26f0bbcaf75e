package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.StoppingTest;

/** The rules that change the subproblem: its multiplier estimate λ, its penalty and its barrier weight μ. */
final class ParameterRules {
    /** What an update did, with its word in the log. */
    enum Change {
        NONE(""),
        BARRIER(""),
        ESTIMATE(""),
        MULTIPLIERS("multipliers"),
        RECENTRED("recentred"),
        SADDLE("saddle");
        final String word;

        Change(String word) {
            this.word = word;
        }
    }

    /** After a step off a saddle, which leaves the constraints on purpose. */
    private static final double SADDLE_SIGMA = 1e-6;

    /** The safeguard on the size of λ. */
    private static final double LARGEST_LAMBDA = 1e20;
    /** λ follows y at once when the error falls to this share. */
    private static final double ERROR_DROP = 0.9;
    /** σ stays if the violation fell to this share between updates of λ. */
    private static final double VIOLATION_DROP = 0.25;
    /** A violation that keeps this share between updates is flat. */
    private static final double FLAT = 0.9;

    /** The iterate is jammed after this many steps at a real violation that together make only one short step. */
    private static final int JAM_STEPS = 15;

    private static final double SHORT_STEP = 0.1;
    private static final double JAM_VIOLATION = 1e-4;
    /** The size of C/σ after recentring. */
    private static final double SOFT_MULTIPLIER = 100;

    /** The same after a jam, where a weaker penalty lets the objective lead far from the rows. */
    private static final double JAM_MULTIPLIER = 1e4;

    /**
     * Multipliers beyond this at a real violation come from a jam, and only swamp the Hessian. They are dropped a few times,
     * and then left to grow, as those of an infeasible model must.
     */
    private static final double EXPLODED = 1e10;

    private static final int MOST_RESETS = 3;

    private final Subproblem sub;
    private final BarrierRule barrier;
    private final PenaltyRule penalty;
    private final Residuals residuals;
    /** The least error and the last violation at an update of λ. */
    private double errorMark = Double.POSITIVE_INFINITY;

    private double violationMark = Double.POSITIVE_INFINITY;
    private double recentredAt = Double.POSITIVE_INFINITY;
    private double lastViolation = Double.POSITIVE_INFINITY;
    private int jamRun;
    private int resets;
    private double jamLength;

    private int flatRounds;

    ParameterRules(Subproblem sub, StoppingTest test, BarrierRule barrier) {
        this.sub = sub;
        this.barrier = barrier;
        penalty = new PenaltyRule(sub);
        residuals = new Residuals(sub, test.measure(), test.tolerance());
    }

    /** How many classical updates have passed since the violation last fell. */
    int flatRounds() {
        return flatRounds;
    }

    /** Updates the subproblem after a step of this length, which was stuck if it was tiny or failed. */
    Change update(double alpha, boolean stuck) {
        residuals.update();
        countJam(alpha);
        if (jamRun >= JAM_STEPS && residuals.primal < recentredAt / 2) {
            recentredAt = residuals.primal;
            recentre(residuals.primal, JAM_MULTIPLIER);
            return Change.RECENTRED;
        }
        if (Vectors.normInf(sub.at.y) > EXPLODED && residuals.primal > JAM_VIOLATION && resets++ < MOST_RESETS) {
            sub.sigma = max(sub.sigma, PenaltyRule.STIFF_SIGMA);
            dropMultipliers(min(1, sub.barrier.mu()));
            return Change.RECENTRED;
        }
        boolean lags = residuals.primal > lastViolation / 2;
        boolean stiffened = lags && penalty.raiseWeight();
        Change change = updateMultipliers(stuck);
        stiffened |= lags && alpha == 1 && change != Change.MULTIPLIERS && penalty.lowerSigma(residuals);
        change = stiffened && change == Change.NONE ? Change.ESTIMATE : change;
        lastViolation = residuals.primal;
        if (!barrier.update(residuals, stuck)) {
            return change;
        }
        errorMark = Double.POSITIVE_INFINITY;
        return change == Change.NONE ? Change.BARRIER : change;
    }

    private void countJam(double alpha) {
        jamLength += alpha;
        jamRun++;
        if (jamLength > SHORT_STEP || residuals.primal <= JAM_VIOLATION || residuals.weighted <= barrier.tolerance()) {
            jamLength = 0;
            jamRun = 0;
        }
    }

    /**
     * λ follows y whenever the error falls. Otherwise it waits until the subproblem is solved and only the
     * rows lag, and then the penalty grows too unless the violation did: the classical method of multipliers.
     */
    private Change updateMultipliers(boolean stuck) {
        double dual = residuals.dual();
        double error = max(dual, residuals.primal);
        boolean classical = stuck
                || (dual <= barrier.tolerance()
                        && residuals.shifted <= min(barrier.tolerance(), residuals.primal / 2)
                        && residuals.weighted > (barrier.isFinal() ? 0 : barrier.tolerance()));
        if (!classical && !(error <= ERROR_DROP * errorMark)) {
            return Change.NONE;
        }
        if (classical && residuals.primal > VIOLATION_DROP * violationMark) {
            penalty.stiffen();
        }
        penalty.follow(error);
        flatRounds = residuals.primal < FLAT * violationMark ? 0 : flatRounds + (classical ? 1 : 0);
        for (int i = 0; i < sub.m; i++) {
            sub.lambda[i] = Vectors.clamp(sub.at.y[i], -LARGEST_LAMBDA, LARGEST_LAMBDA);
        }
        errorMark = min(errorMark, error);
        violationMark = residuals.primal;
        return classical ? Change.MULTIPLIERS : Change.ESTIMATE;
    }

    /** Takes the place of a restoration phase: a weak penalty and a strong barrier pull the iterate off the bounds. */
    void recentre(double violation) {
        recentre(violation, SOFT_MULTIPLIER);
    }

    private void recentre(double violation, double multiplier) {
        barrier.stopAdapting();
        penalty.soften(violation, multiplier);
        dropMultipliers(max(sub.barrier.mu(), violation));
        flatRounds = 0;
    }

    private void dropMultipliers(double mu) {
        sub.barrier.setMu(mu);
        sub.barrier.centre(sub.at.x);
        Arrays.fill(sub.lambda, 0);
        Arrays.fill(sub.at.y, 0);
        forgetMarks();
        jamRun = 0;
        jamLength = 0;
    }

    void afterSaddle() {
        Vectors.copy(sub.at.y, sub.lambda);
        sub.sigma = max(sub.sigma, SADDLE_SIGMA);
        forgetMarks();
    }

    private void forgetMarks() {
        errorMark = Double.POSITIVE_INFINITY;
        violationMark = Double.POSITIVE_INFINITY;
    }
}
