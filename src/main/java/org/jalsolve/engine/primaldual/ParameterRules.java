package org.jalsolve.engine.primaldual;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.engine.core.Barrier;
import org.jalsolve.engine.core.StoppingTest;
import org.jalsolve.support.Vectors;

/** The rules that change the subproblem: its multiplier estimate λ, its σ = 1/ρ and its barrier weight μ. */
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

    /** A huge first penalty makes the steps nearly pure Newton steps. */
    static final double FIRST_SIGMA = 1e-10;

    /** σ falls by this factor at a time, down to the least. */
    private static final double SIGMA_FACTOR = 0.1;

    private static final double LEAST_SIGMA = 1e-20;
    /** σ falls ahead of the classical rule only down to this, and only while p is below this share of C. */
    private static final double LEAST_EAGER_SIGMA = 1e-16;

    private static final double LINEARISED = 0.1;

    /** The whole first barrier weighs at most this share of the objective, beside the violation. */
    private static final double FIRST_BARRIER_SHARE = 0.1;

    /** With more bounds than this for each unit of the objective, the duality gap and not μ sets the pace. */
    private static final double MANY_BOUNDS = 100;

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

    /** After this many cut steps at one μ, the subproblem is not worth solving: its barrier outweighs the objective. */
    private static final int CUTS_AT_ONE_MU = 10;

    /** The iterate is jammed after this many short steps in a row at a real violation. */
    private static final int JAM_LENGTH = 10;

    private static final double SHORT_STEP = 0.1;
    private static final double JAM_VIOLATION = 1e-4;
    /** The size of C/σ after recentring. */
    private static final double SOFT_MULTIPLIER = 100;

    private final Subproblem sub;
    private final StoppingTest test;
    private final Residuals residuals;
    /** The least error and the last violation at an update of λ. */
    private double errorMark = Double.POSITIVE_INFINITY;

    private double violationMark = Double.POSITIVE_INFINITY;
    private double recentredAt = Double.POSITIVE_INFINITY;
    private double lastViolation = Double.POSITIVE_INFINITY;
    private int jamRun;
    private int cutsAtThisMu;
    private int flatRounds;

    ParameterRules(Subproblem sub, StoppingTest test) {
        this.sub = sub;
        this.test = test;
        residuals = new Residuals(sub, test.measure(), test.tolerance());
    }

    /**
     * The μ above which the barrier would outweigh the problem at its start. An objective that is a mean over a fine
     * grid stays near 1 while the bounds multiply, and a fixed μ then drives the iterate far from any solution.
     */
    static double balancedMu(Subproblem sub) {
        double objective = max(1, max(Math.abs(sub.at.f), Vectors.norm1(sub.problem.gradient())));
        return (FIRST_BARRIER_SHARE * objective + Vectors.norm2(sub.at.residual)) / sub.barrier.count();
    }

    /** How many classical updates have passed since the violation last fell. */
    int flatRounds() {
        return flatRounds;
    }

    /** Updates the subproblem after a step of this length, which the search may have cut, and which was stuck if it was tiny or failed. */
    Change update(double alpha, boolean cut, boolean stuck) {
        cutsAtThisMu += cut ? 1 : 0;
        residuals.update();
        boolean blocked = alpha < SHORT_STEP && residuals.primal > JAM_VIOLATION && residuals.weighted > tolerance();
        jamRun = blocked ? jamRun + 1 : 0;
        if (jamRun >= JAM_LENGTH && residuals.primal < recentredAt / 2) {
            recentredAt = residuals.primal;
            recentre(residuals.primal);
            return Change.RECENTRED;
        }
        Change change = updateMultipliers(stuck);
        if (change != Change.MULTIPLIERS && penaltyIsTooWeak(alpha)) {
            sub.sigma *= SIGMA_FACTOR;
            change = Change.ESTIMATE;
        }
        lastViolation = residuals.primal;
        return updateBarrier(stuck) && change == Change.NONE ? Change.BARRIER : change;
    }

    /**
     * Whether a full step has left over half the violation although it solved p = 0, so that σ alone holds the rows
     * back. Long chains of equations do that. A penalty that was softened on purpose is left alone.
     */
    private boolean penaltyIsTooWeak(double alpha) {
        return alpha == 1
                && residuals.primal > lastViolation / 2
                && residuals.shifted < LINEARISED * residuals.primal
                && sub.sigma <= FIRST_SIGMA
                && sub.sigma > LEAST_EAGER_SIGMA;
    }

    /**
     * λ follows y whenever the error falls. Otherwise it waits until the subproblem is solved and only the
     * rows lag, and then σ falls too unless the violation did: the classical method of multipliers.
     */
    private Change updateMultipliers(boolean stuck) {
        double dual = residuals.dual();
        double error = max(dual, residuals.primal);
        boolean classical = stuck
                || (dual <= tolerance()
                        && residuals.shifted <= min(tolerance(), residuals.primal / 2)
                        && residuals.weighted > (isFinal() ? 0 : tolerance()));
        if (!classical && !(error <= ERROR_DROP * errorMark)) {
            return Change.NONE;
        }
        if (classical && residuals.primal > VIOLATION_DROP * violationMark) {
            sub.sigma = max(LEAST_SIGMA, SIGMA_FACTOR * sub.sigma);
        }
        flatRounds = residuals.primal < FLAT * violationMark ? 0 : flatRounds + (classical ? 1 : 0);
        for (int i = 0; i < sub.m; i++) {
            sub.lambda[i] = Vectors.clamp(sub.at.y[i], -LARGEST_LAMBDA, LARGEST_LAMBDA);
        }
        errorMark = min(errorMark, error);
        violationMark = residuals.primal;
        return classical ? Change.MULTIPLIERS : Change.ESTIMATE;
    }

    private boolean updateBarrier(boolean stuck) {
        double before = sub.barrier.mu();
        boolean forced = (stuck || cutsAtThisMu >= CUTS_AT_ONE_MU) && residuals.primal <= tolerance();
        double floor = max(leastMu(), leastNextMu());
        while (!isFinal()
                && sub.barrier.mu() > floor
                && (forced || max(residuals.dual(), residuals.weighted) <= tolerance())) {
            sub.barrier.lowerMu(floor);
            errorMark = Double.POSITIVE_INFINITY;
            forced = false;
            cutsAtThisMu = 0;
        }
        return sub.barrier.mu() < before;
    }

    /** With very many bounds a small μ may still be far from the solution, so it falls only as fast as the whole gap allows. */
    private double leastNextMu() {
        double gapOverMu = sub.barrier.count() / (MANY_BOUNDS * max(1, Math.abs(sub.at.f)));
        return gapOverMu > 1 ? Barrier.lowered(gapOverMu * sub.barrier.mu()) / gapOverMu : 0;
    }

    /** Takes the place of a restoration phase: a weak penalty and a strong barrier pull the iterate off the bounds. */
    void recentre(double violation) {
        sub.sigma = max(sub.sigma, violation / SOFT_MULTIPLIER);
        sub.barrier.setMu(max(sub.barrier.mu(), violation));
        sub.barrier.centre(sub.at.x);
        Arrays.fill(sub.lambda, 0);
        Arrays.fill(sub.at.y, 0);
        forgetMarks();
        jamRun = 0;
        flatRounds = 0;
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

    /** However small the gap makes μ, no subproblem is solved more exactly than the stopping test asks. */
    private double tolerance() {
        return Barrier.MU_TOLERANCE * max(sub.barrier.mu(), test.leastMu(0, sub.at));
    }

    private double leastMu() {
        return test.leastMu(sub.barrier.count(), sub.at);
    }

    /** The floor moves with the objective, so μ need only be near it. */
    private boolean isFinal() {
        return sub.barrier.mu() <= 2 * leastMu();
    }
}
