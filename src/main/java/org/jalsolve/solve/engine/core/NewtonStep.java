package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;

import java.util.Arrays;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;

/**
 * The Newton step of both methods, for φ = f + μ barrier and a parabola of curvature 1/D for each row. With
 * r = -(∇φ + A'y), A = dC/dv, and the slacks eliminated:
 *
 * <pre>
 * [ H + Σx + δG   J'          ] [dx]   [ rx          ]
 * [ J             -(D + 1/Σs) ] [dy] = [ -p + rs/Σs  ]
 * </pre>
 *
 * p is D times the excess of the parabola's slope over y. A method chooses y, D and p.
 */
public final class NewtonStep implements InertiaCorrection.Trial, NegativeCurvature.Matrix {
    /** Keeps the diagonal of a free row finite. */
    private static final double LEAST_SLACK_CURVATURE = 1e-30;

    /** The rounding error of a product with y, which is too small to matter below the second figure. */
    private static final double ROUNDING = 1e-15;

    private static final double LEAST_NOISE = 1e-12;

    private static final double LEAST_SQUARES_D = 1e-10;

    /** A step of this many times the size of x needs a shift. */
    private static final double WILD = 1e8;

    public final InertiaCorrection inertia;

    /** What the last search for a direction found. */
    public final Step step;

    /** ∇φ at the iterate. */
    public final double[] gradient;

    public final double[] r;

    /** The method sets this before it asks for a step. */
    public final double[] p;

    private final Context context;
    private final Unknowns unknowns;
    private final ScaledProblem problem;
    private final Barrier barrier;
    private final Point at;
    private final int n;
    private final int m;
    private final NegativeCurvature negativeCurvature;

    /** Σ. */
    private final double[] curvature;

    private final double[] d;
    private final double[] primal;
    private final double[] dual;
    private final double[] noResidual;
    private final Step other;

    /** Whether an unshifted step may come from a rough solve, and whether such a solve was less than exact. */
    private boolean mayBeRough;

    private boolean inexact;

    /** Whether no solve with the current factors has found their inertia wrong. */
    private boolean convex;

    /** The problem's derivatives must be those of the iterate whenever a step is asked for. */
    public NewtonStep(Context context, Unknowns unknowns, Barrier barrier, Point iterate) {
        this.context = context;
        this.unknowns = unknowns;
        this.barrier = barrier;
        at = iterate;
        problem = unknowns.problem;
        n = problem.n();
        m = problem.m();
        inertia = new InertiaCorrection(n);
        negativeCurvature = new NegativeCurvature(problem);
        step = Step.zero(unknowns);
        other = Step.zero(unknowns);
        gradient = new double[unknowns.size];
        curvature = new double[unknowns.size];
        r = new double[unknowns.size];
        primal = new double[n];
        p = new double[m];
        d = new double[m];
        dual = new double[m];
        noResidual = new double[m];
    }

    /** Sets ∇φ, r and the diagonals for these multipliers and this D. */
    public void linearise(double[] y, double[] rowDiagonal) {
        Vectors.copy(rowDiagonal, d);
        barrier.curvature(at.x, curvature);
        for (int j = n; j < unknowns.size; j++) {
            curvature[j] = Vectors.larger(curvature[j], LEAST_SLACK_CURVATURE);
        }
        dampRounding(y);
        unknowns.objectiveGradient(gradient);
        barrier.addGradient(at.x, gradient);
        Vectors.copy(gradient, r);
        unknowns.addRowGradients(y, r);
        Vectors.scale(r, -1);
    }

    /** Adds just enough curvature that the rounding error of J'y cannot move x by more than its size. */
    private void dampRounding(double[] y) {
        Pattern pattern = problem.jacobianPattern();
        double[] jacobian = problem.jacobian();
        for (int i = 0; i < m; i++) {
            double noise = ROUNDING * abs(y[i]);
            for (int k = pattern.start()[i]; k < pattern.start()[i + 1] && noise > LEAST_NOISE; k++) {
                int j = pattern.index()[k];
                curvature[j] += noise * abs(jacobian[k]) / Vectors.larger(1, abs(at.x[j]));
            }
        }
    }

