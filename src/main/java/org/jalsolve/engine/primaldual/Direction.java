package org.jalsolve.engine.primaldual;

import static java.lang.Math.max;

import java.util.Arrays;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.InertiaCorrection;
import org.jalsolve.engine.core.NegativeCurvature;
import org.jalsolve.support.Vectors;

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

    /** After this many shifted steps in a row, a step gets this share of negative curvature. */
    private static final int CURVATURE_AFTER = 5;

    private static final double CURVATURE_SHARE = 0.1;

    /** A corrected step may be worse in its slope by this factor. */
    private static final double KEPT_DESCENT = 10;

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
    private final double[] p;
    private final double[] primal;
    private final double[] dual;
    private final double[] source;
    private final Step other;
    private double factorisedSigma;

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
        source = new double[sub.size];
        p = new double[sub.m];
        primal = new double[sub.n];
        dual = new double[sub.m];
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
        solve(r, p, step);
        return Vectors.allFinite(step.v());
    }

    /**
     * Mehrotra's corrector, for an unshifted step that a bound or a z blocks: one more solve allows for the
     * second-order term of complementarity, as far as the step could go. It is kept if it goes further, and still downhill.
     */
    void applyMehrotraCorrector() {
        double[] v = sub.at.x;
        double primalAlpha = sub.barrier.fractionToBoundary(v, step.v());
        double dualAlpha = sub.barrier.dualFractionToBoundary(v, step.v());
        if (inertia.delta() > 0 || primalAlpha * dualAlpha == 1) {
            return;
        }
        Arrays.fill(source, 0);
        sub.barrier.predict(v, step.v(), Math.min(primalAlpha, dualAlpha), source);
        Vectors.combine(r, -1, source, source);
        solve(source, p, other);
        double descent = Vectors.dot(r, step.v());
        boolean downhill = Vectors.dot(r, other.v()) >= Math.min(descent / KEPT_DESCENT, descent * KEPT_DESCENT);
        if (downhill
                && sub.barrier.fractionToBoundary(v, other.v()) * sub.barrier.dualFractionToBoundary(v, other.v())
                        >= primalAlpha * dualAlpha) {
            step.set(other);
            Vectors.copy(source, r);
        } else {
            sub.barrier.dropPrediction();
        }
    }

    /** The step for another p, from the same factors. */
    void correct(double[] otherP, Step result) {
        solve(r, otherP, result);
    }

    /** Adds a little negative curvature to the step once the shift has persisted, which breaks the symmetry at a saddle. */
    void addNegativeCurvature() {
        if (inertia.shiftedSteps() >= CURVATURE_AFTER) {
            negativeCurvature.iterate(this, inertia.metric(), 2, source);
            double length = Math.copySign(CURVATURE_SHARE * Vectors.normInf(step.v()), Vectors.dot(r, source));
            Vectors.combine(step.v(), length, source, step.v());
            Vectors.combine(step.y(), length / max(Double.MIN_NORMAL, Vectors.normInf(other.v())), other.y(), step.y());
        }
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
        Arrays.fill(p, 0);
        solve(v, p, other);
        Vectors.copy(other.v(), v);
    }

    private void prepare() {
        sub.barrier.curvature(sub.at.x, curvature);
        for (int j = sub.n; j < sub.size; j++) {
            curvature[j] = Vectors.larger(curvature[j], LEAST_SLACK_CURVATURE);
        }
        sub.objectiveGradient(gradient);
        sub.barrier.addGradient(sub.at.x, gradient);
        Vectors.copy(gradient, r);
        sub.addRowGradients(r);
        Vectors.scale(r, -1);
    }

    private boolean factoriseWith(double sigma) {
        factorisedSigma = sigma;
        for (int i = 0; i < sub.m; i++) {
            dual[i] = sub.slack[i] < 0 ? sigma : sigma + 1 / curvature[sub.slack[i]];
        }
        return context.system().factorise(context, sub.problem, primal, dual);
    }

    private void solve(double[] top, double[] residual, Step result) {
        double[] dv = result.v();
        double[] dy = result.y();
        Vectors.copy(top, dv);
        for (int i = 0; i < sub.m; i++) {
            int j = sub.slack[i];
            dy[i] = j < 0 ? -residual[i] : top[j] / curvature[j] - residual[i];
        }
        context.system().solve(context, dv, dy);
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
    }
}
