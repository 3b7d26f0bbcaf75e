package org.jalsolve.linalg;

/**
 * Improves a solution from inexact factors by a few steps of flexible GMRES, in its conjugate-residual
 * form with the factors as right preconditioner. Unlike plain iterative refinement, it recovers
 * from a few pivots that were replaced outright.
 */
final class Refinement {
    private static final int USUAL_STEPS = 5;

    /** Regularised factors need more steps, and stop at a looser tolerance. */
    private static final int MOST_STEPS = 20;

    private static final double LOOSE_TOLERANCE = 1e-8;

    /** Refinement aims at a residual of this share of the right-hand side. */
    private static final double TOLERANCE = 1e-10;

    /** Above this share a solve has failed, unless rounding explains the residual. */
    private static final double TRUSTED = 1e-6;

    /** The equilibrated matrix has entries up to 1, so this share of the solution is what rounding leaves. */
    private static final double BACKWARD_ERROR = 1e-15;

    private final LowerTriangle matrix;

    private final double[] residual;
    private final double[] refined;
    /** Each is allocated when a solve first needs that many steps. */
    private final double[][] directions = new double[MOST_STEPS][0];

    private final double[][] images = new double[MOST_STEPS][0];

    Refinement(LowerTriangle matrix) {
        this.matrix = matrix;
        residual = new double[matrix.scale.length];
        refined = new double[residual.length];
    }

    /**
     * Solves for the right-hand side b. The refined x is kept only if its true residual is smaller.
     *
     * @return whether the residual is small, or at least as small as stable factors would leave it
     */
    boolean solve(Inverse factors, boolean areRegularised, double[] b, double[] x) {
        System.arraycopy(b, 0, x, 0, b.length);
        factors.solve(x);
        double error = residualOf(x, b);
        double size = Math.sqrt(dot(b, b));
        double goal = (areRegularised ? LOOSE_TOLERANCE : TOLERANCE) * size;
        if (error > goal) {
            System.arraycopy(x, 0, refined, 0, x.length);
            int steps = 0;
            while (steps < (areRegularised ? MOST_STEPS : USUAL_STEPS)
                    && dot(residual, residual) > goal * goal
                    && step(factors, steps)) {
                steps++;
            }
            double refinedError = residualOf(refined, b);
            if (refinedError < error) {
                System.arraycopy(refined, 0, x, 0, x.length);
                error = refinedError;
            }
        }
        return Double.isFinite(error) && error <= Math.max(TRUSTED * size, BACKWARD_ERROR * Math.sqrt(dot(x, x)));
    }

    private boolean step(Inverse factors, int k) {
        if (directions[k].length == 0) {
            directions[k] = new double[residual.length];
            images[k] = new double[residual.length];
        }
        double[] direction = directions[k];
        double[] image = images[k];
        System.arraycopy(residual, 0, direction, 0, residual.length);
        factors.solve(direction);
        matrix.times(direction, image);
        for (int i = 0; i < k; i++) {
            double overlap = dot(images[i], image);
            combine(1, image, -overlap, images[i]);
            combine(1, direction, -overlap, directions[i]);
        }
        double length = Math.sqrt(dot(image, image));
        if (!(length > 0 && Double.isFinite(length))) {
            return false;
        }
        combine(1 / length, image, 0, image);
        combine(1 / length, direction, 0, direction);
        double amount = dot(image, residual);
        combine(1, refined, amount, direction);
        combine(1, residual, -amount, image);
        return true;
    }

    private double residualOf(double[] x, double[] b) {
        matrix.times(x, residual);
        combine(-1, residual, 1, b);
        return Math.sqrt(dot(residual, residual));
    }

    /** Overwrites v with a v + b w. */
    private static void combine(double a, double[] v, double b, double[] w) {
        for (int k = 0; k < v.length; k++) {
            v[k] = a * v[k] + b * w[k];
        }
    }

    private static double dot(double[] v, double[] w) {
        double sum = 0;
        for (int k = 0; k < v.length; k++) {
            sum += v[k] * w[k];
        }
        return sum;
    }
}
