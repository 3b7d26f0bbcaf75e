package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Errors;

/** Tells when an attempt with a {@link Cutoff} may end: the Lagrangian, linearised, stays too high within the bounds. */
final class CutoffTest {
    private final ScaledProblem problem;
    private final double cost;
    private final double caution;
    private final double[] y;
    private final double[] slopes;

    CutoffTest(ScaledProblem problem, Cutoff cutoff) {
        this.problem = problem;
        boolean hasObjective = problem.source().goal() != Problem.Goal.SATISFY;
        cost = hasObjective ? cutoff.cost() * problem.scaling().objective() : Double.POSITIVE_INFINITY;
        caution = cutoff.caution();
        y = new double[problem.m()];
        slopes = new double[problem.n()];
    }

    /** The problem's derivatives must be those of the point. */
    boolean holds(Point at, double[] multipliers) {
        Vectors.copy(multipliers, y);
        double excess = problem.rows().weightedExcess(y, at.c);
        double tolerated = 0;
        for (int i = 0; i < y.length; i++) {
            tolerated += abs(y[i]) * Errors.FEASIBLE * max(problem.scaling().rows()[i], abs(at.c[i]));
        }
        if (excess <= tolerated && at.f + excess <= cost) {
            return false;
        }
        Arrays.fill(slopes, 0);
        problem.jacobianPattern().addTransposeTimes(problem.jacobian(), y, slopes);
        if (excess - gain(at) > tolerated) {
            return true;
        }
        Vectors.combine(slopes, 1, problem.gradient(), slopes);
        return at.f + excess - gain(at) > cost;
    }

    private double gain(Point at) {
        return caution * problem.variables().descent(slopes, at.x, Cutoff.REACH);
    }
}
