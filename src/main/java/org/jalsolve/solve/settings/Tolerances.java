package org.jalsolve.solve.settings;

import org.jalsolve.solve.result.Errors;

/**
 * When a point counts as a solution.
 *
 * @param excess the largest absolute violation of a row, in addition to the relative one
 * @param acceptable the errors of a solution to reduced accuracy
 * @param acceptableRun an attempt stops after so many acceptable points without progress; 0 never
 */
public record Tolerances(double optimality, double excess, double acceptable, int acceptableRun) {
    /** A solution to reduced accuracy may have this many times the excess, as by Ipopt's defaults. */
    private static final double ACCEPTABLE_EXCESS = 100;

    /** The largest relative violation. A loose tolerance does not make an infeasible point a solution. */
    public double violation() {
        return Math.min(optimality, Errors.FEASIBLE);
    }

    /** The stationarity of a solution to reduced accuracy. */
    public double acceptableError() {
        return Math.max(acceptable, optimality);
    }

    public double acceptableViolation() {
        return Math.max(Math.min(acceptable, Errors.FEASIBLE), violation());
    }

    public double acceptableExcess() {
        return ACCEPTABLE_EXCESS * excess;
    }

    Tolerances withTarget(double error) {
        return new Tolerances(error, Double.POSITIVE_INFINITY, acceptable, acceptableRun);
    }
}
