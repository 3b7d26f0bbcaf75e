package org.jalsolve.solve.judge;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Fractions;

/** The values that a linear cost of integers alone can take: a constant and the multiples of a step. */
public final class CostSteps {
    private static final long MOST_PARTS = 1000;

    /** A value counts as a multiple if it is this share of a step from one, or of its own size. */
    private static final double SAME_STEP = 1e-6;

    private static final double SAME_SIZE = 1e-12;

    private final double constant;

    /** 0 if the cost can take any value. */
    private final double step;

    /** @param cost its slopes, and last its constant */
    public CostSteps(double[] cost, boolean[] integer) {
        constant = cost[integer.length];
        step = IntStream.range(0, integer.length).allMatch(j -> integer[j] || cost[j] == 0)
                ? Fractions.commonStep(Arrays.copyOf(cost, integer.length), Fractions.ROUNDING, MOST_PARTS)
                        .orElse(0)
                : 0;
    }

    double atLeast(double bound) {
        double raised = constant + step * Math.ceil((bound - margin(bound) - constant) / step);
        return step > 0 && Double.isFinite(raised) ? max(bound, raised - SAME_SIZE * abs(raised)) : bound;
    }

    /** The least bound that is as good as this cutoff. */
    public double enoughFor(double cutoff) {
        double below = constant + step * (Math.ceil((cutoff + SAME_SIZE * abs(cutoff) - constant) / step) - 1);
        return step > 0 && Double.isFinite(below) ? min(cutoff, below + 2 * margin(below)) : cutoff;
    }

    private double margin(double value) {
        return SAME_STEP * step + SAME_SIZE * (abs(value) + abs(constant));
    }
}
