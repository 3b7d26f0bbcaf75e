package org.jalsolve.model.problem;

import java.util.SplittableRandom;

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
}
