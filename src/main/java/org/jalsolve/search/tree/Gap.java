package org.jalsolve.search.tree;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.IntegerSettings;

/**
 * How much better than the best point another must be to be worth finding.
 *
 * @param relative a share of the best point's objective, however small that is
 * @param unit the objective that counts as 1
 * @param isExact whether the integers decide the objective, so that a solve leaves no error in it
 */
public record Gap(double relative, double absolute, double unit, boolean isExact) {
    /** Costs within this share of each other cannot be told apart. */
    private static final double RESOLUTION = 1e-9;

    /** A local solve knows its objective to this share of the unit, and at worst to ten times that. */
    private static final double SOLVED_TO = 1e-8;

    /** The gap of the options {@code mip_gap} and {@code mip_abs_gap}. */
    public static Gap ofIntegerSearch(Search search) {
        IntegerSettings settings = search.settings().search().integers();
        return new Gap(
                settings.relativeGap(),
                settings.absoluteGap(),
                search.metric().objectiveUnit(),
                search.model().hasIntegerObjective());
    }

    /** Boxes close in on a continuous optimum only slowly, so near 0 the gap is absolute: with integers, in the model's unit. */
    public static Gap ofGlobalSearch(Search search) {
        double gap = search.settings().search().globalGap();
        double unit = search.metric().objectiveUnit();
        boolean isExact = search.model().hasIntegerObjective();
        return new Gap(gap, search.model().discrete().isEmpty() ? gap : isExact ? 0 : gap * unit, unit, isExact);
    }

    /** It is never less than the error of the point's own objective. An objective of 0 has only the model's size. */
    public double at(Result best) {
        double share = max(relative, RESOLUTION) * abs(best.objective());
        return max(max(absolute, share), max(error(best), isZero(best) ? SOLVED_TO * unit : 0));
    }

    /** Whether the objective is within its own error of 0. */
    boolean isZero(Result best) {
        return abs(best.objective()) <= error(best);
    }

    private double error(Result best) {
        return isExact || !best.quality().isSolved()
                ? 0
                : 2 * min(best.errors().gap(), 10 * SOLVED_TO) * max(unit, abs(best.objective()));
    }
}
