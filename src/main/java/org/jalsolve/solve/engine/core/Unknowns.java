package org.jalsolve.solve.engine.core;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.ScaledProblem;

/** What a method moves: v = (x, slacks), within bounds. C(v) is each row less its slack, or less a constant. */
public final class Unknowns {
    /** The length of v. */
    public final int size;

    /** The index in v of each row's slack, or -1 if it has none. */
    public final int[] slack;

    public final Bounds bounds;
    final ScaledProblem problem;

    /** With slacks, each inequality has one. */
    public Unknowns(ScaledProblem problem, boolean hasSlacks) {
        this.problem = problem;
        slack = new int[problem.m()];
        int next = problem.n();
        for (int i = 0; i < slack.length; i++) {
            slack[i] = hasSlacks && !problem.rows().isEquality(i) ? next++ : -1;
        }
        size = next;
        bounds = new Bounds(
                Arrays.copyOf(problem.variables().lower(), size),
                Arrays.copyOf(problem.variables().upper(), size));
        for (int i = 0; i < slack.length; i++) {
            if (slack[i] >= 0) {
                bounds.lower()[slack[i]] = problem.rows().lower()[i];
                bounds.upper()[slack[i]] = problem.rows().upper()[i];
            }
        }
    }

    /** Sets the gradient of f in v, from the problem's current derivatives. */
    public void objectiveGradient(double[] gradient) {
        Vectors.copy(problem.gradient(), gradient);
        Arrays.fill(gradient, problem.n(), size, 0);
    }

    /** Adds the gradient of y'C in v. */
    public void addRowGradients(double[] y, double[] gradient) {
        problem.jacobianPattern().addTransposeTimes(problem.jacobian(), y, gradient);
        for (int i = 0; i < slack.length; i++) {
            if (slack[i] >= 0) {
                gradient[slack[i]] -= y[i];
            }
        }
    }
}
