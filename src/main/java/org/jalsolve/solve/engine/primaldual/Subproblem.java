package org.jalsolve.solve.engine.primaldual;

import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.Step;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Unknowns;
import org.jalsolve.solve.engine.core.WarmStart;
import org.jalsolve.solve.lagrangian.RowTerms;
import org.jalsolve.solve.metric.ScaledProblem;

/**
 * The current subproblem and the current iterate. Each inequality row has a slack, so that the problem
 * is to minimise f(v) subject to C(v) = 0 and bounds on v = (x, slacks). With φ = f + μ barrier,
 *
 * <pre>
 * M(v)    = φ + λ'C + h(C)              the augmented Lagrangian; for PHR, h = |C|² / (2σ) with ρ = 1/σ
 * p(v, y) = C - a - D (y - λ)           zero when y - λ is the slope of the parabolas (C - a)² / (2D)
 * ψ(v, y) = φ + (y - λ)'D(y + λ) / 2    with those in place of h, minimising M is minimising ψ subject to p = 0
 * </pre>
 *
 * <p>The parabolas are fitted before each step. They have the slope of h at the iterate, so the step leads down M.
 */
final class Subproblem {
    final ScaledProblem problem;

    final int m;

    /** Whether there are rows, and all are known to be linear. */
    final boolean hasLinearRows;

    final Unknowns unknowns;
    final Barrier barrier;
    final Iterate at;
    final double[] lambda;
    final RowTerms terms;

    /** The parameters σ and u of h, which the {@link PenaltyRule} sets. */
    double sigma;

    double weight;

    /** What stands for h during the current step. */
    final RowTerms.Parabolas parabolas;

    private final double[] work;
    private final double[] weights;
    private final double[] w;

    Subproblem(StartingPoint start, double mu, RowTerms terms, boolean hasLinearRows) {
        this.hasLinearRows = hasLinearRows;
        this.terms = terms;
        problem = start.problem();
        m = problem.m();
        unknowns = new Unknowns(problem, true);
        at = new Iterate(unknowns.size, m);
        start.evaluateInto(at);
        for (int i = 0; i < m; i++) {
            if (unknowns.slack[i] >= 0) {
                at.x[unknowns.slack[i]] = start.push()
                        .inside(
                                at.c[i],
                                problem.rows().lower()[i],
                                problem.rows().upper()[i],
                                1);
            }
        }
        barrier = new Barrier(unknowns.bounds, mu);
        lambda = new double[m];
        work = new double[unknowns.size];
        weights = new double[m];
        w = new double[m];
        parabolas = new RowTerms.Parabolas(m);
        complete(at);
    }

    /** Takes the multipliers of an earlier solve. */
    void startWarm(Start start, StoppingTest test, OptionalDouble firstMu) {
        setMultipliers(start.y());
        WarmStart.open(unknowns, barrier, at, start, test, firstMu);
        complete(at);
    }

    /** Sets y and λ. */
    void setMultipliers(double[] y) {
        Vectors.copy(y, at.y);
        Vectors.copy(y, lambda);
    }

    /** Sets y and λ to 0, and z to μ / gap. */
    void dropMultipliers() {
        setMultipliers(new double[m]);
        barrier.centre(at.x);
    }

    /** Moves the iterate to v, if the model and its derivatives can be evaluated there and the point is wanted. */
    boolean moveTo(double[] v, Predicate<Iterate> isWanted) {
        Iterate moved = new Iterate(unknowns.size, m);
        moved.set(at);
        Vectors.copy(v, moved.x);
        barrier.keepInside(moved.x);
        if (!Vectors.allFinite(v) || !problem.evaluate(moved)) {
            return false;
        }
        complete(moved);
        boolean moves = isWanted.test(moved) && problem.differentiate(moved);
        if (moves) {
            at.set(moved);
        }
        return moves;
    }

    /** The length of the linearised C after this step from the iterate. */
    double violationAfter(Step step) {
        double squares = 0;
        for (int i = 0; i < m; i++) {
            double residual = target(at, i) + parabolas.d()[i] * step.y()[i];
            squares += residual * residual;
        }
        return Math.sqrt(squares);
    }

    /** Sets C and the barrier of a point whose f and c are known. */
    void complete(Iterate point) {
        double[] rightHandSide = problem.rows().lower();
        for (int i = 0; i < m; i++) {
            point.residual[i] = point.c[i] - (unknowns.slack[i] < 0 ? rightHandSide[i] : point.x[unknowns.slack[i]]);
        }
        point.barrier = barrier.value(point.x);
    }

    /** Fits the parabolas at the iterate. */
    void fit() {
        Vectors.combine(at.y, -1, lambda, w);
        terms.fit(at.residual, w, sigma, weight, parabolas);
    }

    /** The weight that it takes to give the slopes y - λ. */
    double weightNeeded() {
        Vectors.combine(at.y, -1, lambda, w);
        return terms.weightFor(w);
    }

    /** The C at which row i's parabola has the slope y - λ. */
    double target(Iterate point, int i) {
        return parabolas.vertex()[i] + parabolas.d()[i] * (point.y[i] - lambda[i]);
    }

    /** Entry i of p. */
    double shiftedResidual(Iterate point, int i) {
        return point.residual[i] - target(point, i);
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
        return phi(point) + Vectors.dot(lambda, point.residual) + terms.value(point.residual, sigma, weight);
    }

    double psi(Iterate point) {
        double sum = 0;
        for (int i = 0; i < m; i++) {
            sum += parabolas.d()[i] * (point.y[i] - lambda[i]) * (point.y[i] + lambda[i]);
        }
        return phi(point) + sum / 2;
    }

    /** θ = |p|₁. */
    double theta(Iterate point) {
        double sum = 0;
        for (int i = 0; i < m; i++) {
            sum += Math.abs(shiftedResidual(point, i));
        }
        return sum;
    }

    /** An inequality is weighted by its slack's bound multipliers, which cannot have the wrong sign as y can. */
    void updateHessian() {
        barrier.netMultipliers(work);
        for (int i = 0; i < m; i++) {
            weights[i] = unknowns.slack[i] < 0 ? at.y[i] : -work[unknowns.slack[i]];
        }
        problem.updateHessian(at, weights);
    }
}
