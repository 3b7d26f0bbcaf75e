package org.jalsolve.solve.engine.core;

import org.jalsolve.model.problem.Bounds;

/** The test for local infeasibility. */
public final class InfeasibilityTest {
    /** The share of the weighted violation that a move may remove, at a point that is called infeasible. */
    private static final double SHARE = 1e-4;

    private InfeasibilityTest() {}

    /**
     * Whether row weights y are a local certificate of infeasibility: the weighted violation is positive, and
     * no move within the bounds, of up to max(1, |v|) in each entry, lowers its linearisation by more than a small share.
     *
     * @param slope the gradient of the weighted violation in v
     */
    public static boolean certifies(double weightedViolation, double[] slope, double[] v, Bounds bounds) {
        double gain = 0;
        for (int j = 0; j < bounds.size(); j++) {
            double room = slope[j] > 0 ? v[j] - bounds.lower()[j] : bounds.upper()[j] - v[j];
            gain += Math.abs(slope[j]) * Math.min(room, Math.max(1, Math.abs(v[j])));
        }
        return gain < SHARE * weightedViolation;
    }
}
