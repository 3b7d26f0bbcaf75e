package org.jalsolve.solve.engine.core;

import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;

/** Finds directions of negative curvature along the constraints, by inverse iteration with a method's Newton matrix. */
public final class NegativeCurvature {
    /** The factors must resolve small curvatures, so D may not be smaller than this. */
    static final double LEAST_SIGMA = 1e-9;

    /** Curvature counts as negative below minus this share of each variable's row of the Hessian. */
    private static final double THRESHOLD = 1e-6;

    /** The inertia of a step that began with a larger error than this says little about where it ended. */
    private static final double NEAR = 1e-3;

    private static final double GROWTH = 4;
    private static final int ROUNDS = 10;

    /** A run leaves at most this many saddles, each by a step that gains this share of the objective. */
    public static final int MOST_ESCAPES = 10;

    private static final double LEAST_GAIN = 1e-8;

    /** The steps off a saddle have these many lengths below 1, and from 1 up, since nothing tells the scale of x. */
    private static final int HALVINGS = 30;

    private static final int DOUBLINGS = 14;

    /** A method's Newton matrix at its iterate. */
    interface Matrix {
        /** Factorises it with the shift δG, and tells whether it is then convex. */
        boolean factorise(double delta, double[] metric);

        /** Overwrites v with the step for that gradient which keeps the linearised rows. */
        void solve(double[] v);
    }

    private final ScaledProblem problem;
    private final SplittableRandom random = new SplittableRandom(1);

    NegativeCurvature(ScaledProblem problem) {
        this.problem = problem;
    }

    /** Whether the end of a step, from a point with this error and with this shift, needs a test of its own. */
    public static boolean isSuspect(double errorBefore, double delta) {
        return delta > 0 || errorBefore > NEAR;
    }

    /** Sets a direction of unit length, if the inertia shows that there is one. */
    boolean find(Matrix matrix, double[] direction) {
        double[] metric = new double[problem.n()];
        problem.hessian().rowSizes(metric);
        for (int j = 0; j < metric.length; j++) {
            metric[j] = Math.max(metric[j], problem.scaling().objective());
        }
        double delta = THRESHOLD;
        if (matrix.factorise(delta, metric)) {
            return false;
        }
        do {
            delta *= GROWTH;
        } while (delta < InertiaCorrection.LARGEST && !matrix.factorise(delta, metric));
        if (delta < InertiaCorrection.LARGEST) {
            iterate(matrix, metric, direction);
        }
        return delta < InertiaCorrection.LARGEST;
    }

    /** What a step off a saddle at this point must gain. */
    public static double leastGain(ScaledProblem problem, Point at) {
        return LEAST_GAIN * Math.max(problem.scaling().objective(), Math.abs(at.f));
    }

    /** Offers signed lengths of a unit direction until a step is taken, and tells whether one was. */
    public static boolean search(DoublePredicate takesStep) {
        for (int k = 1; k <= HALVINGS + DOUBLINGS; k++) {
            double length = Math.scalb(1.0, k <= HALVINGS ? -k : k - HALVINGS - 1);
            if (takesStep.test(length) || takesStep.test(-length)) {
                return true;
            }
        }
        return false;
    }

    /** With the matrix's current factors, moves a random direction towards that of least curvature in the metric of their shift. */
    private void iterate(Matrix matrix, double[] metric, double[] direction) {
        for (int j = 0; j < direction.length; j++) {
            direction[j] = j < metric.length ? (random.nextDouble() - 0.5) / Math.sqrt(metric[j]) : 0;
        }
        for (int k = 0; k < ROUNDS; k++) {
            for (int j = 0; j < direction.length; j++) {
                direction[j] *= j < metric.length ? metric[j] : 0;
            }
            matrix.solve(direction);
            Vectors.scale(direction, 1 / Math.max(Double.MIN_NORMAL, Vectors.normInf(direction)));
        }
    }
}
