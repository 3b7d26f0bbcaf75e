package org.jalsolve.engine.core;

import java.util.SplittableRandom;
import org.jalsolve.problem.ScaledProblem;
import org.jalsolve.problem.Vectors;

/** Finds directions of negative curvature along the constraints, by inverse iteration with a method's Newton matrix. */
public final class NegativeCurvature {
    /** The factors must resolve small curvatures, so D may not be smaller than this. */
    public static final double LEAST_SIGMA = 1e-9;

    /** Curvature counts as negative below minus this share of the Hessian's size. */
    private static final double THRESHOLD = 1e-6;

    /** The inertia of a step that began with a larger error than this says little about where it ended. */
    private static final double NEAR = 1e-3;

    private static final double GROWTH = 4;
    private static final int ROUNDS = 10;

    /** A method's Newton matrix at its iterate. */
    public interface Matrix {
        /** Factorises it with the shift δI, and tells whether it is then convex. */
        boolean factorise(double delta);

        /** Overwrites v with the step for that gradient which keeps the linearised rows. */
        void solve(double[] v);
    }

    private final ScaledProblem problem;
    private final SplittableRandom random = new SplittableRandom(1);

    public NegativeCurvature(ScaledProblem problem) {
        this.problem = problem;
    }

    /** Whether the end of a step, from a point with this error and with this shift, needs a test of its own. */
    public static boolean isSuspect(double errorBefore, double delta) {
        return delta > 0 || errorBefore > NEAR;
    }

    /** Sets a direction of unit length, if the inertia shows that there is one. */
    public boolean find(Matrix matrix, double[] direction) {
        double[] sizes = new double[problem.n()];
        problem.hessian().rowSizes(sizes);
        double delta = THRESHOLD * Math.max(problem.scaling().objective(), Vectors.normInf(sizes));
        if (matrix.factorise(delta)) {
            return false;
        }
        do {
            delta *= GROWTH;
        } while (delta < Shift.LARGEST && !matrix.factorise(delta));
        if (delta < Shift.LARGEST) {
            iterate(matrix, ROUNDS, direction);
        }
        return delta < Shift.LARGEST;
    }

    /** With the matrix's current factors, moves a random direction towards that of least curvature. */
    public void iterate(Matrix matrix, int rounds, double[] direction) {
        for (int j = 0; j < direction.length; j++) {
            direction[j] = j < problem.n() ? random.nextDouble() - 0.5 : 0;
        }
        for (int k = 0; k < rounds; k++) {
            matrix.solve(direction);
            Vectors.scale(direction, 1 / Math.max(Double.MIN_NORMAL, Vectors.normInf(direction)));
        }
    }
}
