package org.jalsolve.solve.engine.core;

import static java.lang.Math.max;

import java.util.Arrays;
import org.jalsolve.model.problem.Hessian;
import org.jalsolve.numerics.support.Vectors;

/**
 * Finds the shift δG that makes the Newton matrix convex, with few trial factorisations. The rules
 * extend those of Wächter and Biegler, Math. Programming 106 (2006), section 3.1. The metric G is the
 * identity until the shift has persisted, and then follows the size of each variable's Hessian row.
 */
public final class InertiaCorrection {
    /** A Newton matrix that can be tried with a shift. */
    interface Trial {
        /** Factorises with the shift δG and takes the step; false if the inertia is wrong or the step not finite. */
        boolean tryShift(double delta);
    }

    static final double LARGEST = 1e300;

    /** The first shift of all, and the least that a later one decays to. */
    private static final double FIRST = 1e-4;

    private static final double SMALLEST = 1e-20;

    /** A failed shift grows by the first factor until one has worked, and then by the second. */
    private static final double FIRST_GROWTH = 100;

    private static final double GROWTH = 8;

    /** The next step first tries the last shift divided by this. */
    private static final double DECAY = 3;
    /** The decay after two shifts in a row have worked at once. */
    private static final double FAST_DECAY = 10;

    /** After a cut step the shift is at least this, which shortens the next one. */
    private static final double LEAST_AFTER_CUT = 1e-6;
    /** A step counts as cut if the search kept less than this share of the longest allowed one. */
    private static final double CUT = 0.1;

    /** G leaves the identity after this many shifted steps in a row. */
    private static final int METRIC_AFTER = 2;

    /** A row's remembered size falls to this share at each step, unless the Hessian renews it. */
    private static final double METRIC_MEMORY = 0.5;

    /** The least entry of G, and the entry of a variable without curvature; the largest is 1. */
    private static final double METRIC_FLOOR = 1e-12;

    private static final double METRIC_IF_LINEAR = 1e-4;

    private final double[] metric;
    private final double[] rowSizes;
    private final double[] rememberedSizes;
    private double delta;
    private double lastPositive;
    private double least;
    private int shiftedRun;
    private int easyRun;

    InertiaCorrection(int n) {
        metric = Vectors.filled(n, 1.0);
        rowSizes = new double[n];
        rememberedSizes = new double[n];
    }

    /** The δ of the last step. */
    public double delta() {
        return delta;
    }

    /** The diagonal of G. */
    double[] metric() {
        return metric;
    }

    /** Makes the next search begin as the first did. */
    public void restart() {
        lastPositive = 0;
        least = 0;
        shiftedRun = 0;
        easyRun = 0;
    }

    /** Tries growing shifts until one works, and tells whether one did. */
    boolean find(Hessian hessian, Trial trial) {
        updateMetric(hessian);
        int failures = 0;
        for (delta = first(); delta < LARGEST; delta = next()) {
            if (trial.tryShift(delta)) {
                shiftedRun = delta > 0 ? shiftedRun + 1 : 0;
                if (delta > 0) {
                    lastPositive = delta;
                    easyRun = failures == 0 ? easyRun + 1 : 0;
                }
                return true;
            }
            failures += delta > 0 ? 1 : 0;
        }
        return false;
    }

    /** A step that the search had to cut, to this share of its length or to 0, asks for a larger shift next time. */
    public void afterSearch(double share) {
        least = share == 0 ? max(FIRST, FIRST_GROWTH * delta) : share < CUT ? max(LEAST_AFTER_CUT, DECAY * delta) : 0;
    }

    /** Just after the shift had to grow, a trial without any is a wasted factorisation. */
    private double first() {
        return least == 0 && shiftedRun > 1 && easyRun == 0 ? lastPositive / DECAY : least;
    }

    private double next() {
        if (delta > 0) {
            return delta * (lastPositive == 0 ? FIRST_GROWTH : GROWTH);
        }
        return lastPositive == 0 ? FIRST : max(SMALLEST, lastPositive / (easyRun > 1 ? FAST_DECAY : DECAY));
    }

    private void updateMetric(Hessian hessian) {
        if (shiftedRun == 0) {
            Arrays.fill(rememberedSizes, 0);
        } else {
            hessian.rowSizes(rowSizes);
            for (int j = 0; j < metric.length; j++) {
                rememberedSizes[j] = max(METRIC_MEMORY * rememberedSizes[j], rowSizes[j]);
            }
        }
        if (shiftedRun < METRIC_AFTER) {
            Arrays.fill(metric, 1);
            return;
        }
        double largest = Vectors.normInf(rememberedSizes);
        for (int j = 0; j < metric.length; j++) {
            metric[j] = rememberedSizes[j] == 0 ? METRIC_IF_LINEAR : max(METRIC_FLOOR, rememberedSizes[j] / largest);
        }
    }
}
