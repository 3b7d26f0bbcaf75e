package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.InertiaCorrection;
import org.jalsolve.solve.engine.core.NegativeCurvature;

/**
 * Newton steps for the subproblem. With r = -(∇φ + A'y), A = dC/dv, and the slacks eliminated:
 *
 * <pre>
 * [ H + Σx + δG   J'          ] [dx]   [ rx          ]
 * [ J             -(σ + 1/Σs) ] [dy] = [ -p + rs/Σs  ]
 * </pre>
 */
final class Direction implements InertiaCorrection.Trial, NegativeCurvature.Matrix {
    /** Keeps the diagonal of a free row finite. */
    private static final double LEAST_SLACK_CURVATURE = 1e-30;

    /** The rounding error of a product with y, which is too small to matter below the second figure. */
    private static final double ROUNDING = 1e-15;

    private static final double LEAST_NOISE = 1e-12;

    /** A corrected step may be worse in its slope by this factor. */
    private static final double KEPT_DESCENT = 10;

    /** Larger first multipliers come from nearly dependent rows, and would only mislead the Hessian. */
    private static final double LARGEST_FIRST_MULTIPLIER = 1e3;

    private static final double LEAST_SQUARES_SIGMA = 1e-10;

    /** A step of this many times the size of x needs a shift. */
    private static final double WILD = 1e8;

    final InertiaCorrection inertia;
    /** The step that the last search for a direction found. */
    final Step step;
    /** ∇φ at the current iterate. */
    final double[] gradient;

    private final Context context;
    private final Subproblem sub;
    private final NegativeCurvature negativeCurvature;
    private final double[] curvature;
    private final double[] r;

    /** r without a corrector. */
    private final double[] plainR;

    private final double[] p;
    private final double[] primal;
    private final double[] dual;
    private final double[] source;
    private final double[] affine;
    private final double[] noResidual;
    private final Step other;
    private double factorisedSigma;

    /** Whether the last step was a corrected one. The next Newton step then probably only serves to predict. */
    private boolean corrected;

    /** Whether the step comes from rough solves, and whether one of them was less than exact. */
    private boolean rough;

    private boolean needsSolvingAgain;

    /** Whether no solve with the current factors has found their inertia wrong. */
    private boolean convex;

    Direction(Context context, Subproblem sub) {
        this.context = context;
        this.sub = sub;
        inertia = new InertiaCorrection(sub.n);
        negativeCurvature = new NegativeCurvature(sub.problem);
        step = Step.zero(sub);
        other = Step.zero(sub);
        gradient = new double[sub.size];
        curvature = new double[sub.size];
        r = new double[sub.size];
        plainR = new double[sub.size];
        source = new double[sub.size];
        affine = new double[sub.size];
        noResidual = new double[sub.m];
        p = new double[sub.m];
        primal = new double[sub.n];
        dual = new double[sub.m];
    }

    /** Sets y and λ to the multipliers that come nearest to stationarity, unless those are huge. */
    void estimateMultipliers() {
        Arrays.fill(curvature, 1);
        Arrays.fill(primal, 1);
        Arrays.fill(sub.problem.hessian().values(), 0);
        sub.objectiveGradient(r);
        sub.barrier.addMultipliers(r);
        Vectors.scale(r, -1);
        if (factoriseWith(LEAST_SQUARES_SIGMA)
                && solve(r, noResidual, step)
                && Vectors.normInf(step.y()) <= LARGEST_FIRST_MULTIPLIER) {
            Vectors.copy(step.y(), sub.at.y);
            Vectors.copy(step.y(), sub.lambda);
        }
    }

    /** Sets the step for the first shift that gives the right inertia, and tells whether there is one. */
    boolean findNewtonStep() {
        prepare();
        sub.barrier.dropPrediction();
        sub.shiftedResidual(sub.at, p);
        return inertia.find(sub.problem.hessian(), this);
    }

    @Override
    public boolean tryShift(double delta) {
        Vectors.combine(curvature, delta, inertia.metric(), primal);
        if (!factoriseWith(sub.sigma)) {
            return false;
        }
        rough = delta == 0 && corrected;
        return solve(r, p, step, rough) && Vectors.allFinite(step.v()) && !isWild(step.v());
    }

    /** A singular matrix passes for a convex one, and its step is then rounding error over a tiny pivot. */
    private boolean isWild(double[] dv) {
        double length = 0;
        double size = 1;
        for (int j = 0; j < sub.n; j++) {
            length = Vectors.larger(length, abs(dv[j]));
            size = Vectors.larger(size, abs(sub.at.x[j]));
        }
        return length > WILD * size;
    }

