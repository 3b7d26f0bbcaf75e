package org.jalsolve.numerics.linalg;

import org.jalsolve.numerics.support.Vectors;

/**
 * Improves a solution from inexact factors by a few steps of flexible GMRES, in its conjugate-residual
 * form with the factors as right preconditioner. Unlike plain iterative refinement, it recovers
 * from a few pivots that were replaced outright.
 */
final class Refinement {
    /** The residual to aim at and the one above which a solve has failed, as shares of the right-hand side, and the most steps. */
    enum Goal {
        TIGHT(1e-10, 1e-6, 5),
        /** For regularised factors. */
        LOOSE(1e-8, 1e-6, 20),
        ROUGH(1e-4, 1e-4, 20);

        final double tolerance;
        final double trusted;
        final int steps;

        Goal(double tolerance, double trusted, int steps) {
            this.tolerance = tolerance;
            this.trusted = trusted;
            this.steps = steps;
        }
    }

    /** The equilibrated matrix has entries up to 1, so this share of the solution is what rounding leaves. */
    private static final double BACKWARD_ERROR = 1e-15;

    private final LowerTriangle matrix;
    private final double[] residual;
    private final double[] refined;

    /** Each is allocated when a solve first needs that many steps. */
    private final double[][] directions = new double[Goal.LOOSE.steps][0];

    private final double[][] images = new double[Goal.LOOSE.steps][0];
    private final double[] squaredLengths = new double[Goal.LOOSE.steps];

    /** The relative residual that the current factors last left before any refinement; NaN if that is unknown. */
    private double unrefinedError = Double.NaN;

    Refinement(LowerTriangle matrix) {
        this.matrix = matrix;
        residual = new double[matrix.scale.length];
        refined = new double[residual.length];
    }

    /** There are new factors. */
    void forget() {
        unrefinedError = Double.NaN;
    }

    boolean needsNone() {
        return unrefinedError <= Goal.TIGHT.tolerance;
    }

    /**
     * Solves for the right-hand side b.
     *
     * @return whether the residual is small, or at least as small as stable factors would leave it
     */
    boolean solve(Inverse factors, Goal goal, double[] b, double[] x) {
        System.arraycopy(b, 0, x, 0, b.length);
        factors.solve(x);
        if (goal == Goal.ROUGH && unrefinedError <= goal.tolerance) {
            return true;
        }
        double error = residualOf(x, b);
        double size = Vectors.norm2(b);
        unrefinedError = error / size;
        if (error > goal.tolerance * size) {
            error = refine(factors, goal, b, x, error, size);
        }
        return Double.isFinite(error) && (error <= goal.trusted * size || error <= BACKWARD_ERROR * Vectors.norm2(x));
    }

    /** Keeps the refined x only if its residual is smaller, and returns the residual of what it keeps. */
    private double refine(Inverse factors, Goal goal, double[] b, double[] x, double error, double size) {
        System.arraycopy(x, 0, refined, 0, x.length);
        double left = error;
        int steps = 0;
        while (steps < goal.steps && left > goal.tolerance * size) {
            double after = step(factors, steps++);
            if (Double.isNaN(after)) {
                break;
            }
            left = after;
        }
        // Only a small correction that works at once leaves the recurrence as good as the true residual.
        if (steps > 1 || error > Goal.ROUGH.tolerance * size) {
            left = residualOf(refined, b);
        }
        if (!(left < error)) {
            return error;
        }
        System.arraycopy(refined, 0, x, 0, x.length);
        return left;
    }

    /** Returns the length of the residual after the step, or NaN if there is no step. */
    private double step(Inverse factors, int k) {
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
            double overlap = Vectors.dot(images[i], image) / squaredLengths[i];
            Vectors.combine(image, -overlap, images[i], image);
            Vectors.combine(direction, -overlap, directions[i], direction);
        }
        squaredLengths[k] = Vectors.dot(image, image);
        if (!(squaredLengths[k] > 0 && Double.isFinite(squaredLengths[k]))) {
            return Double.NaN;
        }
        double amount = Vectors.dot(image, residual) / squaredLengths[k];
        Vectors.combine(refined, amount, direction, refined);
        Vectors.combine(residual, -amount, image, residual);
        return Vectors.norm2(residual);
    }

    private double residualOf(double[] x, double[] b) {
        matrix.times(x, residual);
        Vectors.combine(b, -1, residual, residual);
        return Vectors.norm2(residual);
    }
}
