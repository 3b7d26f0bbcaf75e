package org.jalsolve.solve.engine.primaldual;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.InertiaCorrection;
import org.jalsolve.solve.engine.core.NewtonStep;
import org.jalsolve.solve.engine.core.Step;

/** The direction for the subproblem: the {@link NewtonStep}, with Mehrotra's choice of μ and his corrector. */
final class Direction {
    /** A corrected step may be worse in its slope by this factor. */
    private static final double KEPT_DESCENT = 10;

    /** Larger first multipliers come from nearly dependent rows, and would only mislead the Hessian. */
    private static final double LARGEST_FIRST_MULTIPLIER = 1e3;

    final InertiaCorrection inertia;

    /** The step that the last search for a direction found. */
    final Step step;

    /** ∇φ at the current iterate. */
    final double[] gradient;

    private final Context context;
    private final Subproblem sub;
    private final NewtonStep newton;

    /** r without a corrector. */
    private final double[] plainR;

    private final double[] source;
    private final double[] affine;
    private final double[] noResidual;
    private final Step other;

    /** Whether the last step was a corrected one. The next Newton step then probably only serves to predict. */
    private boolean corrected;

    Direction(Context context, Subproblem sub) {
        this.context = context;
        this.sub = sub;
        newton = new NewtonStep(context, sub.unknowns, sub.barrier, sub.at);
        inertia = newton.inertia;
        step = newton.step;
        gradient = newton.gradient;
        other = Step.zero(sub.unknowns);
        plainR = new double[sub.unknowns.size];
        source = new double[sub.unknowns.size];
        affine = new double[sub.unknowns.size];
        noResidual = new double[sub.m];
    }

    /** Sets y and λ to the multipliers that come nearest to stationarity, unless those are huge. */
    void estimateMultipliers() {
        if (newton.findLeastSquaresMultipliers() && Vectors.normInf(step.y()) <= LARGEST_FIRST_MULTIPLIER) {
            Vectors.copy(step.y(), sub.at.y);
            Vectors.copy(step.y(), sub.lambda);
        }
    }

    /** Sets the step for the first shift that gives the right inertia, and tells whether there is one. */
    boolean findNewtonStep() {
        linearise();
        sub.barrier.dropPrediction();
        sub.shiftedResidual(sub.at, newton.p);
        return newton.find(corrected);
    }

    /** Lets the rule choose μ by how far a step without a barrier would get, and turns the unshifted step into that μ's. */
    void adaptBarrier(BarrierRule rule) {
        double[] v = sub.at.x;
        double mu = sub.barrier.mu();
        Arrays.fill(source, 0);
        sub.barrier.addGradient(v, source);
        Vectors.scale(source, -1 / mu);
        newton.solve(source, noResidual, other, corrected);
        Vectors.combine(step.v(), -mu, other.v(), affine);
        sub.barrier.setMu(rule.probe(sub.barrier.meanProductAfter(v, affine)));
        double change = sub.barrier.mu() - mu;
        Vectors.combine(step.v(), change, other.v(), step.v());
        Vectors.combine(step.y(), change, other.y(), step.y());
        Vectors.combine(newton.r, change, source, newton.r);
        Vectors.combine(gradient, -change, source, gradient);
    }

    /** Completes the step: with Mehrotra's corrector, repeated while it helps and is cheap, and in any case to full accuracy. False if there is none after all. */
    boolean finishStep() {
        int made = 0;
        Vectors.copy(newton.r, plainR);
        while (made <= context.system().cheapSolves() && applyMehrotraCorrector()) {
            made++;
        }
        corrected = made > 0;
        if (!corrected && newton.isInexact()) {
            newton.solve(newton.r, newton.p, step, false);
        }
        if (newton.isSound()) {
            return true;
        }
        // An accurate solve has shown what the rough ones missed.
        corrected = false;
        return findNewtonStep();
    }

    /**
     * Mehrotra's corrector, for an unshifted step that a bound or a z blocks: one more solve allows for the
     * second-order term of complementarity, as far as the step could go. It is kept if it goes further, and still downhill.
     */
    private boolean applyMehrotraCorrector() {
        if (inertia.delta() > 0) {
            return false;
        }
        double[] v = sub.at.x;
        double primalAlpha = sub.barrier.fractionToBoundary(v, step.v());
        double dualAlpha = sub.barrier.dualFractionToBoundary(v, step.v());
        if (primalAlpha * dualAlpha == 1) {
            return false;
        }
        Arrays.fill(source, 0);
        sub.barrier.predict(v, step.v(), Math.min(primalAlpha, dualAlpha), source);
        Vectors.combine(plainR, -1, source, source);
        newton.solve(source, newton.p, other, false);
        double descent = Vectors.dot(plainR, step.v());
        boolean downhill = Vectors.dot(plainR, other.v()) >= Math.min(descent / KEPT_DESCENT, descent * KEPT_DESCENT);
        if (downhill
                && sub.barrier.fractionToBoundary(v, other.v()) * sub.barrier.dualFractionToBoundary(v, other.v())
                        >= primalAlpha * dualAlpha) {
            step.set(other);
            Vectors.copy(source, newton.r);
            return true;
        }
        sub.barrier.undoPrediction();
        return false;
    }

    /** The step for another p, from the same factors. */
    void correct(double[] otherP, Step result) {
        newton.solve(newton.r, otherP, result, false);
    }

    /** Sets the step to a unit direction of negative curvature along the constraints, if the inertia shows one. */
    boolean findNegativeCurvature() {
        linearise();
        return newton.findNegativeCurvature();
    }

    private void linearise() {
        sub.fit();
        newton.linearise(sub.at.y, sub.parabolas.d());
    }
}
