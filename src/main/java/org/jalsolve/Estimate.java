package org.jalsolve;

import org.jalsolve.front.ampl.Signs;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Sensitivities;

/** The solution for other values of the parameters, to first order. Immutable, and in the signs of a {@link Result}. */
public final class Estimate {
    private final Sensitivities.Estimate estimate;
    private final Problem.Goal goal;

    Estimate(Sensitivities.Estimate estimate, Problem.Goal goal) {
        this.estimate = estimate;
        this.goal = goal;
    }

    /** The number of the set of values that this belongs to, from 1. */
    public int step() {
        return estimate.step();
    }

    /** The variables, parameters included. */
    public double[] x() {
        return estimate.x().clone();
    }

    /** The multipliers of the constraints. */
    public double[] duals() {
        return Signs.duals(goal, estimate.y());
    }

    /** The multipliers of the variables' bounds. */
    public double[] reducedCosts() {
        return Signs.reducedCosts(goal, estimate.z());
    }

    /** Whether a bound is reached or left on the way. {@link Result#reason} then says whether the estimate allows for that. */
    public boolean changesActiveSet() {
        return estimate.changesActiveSet();
    }
}
