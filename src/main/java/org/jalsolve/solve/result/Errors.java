package org.jalsolve.solve.result;

/**
 * How far a point and its multipliers are from a solution, in the user's units. {@code KktMeasure}
 * defines the three figures.
 */
public record Errors(double violation, double stationarity, double gap) {
    /** The errors of a point that could not be evaluated. */
    public static final Errors UNKNOWN =
            new Errors(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A violation up to this counts as feasible, whatever the tolerances, so that verdicts do not follow them. */
    public static final double FEASIBLE = 1e-6;

    /** A violation up to this leaves no doubt that the model has feasible points, however tiny its rows. */
    public static final double PLAINLY_FEASIBLE = 1e-8;

    /** The gap sums over all bounds, so it may be this many times the tolerance. */
    public static final double GAP_ALLOWANCE = 10;

    /** The errors of a point whose multipliers are not known. */
    public static Errors ofViolation(double violation) {
        return new Errors(violation, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The figure that {@code tol} bounds. */
    public double optimality() {
        return Math.max(stationarity, gap / GAP_ALLOWANCE);
    }

    public double largest() {
        return Math.max(violation, optimality());
    }

    /** The larger of the violation and the stationarity. */
    public double withoutGap() {
        return Math.max(violation, stationarity);
    }

    public boolean isFeasible() {
        return violation <= FEASIBLE;
    }

    public boolean isPlainlyFeasible() {
        return violation <= PLAINLY_FEASIBLE;
    }
}