    /**
     * Sets the step for the first shift that gives the right inertia, and tells whether there is one.
     *
     * @param roughly whether a few digits will do, if no shift is needed
     */
    public boolean find(boolean roughly) {
        mayBeRough = roughly;
        return inertia.find(problem.hessian(), this);
    }

    @Override
    public boolean tryShift(double delta) {
        Vectors.combine(curvature, delta, inertia.metric(), primal);
        return factorise()
                && solve(r, p, step, mayBeRough && delta == 0)
                && Vectors.allFinite(step.v())
                && !isWild(step.v());
    }

    /** A singular matrix passes for a convex one, and its step is then rounding error over a tiny pivot. */
    private boolean isWild(double[] dv) {
        double length = 0;
        double size = 1;
        for (int j = 0; j < n; j++) {
            length = Vectors.larger(length, abs(dv[j]));
            size = Vectors.larger(size, abs(at.x[j]));
        }
        return length > WILD * size;
    }

    /** Sets the step to a unit direction of negative curvature along the rows, if the inertia shows one. */
    public boolean findNegativeCurvature() {
        for (int i = 0; i < m; i++) {
            d[i] = Math.max(d[i], NegativeCurvature.LEAST_SIGMA);
        }
        Arrays.fill(step.y(), 0);
        return negativeCurvature.find(this, step.v());
    }

    /** Factorises for least squares: steps are then shortest ones. This erases the problem's Hessian. */
    public boolean factoriseLeastSquares() {
        Arrays.fill(curvature, 1);
        Arrays.fill(primal, 1);
        Arrays.fill(d, LEAST_SQUARES_D);
        Arrays.fill(problem.hessian().values(), 0);
        return factorise();
    }

    @Override
    public boolean factorise(double delta, double[] metric) {
        Vectors.combine(curvature, delta, metric, primal);
        return factorise();
    }

    private boolean factorise() {
        convex = true;
        inexact = false;
        for (int i = 0; i < m; i++) {
            int j = unknowns.slack[i];
            dual[i] = j < 0 ? d[i] : d[i] + 1 / curvature[j];
        }
        return context.system().factorise(context, problem, primal, dual);
    }

    @Override
    public void solve(double[] v) {
        solve(v, noResidual, other, false);
        Vectors.copy(other.v(), v);
    }

    /** The step for another r and p, from the same factors. False once a solve has found their inertia wrong. */
    public boolean solve(double[] otherR, double[] otherP, Step result, boolean roughly) {
        double[] dv = result.v();
        double[] dy = result.y();
        Vectors.copy(otherR, dv);
        for (int i = 0; i < m; i++) {
            int j = unknowns.slack[i];
            dy[i] = j < 0 ? -otherP[i] : otherR[j] / curvature[j] - otherP[i];
        }
        convex &= context.system().solve(context, dv, dy, roughly);
        inexact |= roughly && !context.system().roughSolvesAreExact();
        for (int i = 0; i < m; i++) {
            int j = unknowns.slack[i];
            if (j >= 0) {
                // Two equations give a slack's step; this takes the one without cancellation.
                dv[j] = curvature[j] > 1
                        ? (otherR[j] + dy[i]) / curvature[j]
                        : problem.jacobianPattern().rowTimes(i, problem.jacobian(), dv) - d[i] * dy[i] + otherP[i];
            }
        }
        return convex;
    }

    /** Whether a rough solve with the current factors was less than exact. */
    public boolean isInexact() {
        return inexact;
    }

    /** Whether the step is finite, and every solve has borne out the inertia. */
    public boolean isSound() {
        return convex && Vectors.allFinite(step.v());
    }

    /** dx'(H + Σx + δG) dx: the curvature along the step of all but the rows' terms. */
    public double smoothCurvature() {
        double[] dx = step.v();
        problem.hessian().times(dx, other.v());
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += dx[j] * (other.v()[j] + primal[j] * dx[j]);
        }
        return sum;
    }
}