    /** Lets the rule choose μ by how far a step without a barrier would get, and turns the Newton step into that μ's. */
    void adaptBarrier(BarrierRule rule) {
        double[] v = sub.at.x;
        double mu = sub.barrier.mu();
        Arrays.fill(source, 0);
        sub.barrier.addGradient(v, source);
        Vectors.scale(source, -1 / mu);
        solve(source, noResidual, other, rough);
        Vectors.combine(step.v(), -mu, other.v(), affine);
        sub.barrier.setMu(rule.probe(sub.barrier.meanProductAfter(v, affine)));

        double change = sub.barrier.mu() - mu;
        Vectors.combine(step.v(), change, other.v(), step.v());
        Vectors.combine(step.y(), change, other.y(), step.y());
        Vectors.combine(r, change, source, r);
        Vectors.combine(gradient, -change, source, gradient);
    }

    /** Completes the step: with Mehrotra's corrector, repeated while it helps and is cheap, and in any case to full accuracy. False if there is none after all. */
    boolean finishStep() {
        int made = 0;
        Vectors.copy(r, plainR);
        while (made <= context.system().cheapSolves() && applyMehrotraCorrector()) {
            made++;
        }
        corrected = made > 0;
        if (!corrected && needsSolvingAgain) {
            solve(r, p, step);
        }
        if (convex && Vectors.allFinite(step.v())) {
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
        solve(source, p, other);
        double descent = Vectors.dot(plainR, step.v());
        boolean downhill = Vectors.dot(plainR, other.v()) >= Math.min(descent / KEPT_DESCENT, descent * KEPT_DESCENT);
        if (downhill
                && sub.barrier.fractionToBoundary(v, other.v()) * sub.barrier.dualFractionToBoundary(v, other.v())
                        >= primalAlpha * dualAlpha) {
            step.set(other);
            Vectors.copy(source, r);
            return true;
        }
        sub.barrier.undoPrediction();
        return false;
    }

    /** The step for another p, from the same factors. */
    void correct(double[] otherP, Step result) {
        solve(r, otherP, result);
    }

    /** Sets the step to a unit direction of negative curvature along the constraints, if the inertia shows one. */
    boolean findNegativeCurvature() {
        prepare();
        Arrays.fill(step.y(), 0);
        return negativeCurvature.find(this, step.v());
    }

    @Override
    public boolean factorise(double delta, double[] metric) {
        Vectors.combine(curvature, delta, metric, primal);
        return factoriseWith(max(sub.sigma, NegativeCurvature.LEAST_SIGMA));
    }

    @Override
    public void solve(double[] v) {
        solve(v, noResidual, other);
        Vectors.copy(other.v(), v);
    }

    private void prepare() {
        sub.barrier.curvature(sub.at.x, curvature);
        for (int j = sub.n; j < sub.size; j++) {
            curvature[j] = Vectors.larger(curvature[j], LEAST_SLACK_CURVATURE);
        }
        dampRounding();
        sub.objectiveGradient(gradient);
        sub.barrier.addGradient(sub.at.x, gradient);
        Vectors.copy(gradient, r);
        sub.addRowGradients(r);
        Vectors.scale(r, -1);
    }

    /** Adds just enough curvature that the rounding error of J'y cannot move x by more than its size. */
    private void dampRounding() {
        Pattern pattern = sub.problem.jacobianPattern();
        double[] jacobian = sub.problem.jacobian();
        for (int i = 0; i < sub.m; i++) {
            double noise = ROUNDING * abs(sub.at.y[i]);
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1] && noise > LEAST_NOISE; p++) {
                int j = pattern.index()[p];
                curvature[j] += noise * abs(jacobian[p]) / Vectors.larger(1, abs(sub.at.x[j]));
            }
        }
    }

    private boolean factoriseWith(double sigma) {
        factorisedSigma = sigma;
        convex = true;
        needsSolvingAgain = false;
        for (int i = 0; i < sub.m; i++) {
            dual[i] = sub.slack[i] < 0 ? sigma : sigma + 1 / curvature[sub.slack[i]];
        }
        return context.system().factorise(context, sub.problem, primal, dual);
    }

    private boolean solve(double[] top, double[] residual, Step result) {
        return solve(top, residual, result, false);
    }

    private boolean solve(double[] top, double[] residual, Step result, boolean roughly) {
        double[] dv = result.v();
        double[] dy = result.y();
        Vectors.copy(top, dv);
        for (int i = 0; i < sub.m; i++) {
            int j = sub.slack[i];
            dy[i] = j < 0 ? -residual[i] : top[j] / curvature[j] - residual[i];
        }
        convex &= context.system().solve(context, dv, dy, roughly);
        needsSolvingAgain |= roughly && !context.system().roughSolvesAreExact();
        for (int i = 0; i < sub.m; i++) {
            int j = sub.slack[i];
            if (j >= 0) {
                // Two equations give a slack's step; this takes the one without cancellation.
                dv[j] = curvature[j] > 1
                        ? (top[j] + dy[i]) / curvature[j]
                        : sub.problem.jacobianPattern().rowTimes(i, sub.problem.jacobian(), dv)
                                - factorisedSigma * dy[i]
                                + residual[i];
            }
        }
        return convex;
    }
}
