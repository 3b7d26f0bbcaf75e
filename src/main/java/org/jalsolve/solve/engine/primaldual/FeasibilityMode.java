package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Step;
import org.jalsolve.solve.metric.Push;

/**
 * Takes over when Newton steps on the rows are jammed, and lowers the violation to a hundredth.
 *
 * <p>Here λ is 0 and σ = |C| / Y. So no multiplier exceeds Y by much, the rows may give way where a bound blocks them, and
 * the objective counts 1/Y against the violation. Y starts small, since a run without any objective wanders off. It grows
 * while the violation stalls, which scales the objective and the barrier down, until the rows give in or the multipliers
 * show that they cannot. Compare Chen and Goldfarb, Math. Programming 108 (2006), and for the steering Byrd, Nocedal and
 * Waltz, Optimization Methods and Software 23 (2008).
 */
final class FeasibilityMode {
    /** The mode ends at this share of the violation at which it began, or of the least so far. */
    private static final double GOAL = 0.01;

    private static final double NEGLIGIBLE_VIOLATION = 1e-6;

    /** How far the iterate is first moved off the bounds that have jammed it, unless the violation is less. */
    private static final double PUSH = 0.05;

    /** It stays if that would multiply the violation or the objective by more than this, as an exponential can. */
    private static final double STEEP = 1e3;

    private static final double FIRST_Y = 10;
    private static final double GROWTH = 5;
    private static final double STEERING_GROWTH = 10;
    private static final double LARGEST_Y = 1e20;

    /** A step may raise the linearised violation by this factor, or rounding would steer where the violation is least. */
    private static final double STEERED_RISE = 1.01;

    /** The first μ is this share of Y |C|, so that the barrier can compete with the penalty. */
    private static final double BARRIER_SHARE = 0.03;

    /** Below this share of Y |C| the barrier no longer blurs the multipliers. */
    private static final double FAINT_BARRIER = 1e-6;

    /** The violation stalls while it keeps this share. Y grows after so many long steps of that kind. */
    private static final double STALLED = 0.9;

    private static final int MOST_STALLED_STEPS = 3;
    private static final double LONG_STEP = 0.5;

    /** After so many steps at one violation, Newton steps get another turn. */
    private static final int PATIENCE = 40;

    private final Subproblem sub;
    private final PenaltyRule penalty;

    private boolean isOn;
    private double largestMultiplier;
    private double muBefore;

    /** These three are 2-norms of C: where the mode ends, and where its stall is counted from. */
    private double goal = Double.POSITIVE_INFINITY;

    private double mark;

    /** The least maximum norm of C in this spell. */
    private double size;

    private int idleSteps;
    private int stalledSteps;
    private int flatRounds;

    FeasibilityMode(Subproblem sub, PenaltyRule penalty) {
        this.sub = sub;
        this.penalty = penalty;
    }

    boolean isOn() {
        return isOn;
    }

    /** How often Y has grown in vain since the barrier became faint. */
    int flatRounds() {
        return flatRounds;
    }

    void begin() {
        muBefore = isOn ? muBefore : sub.barrier.mu();
        isOn = true;
        goal = min(goal, GOAL * Vectors.norm2(sub.at.residual));
        leaveBounds();
        size = max(NEGLIGIBLE_VIOLATION, Vectors.normInf(sub.at.residual));
        largestMultiplier = FIRST_Y;
        penalty.soften(size, largestMultiplier);
        sub.barrier.setMu(max(sub.barrier.mu(), BARRIER_SHARE * largestMultiplier * size));
        sub.dropMultipliers();
        noteProgress();
    }

    private void leaveBounds() {
        double violation = Vectors.normInf(sub.at.residual);
        double[] units = Vectors.filled(sub.unknowns.size, 1.0);
        sub.moveTo(
                new Push(min(PUSH, violation)).inside(sub.at.x, sub.unknowns.bounds, units),
                moved -> Vectors.normInf(moved.residual) <= STEEP * violation
                        && moved.f <= STEEP * max(1, abs(sub.at.f)));
    }

    /** Takes in a step of this length, which was stuck if it was tiny or failed. The mode may end here. */
    void update(Residuals residuals, double alpha, boolean stuck) {
        double violation = Vectors.norm2(sub.at.residual);
        if (violation <= goal || residuals.primal <= NEGLIGIBLE_VIOLATION || idleSteps++ >= PATIENCE) {
            end();
            return;
        }
        stalledSteps += alpha >= LONG_STEP ? 1 : 0;
        if (violation <= STALLED * mark) {
            noteProgress();
        } else if (stuck || stalledSteps >= MOST_STALLED_STEPS || residuals.solveSubproblem()) {
            flatRounds += sub.barrier.mu() * sub.barrier.count() <= FAINT_BARRIER * largestMultiplier * size ? 1 : 0;
            largestMultiplier = min(LARGEST_Y, GROWTH * largestMultiplier);
            stalledSteps = 0;
            mark = max(mark, violation);
        }
        followViolation();
    }

    /** σ falls with the violation, and μ with its root. */
    private void followViolation() {
        double fall = min(1, Vectors.normInf(sub.at.residual) / size);
        sub.barrier.setMu(max(muBefore, Math.sqrt(fall) * sub.barrier.mu()));
        size *= fall;
        penalty.soften(size, largestMultiplier);
    }

    /** Raises Y if the objective would lead this step away from the linearised rows, and tells whether it did. */
    boolean steers(Step step) {
        boolean isTooWeak = isOn
                && largestMultiplier < LARGEST_Y
                && sub.violationAfter(step) > STEERED_RISE * Vectors.norm2(sub.at.residual);
        if (isTooWeak) {
            largestMultiplier *= STEERING_GROWTH;
            penalty.soften(size, largestMultiplier);
        }
        return isTooWeak;
    }

    private void noteProgress() {
        mark = Vectors.norm2(sub.at.residual);
        idleSteps = 0;
        stalledSteps = 0;
        flatRounds = 0;
    }

    private void end() {
        isOn = false;
        flatRounds = 0;
        penalty.restart();
        sub.barrier.setMu(muBefore);
        sub.dropMultipliers();
    }
}
