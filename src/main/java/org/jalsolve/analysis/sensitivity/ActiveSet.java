package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.numerics.support.IntList;

/**
 * The items that are held at a bound. An interior point has neither slacks nor multipliers of exactly 0, and no threshold
 * suits all units. So Tapia's indicators decide: after a Newton step towards slack × multiplier = 0, an active item keeps
 * its multiplier, an inactive one loses it, and one that is only just active keeps half.
 *
 * @param sides for each item, 1 if it is held at its lower bound, -1 at its upper one, and otherwise, or if they are equal, 0
 * @param stiffness what a {@link KktSystem} takes
 * @param weak the items that lie on a bound without pressing on it
 */
record ActiveSet(int[] sides, double[] stiffness, int[] weak) {
    /** An item is in doubt unless it keeps, or loses, all but this share of its multiplier. */
    private static final double CLEAR_SHARE = 0.1;

    /** In the items' units, a softer spring than this is noise, and equalities must be able to overrule the stiffest. */
    private static final double SOFTEST = 1e-6;

    private static final double STIFFEST = 1e8;

    /** An item with such a spring and such a multiplier is not moved. Among dependent ones, the indicators would be noise. */
    private static final double SURE_SPRING = 1e4;

    private static final double SURE_MULTIPLIER = 1e-6;
    private static final double DUAL_SHIFT = 1e-12;

    /** Relative to the bound, or to the item's size: the slack that stands in for none, and the largest one that counts as none. */
    private static final double LEAST_SLACK = 1e-12;

    private static final double TOUCHING = 1e-10;

    /** Nothing, if the point is no minimum. */
    static Optional<ActiveSet> find(KktSystem system) {
        QuadraticModel model = system.model;
        double[] springs = new double[model.size];
        double[] shifts = new double[model.size];
        for (int k = 0; k < model.size; k++) {
            springs[k] = model.bounds.isEquality(k) ? Double.POSITIVE_INFINITY : spring(system, k);
            double unit = system.units[k];
            boolean isSure =
                    springs[k] * unit * unit >= SURE_SPRING && abs(model.multipliers[k]) * unit >= SURE_MULTIPLIER;
            shifts[k] = springs[k] == 0 || isSure ? 0 : -model.multipliers[k] / springs[k];
        }
        if (!system.factorise(springs, SOFTEST, DUAL_SHIFT)) {
            return Optional.empty();
        }
        double[] changes = system.respond(new double[model.n], shifts).multipliers();

        int[] sides = new int[model.size];
        double[] stiffness = new double[model.size];
        IntList weak = new IntList();
        for (int k = 0; k < model.size; k++) {
            if (model.bounds.isEquality(k)) {
                stiffness[k] = Double.POSITIVE_INFINITY;
                continue;
            }
            double kept = springs[k] > 0 ? 1 + changes[k] / model.multipliers[k] : 0;
            if (kept > 0.5) {
                sides[k] = model.multipliers[k] > 0 ? 1 : -1;
                stiffness[k] = Double.POSITIVE_INFINITY;
            }
            if (kept > CLEAR_SHARE ? kept < 1 - CLEAR_SHARE : touches(system, k)) {
                weak.add(k);
            }
        }
        return Optional.of(new ActiveSet(sides, stiffness, weak.toArray()));
    }

    private static double spring(KktSystem system, int k) {
        QuadraticModel model = system.model;
        double multiplier = model.multipliers[k];
        double bound = model.bounds.against(k, multiplier);
        if (multiplier == 0 || Double.isInfinite(bound)) {
            return 0;
        }
        double slack = Math.signum(multiplier) * (model.values[k] - bound);
        double positive = slack > 4 * Math.ulp(bound) ? slack : LEAST_SLACK * max(system.sizes[k], abs(bound));
        double square = system.units[k] * system.units[k];
        double spring = square * abs(multiplier) / positive;
        return spring < SOFTEST ? 0 : min(spring, STIFFEST) / square;
    }

    private static boolean touches(KktSystem system, int k) {
        QuadraticModel model = system.model;
        double value = model.values[k];
        double slack = min(value - model.bounds.lower()[k], model.bounds.upper()[k] - value);
        return slack <= TOUCHING * max(system.sizes[k], abs(value));
    }
}
