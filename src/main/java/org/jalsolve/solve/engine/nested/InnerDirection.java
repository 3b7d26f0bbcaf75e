package org.jalsolve.solve.engine.nested;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.InertiaCorrection;
import org.jalsolve.solve.engine.core.NewtonStep;
import org.jalsolve.solve.engine.core.Step;

/**
 * The direction for L plus the barrier. It is the {@link NewtonStep} without slacks: with P' and w the Lagrangian's slopes
 * and curvatures, and any base multipliers b, it has y = b, D = 1/w and p = D (P' - b).
 */
final class InnerDirection {
    /** Between these, a term's curvature has a reciprocal that the factorisation can use. */
    private static final double LEAST_CURVATURE = 1e-30;

    private static final double LARGEST_CURVATURE = 1e20;

    /** The factor by which the secant share falls after a full step, and rises after a cut one. */
    private static final double SECANT_SHARE_FACTOR = 10;

    private static final double LEAST_SECANT_SHARE = 1e-6;

    final NewtonStep newton;
    final InertiaCorrection inertia;
    final double[] dx;

    /** The multipliers that the full step predicts. */
    final double[] newY;

    /** J dx. */
    final double[] dc;

    /** P' at the iterate. */
    final double[] slopes;

    private final NestedState sub;
    private final double[] d;
    private final double[] base;
    private final double[] coupling;
    private final double[] noGradient;
    private final double[] otherP;
    private final Step other;
    private double secantShare = 1;

    InnerDirection(NestedState sub) {
        this.sub = sub;
        newton = new NewtonStep(sub.context, sub.unknowns, sub.barrier, sub.at);
        inertia = newton.inertia;
        dx = newton.step.v();
        other = Step.zero(sub.unknowns);
        noGradient = new double[sub.n];
        newY = new double[sub.m];
        dc = new double[sub.m];
        slopes = new double[sub.m];
        d = new double[sub.m];
        base = new double[sub.m];
        coupling = new double[sub.m];
        otherP = new double[sub.m];
    }

    /** Sets the step for the first shift that gives the right inertia, and tells whether there is one. */
    boolean findNewtonStep() {
        linearise(secantShare);
        if (!newton.find(false)) {
            return false;
        }
        Vectors.combine(newton.step.y(), 1, base, newY);
        predictRows();
        if (sub.lagrangian.coupling(sub.at.c, coupling)) {
            subtractRankOne();
        }
        return Vectors.allFinite(dx);
    }

    /** Sets the step to a unit direction of negative curvature of L, if the inertia shows one. */
    boolean findNegativeCurvature() {
        linearise(0);
        boolean found = newton.findNegativeCurvature();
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

    private void linearise(double share) {
        sub.lagrangian.slopes(sub.at.c, slopes);
        sub.lagrangian.curvatures(sub.at.c, share, d);
        for (int i = 0; i < sub.m; i++) {
            // A stiff term's slope can be huge, and would cancel in the first block; a flat term's 1/w in the second.
            base[i] = d[i] > 1 ? sub.y[i] : slopes[i];
            d[i] = 1 / Vectors.clamp(d[i], LEAST_CURVATURE, LARGEST_CURVATURE);
            newton.p[i] = (slopes[i] - base[i]) * d[i];
        }
        newton.linearise(base, d);
    }

    /** The Sherman-Morrison formula. If the term would make the matrix indefinite, the step does without it. */
    private void subtractRankOne() {
        for (int i = 0; i < sub.m; i++) {
            otherP[i] = -coupling[i] * d[i];
        }
        newton.solve(noGradient, otherP, other, false);
        double denominator = 1;
        for (int i = 0; i < sub.m; i++) {
            denominator -= coupling[i] * sub.problem.jacobianPattern().rowTimes(i, sub.problem.jacobian(), other.v());
        }
        if (denominator > secantShare) {
            double factor = Vectors.dot(coupling, dc) / denominator;
            Vectors.combine(dx, factor, other.v(), dx);
            Vectors.combine(newY, factor, other.y(), newY);
            predictRows();
        }
    }

    private void predictRows() {
        for (int i = 0; i < sub.m; i++) {
            dc[i] = sub.problem.jacobianPattern().rowTimes(i, sub.problem.jacobian(), dx);
        }
    }

    /** Sets the move that undoes, as far as the terms resist it, an error in the linearised rows. */
    void correct(double[] rowError, double[] correction) {
        newton.solve(noGradient, rowError, other, false);
        Vectors.copy(other.v(), correction);
    }
}
