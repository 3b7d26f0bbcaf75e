package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.max;
import static java.lang.Math.min;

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
        FEASIBILITY("feasibility"),
        OPTIMALITY("optimality"),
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

    /** The iterate is jammed after this many steps that together make only one short step. */
    private static final int JAM_STEPS = 8;

    private static final double SHORT_STEP = 0.03;

    /** It crawls along its bounds if this many steps without a real violation together make only two full ones. */
    private static final int CRAWL_STEPS = 20;

    private static final double CRAWL_LENGTH = 2;

    /** A jam at a violation above this is the rows' fault, and any other the barrier's. */
    private static final double REAL_VIOLATION = 1e-4;

    /** Multipliers beyond this at a real violation count as a jam too. */
    private static final double EXPLODED = 1e10;

    /**
     * A shift enters the step in y, and y enters the Hessian that needs the shift, so the two can drive each other up. The
     * multipliers are dropped after so many steps with a shift beyond this.
     */
    private static final double RUNAWAY_SHIFT = 1e6;

    private static final int RUNAWAY_STEPS = 4;

    /** Each of these remedies is used at most so often, so that the run can end. */
    private static final int MOST_REMEDIES = 10;

    private final Subproblem sub;
    private final BarrierRule barrier;
    private final PenaltyRule penalty;
    private final Residuals residuals;
    final FeasibilityMode feasibility;

    /** The least error and the last violation at an update of λ. */
    private double errorMark = Double.POSITIVE_INFINITY;

    private double violationMark = Double.POSITIVE_INFINITY;
    private double lastViolation = Double.POSITIVE_INFINITY;
    private int flatRounds;

    private final ShortSteps jam = new ShortSteps(JAM_STEPS, SHORT_STEP);
    private final ShortSteps crawl = new ShortSteps(CRAWL_STEPS, CRAWL_LENGTH);
    private int jams;
    private int crawls;
    private int runawaySteps;

    ParameterRules(Subproblem sub, StoppingTest test, BarrierRule barrier) {
        this.sub = sub;
        this.barrier = barrier;
        penalty = new PenaltyRule(sub);
        residuals = new Residuals(sub, test.measure(), test.tolerance());
        feasibility = new FeasibilityMode(sub, penalty);
    }

    /** How often the penalty has grown since the violation last fell. */
    int flatRounds() {
        return feasibility.isOn() ? feasibility.flatRounds() : flatRounds;
    }

    /** Updates the subproblem after a step of this length and shift, which was stuck if it was tiny or failed. */
    Change update(double alpha, double shift, boolean stuck) {
        residuals.update();
        if (feasibility.isOn()) {
            feasibility.update(residuals, alpha, stuck);
            return feasibility.isOn() ? Change.ESTIMATE : resume();
        }
        boolean isViolated = residuals.primal > REAL_VIOLATION;
        boolean isJammed = isJammed(alpha) || (isViolated && Vectors.normInf(sub.at.y) > EXPLODED);
        if (isJammed && isViolated && jams++ < MOST_REMEDIES) {
            feasibility.begin();
            return Change.FEASIBILITY;
        }
        if (isJammed || isViolated) {
            crawl.restart();
        }
        if (!isViolated && sub.barrier.count() > 0 && needsLargerMu(isJammed, alpha)) {
            barrier.raise();
            errorMark = Double.POSITIVE_INFINITY;
            return Change.BARRIER;
        }
        Change change = updateAsUsual(alpha, stuck);
        if (sub.m > 0
                && shift > RUNAWAY_SHIFT
                && ++runawaySteps % RUNAWAY_STEPS == 0
                && runawaySteps <= MOST_REMEDIES * RUNAWAY_STEPS) {
            sub.dropMultipliers();
            return Change.RECENTRED;
        }
        return change;
    }

    private Change updateAsUsual(double alpha, boolean stuck) {
        penalty.followBarrier();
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

    /** Jams and crawls are counted apart, so that crawls leave the feasibility mode its turns. */
    private boolean needsLargerMu(boolean isJammed, double alpha) {
        if (isJammed) {
            return jams++ < MOST_REMEDIES;
        }
        return crawl.endWith(alpha) && crawls++ < MOST_REMEDIES;
    }

    /** A violation that a large μ explains is no jam. */
    private boolean isJammed(double alpha) {
        if (residuals.primal > REAL_VIOLATION && residuals.weighted <= barrier.tolerance()) {
            jam.restart();
            return false;
        }
        return jam.endWith(alpha);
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

    /** After a step off a saddle of the objective. */
    void afterSaddle() {
        Vectors.copy(sub.at.y, sub.lambda);
        sub.sigma = max(sub.sigma, SADDLE_SIGMA);
        forgetMarks();
    }

    private Change resume() {
        forgetMarks();
        lastViolation = Double.POSITIVE_INFINITY;
        flatRounds = 0;
        jam.restart();
        crawl.restart();
        barrier.restart();
        return Change.OPTIMALITY;
    }

    private void forgetMarks() {
        errorMark = Double.POSITIVE_INFINITY;
        violationMark = Double.POSITIVE_INFINITY;
    }
}
