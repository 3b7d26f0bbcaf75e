package org.jalsolve.solve.engine.primaldual;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.InertiaCorrection;
import org.jalsolve.solve.engine.core.NewtonStep;
import org.jalsolve.solve.engine.core.Step;

/** The direction for the subproblem: the {@link NewtonStep}, with Mehrotra's choice of μ, and correctors that keep it long. */
final class Direction {
    /** A corrected step may be worse in its slope by this factor. */
    private static final double KEPT_DESCENT = 10;

    /** On linear rows, a step that is blocked below this length gets up to so many of Gondzio's correctors. */
    private static final double NEARLY_FULL = 0.9;

    private static final int MOST_CENTRINGS = 2;

    /** Each aims at this multiple of the length and so much more, and is kept if it gains this factor. */
    private static final double AIM_FACTOR = 1.5;

    private static final double AIM_SUMMAND = 0.2;
    private static final double LEAST_GAIN = 1.01;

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

    /** How far the step could go, while correctors are tried on it. */
    private Barrier.Lengths lengths = new Barrier.Lengths(1, 1);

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
        sub.unknowns.objectiveGradient(source);
        sub.barrier.addMultipliers(source);
        if (findLeastSquaresMultipliers() && Vectors.normInf(step.y()) <= LARGEST_FIRST_MULTIPLIER) {
            sub.setMultipliers(step.y());
        }
    }

    /** Sets the step to the shortest one onto the linearised rows, and its y to the multipliers that best cancel ∇f. */
    boolean findProjection() {
        sub.unknowns.objectiveGradient(source);
        if (!findLeastSquaresMultipliers()) {
            return false;
        }
        Arrays.fill(source, 0);
        boolean found = newton.solve(source, sub.at.residual, other, false);
        Vectors.copy(other.v(), step.v());
        return found && Vectors.allFinite(step.v()) && Vectors.allFinite(step.y());
    }

    /** Sets the step's y to the multipliers that best cancel the source. */
    private boolean findLeastSquaresMultipliers() {
        Vectors.scale(source, -1);
        return context.allowsLeastSquares()
                && newton.factoriseLeastSquares()
                && newton.solve(source, noResidual, step, false);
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

    /** Completes the step: with correctors while they help and are cheap, and in any case to full accuracy. False if there is none after all. */
    boolean finishStep() {
        corrected = inertia.delta() == 0 && applyCorrectors();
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

    /** Tells whether any corrector was kept. */
    private boolean applyCorrectors() {
        int made = 0;
        Vectors.copy(newton.r, plainR);
        lengths = sub.barrier.lengths(sub.at.x, step.v());
        while (made <= context.system().cheapSolves() && applyMehrotraCorrector()) {
            made++;
        }
        for (int k = 0; k < MOST_CENTRINGS && sub.hasLinearRows && applyGondzioCorrector(); k++) {
            made++;
        }
        return made > 0;
    }

    /**
     * Mehrotra's corrector, for a step that a bound or a z blocks: one more solve allows for the second-order term of
     * complementarity, as far as the step could go.
     */
    private boolean applyMehrotraCorrector() {
        if (lengths.product() == 1) {
            return false;
        }
        Arrays.fill(source, 0);
        sub.barrier.predict(sub.at.x, step.v(), lengths.shorter(), source);
        return tryPrediction(lengths.product());
    }

    /** Gondzio's corrector: one more solve mends the few products z gap that would block a longer step. */
    private boolean applyGondzioCorrector() {
        if (lengths.shorter() >= NEARLY_FULL) {
            return false;
        }
        Arrays.fill(source, 0);
        sub.barrier.predictOutliers(sub.at.x, step.v(), aim(lengths.primal()), aim(lengths.dual()), source);
        return tryPrediction(LEAST_GAIN * lengths.primal() * lengths.dual());
    }

    private static double aim(double alpha) {
        return Math.min(1, AIM_FACTOR * alpha + AIM_SUMMAND);
    }

    /** Keeps the step for the barrier's prediction if it is still downhill, and its two lengths reach this product. */
    private boolean tryPrediction(double leastProduct) {
        Vectors.combine(plainR, -1, source, source);
        newton.solve(source, newton.p, other, false);
        double descent = Vectors.dot(plainR, step.v());
        boolean downhill = Vectors.dot(plainR, other.v()) >= Math.min(descent / KEPT_DESCENT, descent * KEPT_DESCENT);
        Barrier.Lengths reached = sub.barrier.lengths(sub.at.x, other.v());
        if (downhill && reached.product() >= leastProduct) {
            lengths = reached;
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
