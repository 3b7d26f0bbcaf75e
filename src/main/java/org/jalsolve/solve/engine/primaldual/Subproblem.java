package org.jalsolve.solve.engine.primaldual;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.metric.ScaledProblem;

/**
 * The current subproblem and the current iterate. Each inequality row has a slack, so that the problem
 * is to minimise f(v) subject to C(v) = 0 and bounds on v = (x, slacks). With φ = f + μ barrier,
 *
 * <pre>
 * M(v)    = φ + λ'C + |C|² / (2σ)       the PHR augmented Lagrangian, with ρ = 1/σ
 * p(v, y) = C + σ (λ - y)               zero when y is the first-order estimate λ + C/σ
 * ψ(v, y) = φ + σ (y - λ)'(y + λ) / 2   minimising M is minimising ψ subject to p = 0
 * </pre>
 */
final class Subproblem {
    final ScaledProblem problem;
    final int n;
    final int m;
    /** The length of v. */
    final int size;
    /** The index in v of each row's slack, or -1 for an equality. */
    final int[] slack;

    final Bounds bounds;
    final Barrier barrier;
    final Iterate at;
    final double[] lambda;
    double sigma;

    private final double[] work;
    private final double[] weights;

    Subproblem(StartingPoint start, double mu, double sigma) {
        this.sigma = sigma;
        problem = start.problem();
        n = problem.n();
        m = problem.m();
        slack = new int[m];
        int next = n;
        for (int i = 0; i < m; i++) {
            slack[i] = problem.rows().isEquality(i) ? -1 : next++;
        }
        size = next;
        bounds = new Bounds(
                Arrays.copyOf(problem.variables().lower(), size),
                Arrays.copyOf(problem.variables().upper(), size));
        at = new Iterate(size, m);
        Vectors.copy(start.start().x(), at.x);
        problem.evaluate(at);
        problem.differentiate(at);
        for (int i = 0; i < m; i++) {
            if (slack[i] >= 0) {
                bounds.lower()[slack[i]] = problem.rows().lower()[i];
                bounds.upper()[slack[i]] = problem.rows().upper()[i];
                at.x[slack[i]] = start.push()
                        .inside(
                                at.c[i],
                                problem.rows().lower()[i],
                                problem.rows().upper()[i],
                                1);
            }
        }
        barrier = new Barrier(bounds, mu);
        lambda = new double[m];
        work = new double[size];
        weights = new double[m];
        complete(at);
    }

    /** Sets C and the barrier of a point whose f and c are known. */
    void complete(Iterate point) {
        double[] rightHandSide = problem.rows().lower();
        for (int i = 0; i < m; i++) {
            point.residual[i] = point.c[i] - (slack[i] < 0 ? rightHandSide[i] : point.x[slack[i]]);
        }
        point.barrier = barrier.value(point.x);
    }

    /** Entry i of p. */
    double shiftedResidual(Iterate point, int i) {
        return point.residual[i] + sigma * (lambda[i] - point.y[i]);
    }

    void shiftedResidual(Iterate point, double[] p) {
        for (int i = 0; i < m; i++) {
            p[i] = shiftedResidual(point, i);
        }
    }

    double phi(Iterate point) {
        return point.f + barrier.mu() * point.barrier;
    }

    double merit(Iterate point) {
        double sum = phi(point);
        for (int i = 0; i < m; i++) {
            sum += point.residual[i] * (lambda[i] + point.residual[i] / (2 * sigma));
        }
        return sum;
    }

    double psi(Iterate point) {
        double sum = 0;
        for (int i = 0; i < m; i++) {
            sum += (point.y[i] - lambda[i]) * (point.y[i] + lambda[i]);
        }
        return phi(point) + sigma * sum / 2;
    }

    /** θ = |p|₁. */
    double theta(Iterate point) {
        double sum = 0;
        for (int i = 0; i < m; i++) {
            sum += Math.abs(shiftedResidual(point, i));
        }
        return sum;
    }

    /** Sets the gradient of f in v, at the current iterate. */
    void objectiveGradient(double[] gradient) {
        Vectors.copy(problem.gradient(), gradient);
        Arrays.fill(gradient, n, size, 0);
    }

    /** Adds the gradient of y'C in v, at the current iterate. */
    void addRowGradients(double[] gradient) {
        problem.jacobianPattern().addTransposeTimes(problem.jacobian(), at.y, gradient);
        for (int i = 0; i < m; i++) {
            if (slack[i] >= 0) {
                gradient[slack[i]] -= at.y[i];
            }
        }
    }

    /** An inequality is weighted by its slack's bound multipliers, which cannot have the wrong sign as y can. */
    void updateHessian() {
        barrier.netMultipliers(work);
        for (int i = 0; i < m; i++) {
            weights[i] = slack[i] < 0 ? at.y[i] : -work[slack[i]];
        }
        problem.updateHessian(at, weights);
    }
}
