package org.jalsolve.search.tree;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.problem.Discrete;

/** The mean rise of the bound for each unit that a branching has moved an item down or up. An item is an integer or a set. */
final class Pseudocosts {
    record Gain(Node.Origin origin, double rise) {}

    private final double[] sums;
    private final int[] counts;

    /** The last item stands for all. */
    private final int all;

    Pseudocosts(Discrete discrete) {
        all = discrete.integers().length + discrete.sets().size();
        sums = new double[2 * (all + 1)];
        counts = new int[sums.length];
    }

    private static int slot(int item, double distance) {
        return 2 * item + (distance > 0 ? 1 : 0);
    }

    void learn(Gain gain) {
        double distance = gain.origin().distance();
        for (int item : new int[] {gain.origin().item(), all}) {
            sums[slot(item, distance)] += max(0, gain.rise()) / max(0.01, abs(distance));
            counts[slot(item, distance)]++;
        }
    }

    /** How often the item's less known direction has been seen. */
    int experience(int item) {
        return min(counts[2 * item], counts[2 * item + 1]);
    }

    double expectedRise(int item, double distance) {
        int slot = slot(counts[slot(item, distance)] > 0 ? item : all, distance);
        return abs(distance) * (counts[slot] > 0 ? sums[slot] / counts[slot] : 1);
    }
}
