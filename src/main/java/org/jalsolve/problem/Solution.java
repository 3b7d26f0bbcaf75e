package org.jalsolve.problem;

/**
 * A point in the user's units, solved or not. x lies within its bounds, and x, y and z are finite.
 *
 * @param y the multipliers of the rows, in this package's signs
 * @param z the multipliers of the bounds
 * @param rows c(x), NaN where it is undefined
 * @param objective f(x) in the user's sign, NaN if it is undefined
 */
public record Solution(double[] x, double[] y, double[] z, double[] rows, double objective, Errors errors) {
    /** The point x of a problem, with nothing known about it. */
    public static Solution unevaluated(Problem problem, double[] x) {
        double[] inside = new double[problem.n()];
        for (int j = 0; j < inside.length; j++) {
            double nearest = problem.variables().nearest(j, Double.isFinite(x[j]) ? x[j] : 0);
            inside[j] = Double.isFinite(nearest) ? nearest : 0;
        }
        double[] rows = Vectors.filled(problem.m(), Double.NaN);
        return new Solution(
                inside, new double[problem.m()], new double[inside.length], rows, Double.NaN, Errors.UNKNOWN);
    }

    /** This point as the start of another solve. */
    public Start asStart() {
        return new Start(x, y, z);
    }
}
