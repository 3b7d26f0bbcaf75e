package org.jalsolve.solve.engine.nested;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.InertiaCorrection;
import org.jalsolve.solve.engine.core.NegativeCurvature;

/**
 * Newton steps for L plus the barrier. With P' the Lagrangian's slopes and any base multipliers b,
 *
 * <pre>
 * [ H + Σ + δG   J'   ] [ dx        ]   [ -(∇f + ∇barrier + J'b) ]
 * [ J            -1/w ] [ y_new - b ] = [ (b - P') / w           ]
 * </pre>
 */
final class InnerDirection implements InertiaCorrection.Trial, NegativeCurvature.Matrix {
    /** Between these, a term's curvature has a reciprocal that the factorisation can use. */
    private static final double LEAST_CURVATURE = 1e-30;

    private static final double LARGEST_CURVATURE = 1e20;

    /** The factor by which the secantShare falls after a full step, and rises after a cut one. */
    private static final double SECANT_SHARE_FACTOR = 10;

    private static final double LEAST_SECANT_SHARE = 1e-6;

    final InertiaCorrection inertia;
    final double[] dx;
    /** The multipliers that the full step predicts. */
    final double[] newY;
    /** J dx. */
    final double[] dc;
    /** P' at the iterate. */
    final double[] slopes;
    /** The gradient of f plus the barrier. */
    final double[] smoothGradient;

    private final NestedState sub;
    private final NegativeCurvature negativeCurvature;
    private final double[] curvature;
    private final double[] primal;
    private final double[] dual;
    private final double[] base;
    private final double[] coupling;
    private final double[] otherX;
    private final double[] otherY;
    private double secantShare = 1;

    InnerDirection(NestedState sub) {
        this.sub = sub;
        inertia = new InertiaCorrection(sub.n);
        negativeCurvature = new NegativeCurvature(sub.problem);
        dx = new double[sub.n];
        smoothGradient = new double[sub.n];
        curvature = new double[sub.n];
        primal = new double[sub.n];
        otherX = new double[sub.n];
        newY = new double[sub.m];
        dc = new double[sub.m];
        slopes = new double[sub.m];
        dual = new double[sub.m];
        base = new double[sub.m];
        coupling = new double[sub.m];
        otherY = new double[sub.m];
    }

    /** Sets the step for the first shift that gives the right inertia, and tells whether there is one. */
    boolean findNewtonStep() {
        prepare(secantShare);
        return inertia.find(sub.problem.hessian(), this);
    }

    /** Sets the step to a unit direction of negative curvature of L, if the inertia shows one. */
    boolean findNegativeCurvature() {
        prepare(0);
        boolean found = negativeCurvature.find(this, dx);
        predictRows();
        return found;
    }

    /** Tells how far along the step the terms, by their linearised rows, have their minimum. */
    void adaptSecantShare(double modelAlpha) {
        secantShare = Vectors.clamp(
                modelAlpha < 0.5 ? secantShare * SECANT_SHARE_FACTOR : secantShare / SECANT_SHARE_FACTOR,
                LEAST_SECANT_SHARE,
                1);
    }

    void resetSecantShare() {
        secantShare = 1;
    }

    private void prepare(double share) {
        sub.barrier.curvature(sub.at.x, curvature);
        Vectors.copy(sub.problem.gradient(), smoothGradient);
        sub.barrier.addGradient(sub.at.x, smoothGradient);
        sub.lagrangian.slopes(sub.at.c, slopes);
        sub.lagrangian.curvatures(sub.at.c, share, dual);
        for (int i = 0; i < sub.m; i++) {
            // A stiff term's slope can be huge, and would cancel in the first block; a flat term's 1/w in the second.
            base[i] = dual[i] > 1 ? sub.y[i] : slopes[i];
            dual[i] = 1 / Vectors.clamp(dual[i], LEAST_CURVATURE, LARGEST_CURVATURE);
        }
    }

    @Override
    public boolean tryShift(double delta) {
        Vectors.combine(curvature, delta, inertia.metric(), primal);
        if (!sub.context.system().factorise(sub.context, sub.problem, primal, dual)) {
            return false;
        }
        Vectors.copy(smoothGradient, dx);
        sub.problem.jacobianPattern().addTransposeTimes(sub.problem.jacobian(), base, dx);
        Vectors.scale(dx, -1);
        for (int i = 0; i < sub.m; i++) {
            newY[i] = (base[i] - slopes[i]) * dual[i];
        }
        if (!sub.context.system().solve(sub.context, dx, newY)) {
            return false;
        }
        Vectors.combine(newY, 1, base, newY);
        predictRows();
        if (sub.lagrangian.coupling(sub.at.c, coupling)) {
            subtractRankOne();
        }
        return Vectors.allFinite(dx);
    }

    /** The Sherman-Morrison formula. If the term would make the matrix indefinite, the step does without it. */
    private void subtractRankOne() {
        Arrays.fill(otherX, 0);
        for (int i = 0; i < sub.m; i++) {
            otherY[i] = coupling[i] * dual[i];
        }
        sub.context.system().solve(sub.context, otherX, otherY);
        double denominator = 1;
        for (int i = 0; i < sub.m; i++) {
            denominator -= coupling[i] * sub.problem.jacobianPattern().rowTimes(i, sub.problem.jacobian(), otherX);
        }
        if (denominator > secantShare) {
            double factor = Vectors.dot(coupling, dc) / denominator;
            Vectors.combine(dx, factor, otherX, dx);
            Vectors.combine(newY, factor, otherY, newY);
            predictRows();
        }
    }

    private void predictRows() {
        for (int i = 0; i < sub.m; i++) {
            dc[i] = sub.problem.jacobianPattern().rowTimes(i, sub.problem.jacobian(), dx);
        }
    }

    /** dx'(H + Σ + δG) dx: the curvature along the step of all but the terms. */
    double smoothCurvature() {
        sub.problem.hessian().times(dx, otherX);
        double sum = 0;
        for (int j = 0; j < sub.n; j++) {
            sum += dx[j] * (otherX[j] + primal[j] * dx[j]);
        }
        return sum;
    }

    /** Sets the move that undoes, as far as the terms resist it, an error in the linearised rows; the error is overwritten. */
    void correct(double[] rowError, double[] correction) {
        Arrays.fill(correction, 0);
        Vectors.scale(rowError, -1);
        sub.context.system().solve(sub.context, correction, rowError);
    }

    @Override
    public boolean factorise(double delta, double[] metric) {
        Vectors.combine(curvature, delta, metric, primal);
        for (int i = 0; i < sub.m; i++) {
            dual[i] = Math.max(dual[i], NegativeCurvature.LEAST_SIGMA);
        }
        return sub.context.system().factorise(sub.context, sub.problem, primal, dual);
    }

    @Override
    public void solve(double[] v) {
        Arrays.fill(otherY, 0);
        sub.context.system().solve(sub.context, v, otherY);
    }
}
