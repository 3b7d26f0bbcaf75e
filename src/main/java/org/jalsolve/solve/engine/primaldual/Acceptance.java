package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.jalsolve.numerics.support.Vectors.EPSILON;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Step;

/**
 * Decides whether a trial point passes: if it lowers the merit function M, or else if a filter on
 * (θ, ψ) accepts it. At ρ = 1e10 the merit function alone refuses too many good steps. The filter is
 * that of Wächter and Biegler, Math. Programming 106 (2006), section 2.3, with a limit on θ's growth.
 */
final class Acceptance {
    /** Why a trial point passed, or that it did not. */
    enum Verdict {
        REFUSED,
        TINY,
        MERIT,
        /** By the filter, for lowering ψ at a small θ. */
        OBJECTIVE,
        /** By the filter, which then bars the way back. */
        FILTER
    }

    /** A step must gain this share of what its slope promises. */
    private static final double ARMIJO = 1e-8;

    /** A step within this share of each entry, or this size at 0, is lost in rounding and passes untested. */
    private static final double TINY_STEP = 1e-13;

    private static final double TINY_AT_ZERO = 1e-30;

    /** The filter asks θ or ψ to fall by these multiples of θ. */
    private static final double THETA_MARGIN = 1e-5;

    private static final double PSI_MARGIN = 1e-8;

    /** The powers of the switching condition, which says when a step must lower ψ. */
    private static final double THETA_POWER = 1.1;

    private static final double PSI_POWER = 2.3;
    /** θ counts as small, and as too large, at these multiples of its first value. */
    private static final double THETA_SMALL = 1e-4;

    private static final double THETA_LIMIT = 1e4;
    /** The most that θ may grow in a step that only the filter accepts. */
    private static final double THETA_GROWTH = 2;

    private final Subproblem sub;
    private final Filter filter = new Filter();
    private final double firstTheta;
    private double merit;
    private double psi;
    private double theta;
    private double meritSlope;
    private double psiSlope;
    private double rounding;
    private boolean tiny;

    Acceptance(Subproblem sub) {
        this.sub = sub;
        firstTheta = max(1, Vectors.norm1(sub.at.residual));
    }

    /** Empties the filter, whose entries mean nothing once the subproblem changes. */
    void clearFilter() {
        filter.clear();
    }

    /** θ at the current iterate. */
    double theta() {
        return theta;
    }

    /** Measures the current iterate and the slopes along a step, given ∇φ. */
    void begin(Step step, double[] gradient) {
        Iterate at = sub.at;
        merit = sub.merit(at);
        psi = sub.psi(at);
        theta = sub.theta(at);
        meritSlope = Vectors.dot(gradient, step.v());
        psiSlope = meritSlope;
        for (int i = 0; i < sub.m; i++) {
            double targetChange = sub.parabolas.d()[i] * step.y()[i];
            psiSlope += at.y[i] * targetChange;
            meritSlope += (sub.lambda[i] + sub.parabolas.slope()[i]) * (targetChange - sub.shiftedResidual(at, i));
        }
        meritSlope = Math.min(meritSlope, 0);
        rounding = 10 * EPSILON * (abs(at.f) + sub.barrier.mu() * abs(at.barrier));
        tiny = true;
        for (int j = 0; j < sub.unknowns.size && tiny; j++) {
            tiny = abs(step.v()[j]) <= TINY_STEP * abs(at.x[j]) + TINY_AT_ZERO;
        }
    }

    Verdict judge(Iterate trial, double alpha) {
        double trialTheta = sub.theta(trial);
        if (!(trialTheta <= THETA_LIMIT * firstTheta)) {
            return Verdict.REFUSED;
        }
        if (tiny) {
            return Verdict.TINY;
        }
        if (sub.merit(trial) <= merit + ARMIJO * alpha * meritSlope + rounding + 10 * EPSILON * abs(merit)) {
            return Verdict.MERIT;
        }
        return byFilter(trialTheta, sub.psi(trial), alpha);
    }

    /** The iterate leaves for a trial point that had this verdict. */
    void accept(Verdict verdict) {
        if (verdict == Verdict.FILTER) {
            filter.add(cornerTheta(), cornerPsi());
        }
    }

    private Verdict byFilter(double trialTheta, double trialPsi, double alpha) {
        if (trialTheta > THETA_GROWTH * max(1, theta) || !filter.admits(trialTheta, trialPsi)) {
            return Verdict.REFUSED;
        }
        boolean objectiveStep = theta <= THETA_SMALL * firstTheta
                && psiSlope < 0
                && alpha * Math.pow(-psiSlope, PSI_POWER) > Math.pow(theta, THETA_POWER);
        if (objectiveStep) {
            return trialPsi <= psi + ARMIJO * alpha * psiSlope + rounding ? Verdict.OBJECTIVE : Verdict.REFUSED;
        }
        return trialTheta > cornerTheta() && trialPsi > cornerPsi() ? Verdict.REFUSED : Verdict.FILTER;
    }

    private double cornerTheta() {
        return (1 - THETA_MARGIN) * theta;
    }

    private double cornerPsi() {
        return psi - PSI_MARGIN * theta;
    }
}
