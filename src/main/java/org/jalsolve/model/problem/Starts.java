package org.jalsolve.model.problem;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The numbered starts of a problem. Start 0 is the model's own, and start k depends only on the seed and k.
 * A variable is uniform between its bounds. Where one is missing, a window around the model's own start
 * stands in, and its size varies from start to start, since nothing tells the right one.
 */
public final class Starts {
    /** A window reaches from 1 to this many times max(1, |own start|) to each side; most are small. */
    private static final double WIDEST_WINDOW = 100;

    /** Bounds this many times that size apart may only stand for "none", so half the starts use the window. */
    private static final double LOOSE = 1e4;

    /** The point of {@link #around} whose moves have about the size of the entries. */
    private static final int SCATTER_FROM = 12;

    private final Problem problem;
    private final long seed;
    private final double[] own;

    public Starts(Problem problem, int seed) {
        this.problem = problem;
        this.seed = seed;
        own = problem.variables().projected(problem.start().x());
    }

    public Start get(long k) {
        if (k == 0) {
            return problem.start();
        }
        SplittableRandom random = new SplittableRandom((seed << Integer.SIZE) + k);
        double reach = Math.pow(WIDEST_WINDOW, Math.pow(random.nextDouble(), 2));
        boolean trustsLooseBounds = random.nextBoolean();
        Bounds bounds = problem.variables();
        double[] x = new double[own.length];
        for (int j = 0; j < x.length; j++) {
            double size = Math.max(1, Math.abs(own[j]));
            double lower = bounds.lower()[j];
            double upper = bounds.upper()[j];
            if (!Double.isFinite(upper - lower) || (upper - lower > LOOSE * size && !trustsLooseBounds)) {
                lower = Math.max(lower, own[j] - reach * size);
                upper = Math.min(upper, own[j] + reach * size);
            }
            double drawn = lower + random.nextDouble() * (upper - lower);
            x[j] = Double.isFinite(drawn) ? drawn : own[j];
        }
        return Start.at(x, problem.m());
    }

    /**
     * The k-th of some random points, ever further from a given one, which is the 0th. Two in three move every entry the
     * same way, since logarithms and roots want their arguments positive.
     */
    public static double[] around(double[] given, Bounds bounds, int k, SplittableRandom random) {
        return around(given, bounds, j -> 1, k, random);
    }

    private static double[] around(
            double[] given, Bounds bounds, IntToDoubleFunction unit, int k, SplittableRandom random) {
        double[] x = new double[bounds.size()];
        double drift = k % 3 == 1 ? 0.5 : k % 3 == 2 ? 0 : -0.5;
        for (int j = 0; j < x.length; j++) {
            double base = bounds.nearest(j, given[j]);
            double move = k == 0
                    ? 0
                    : Math.scalb(Math.max(unit.applyAsDouble(j), Math.abs(base)), k / 2 - 5)
                            * (random.nextDouble() - 0.5 + drift);
            boolean leavesBox =
                    Double.isFinite(bounds.upper()[j] - bounds.lower()[j]) && bounds.excess(j, base + move) > 0;
            x[j] = leavesBox
                    ? bounds.lower()[j] + random.nextDouble() * (bounds.upper()[j] - bounds.lower()[j])
                    : base + move;
        }
        return x;
    }

    /** The k-th random point near a start, for a fresh attempt: each entry moves by about its own size, or by its unit. */
    public static double[] scattered(double[] given, Bounds bounds, double[] units, int k) {
        return around(given, bounds, j -> units[j], SCATTER_FROM + k, new SplittableRandom(k));
    }
}
