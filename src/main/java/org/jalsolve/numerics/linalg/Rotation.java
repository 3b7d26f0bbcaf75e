package org.jalsolve.numerics.linalg;

import static org.jalsolve.numerics.linalg.Ints.NONE;

import java.util.Optional;
import org.jalsolve.numerics.support.Vectors;

/**
 * Moves the root of a tall elimination tree to its middle, so that two threads can work towards it from both ends. A
 * model over time has such a tree. This is the composite rotation of Liu, SIAM J. Sci. Stat. Comput. 9 (1988), which
 * adds no fill.
 */
final class Rotation {
    /** What touching a column costs beside its arithmetic, in operations. */
    private static final double OVERHEAD = 150;

    /** A tree is tall if the way from its middle to its root has this share of the work, and little fill. */
    private static final double TALL = 0.25;

    private static final int NARROW = 100;

    private Rotation() {}

    /** The new order, if the tree is tall and has work enough for threads. */
    static Optional<int[]> toMiddle(EliminationTree tree, Adjacency graph) {
        double[] below = workOfSubtrees(tree);
        int root = below.length - 1;
        if (root < 0 || below[root] < Schedule.LEAST_PARALLEL) {
            return Optional.empty();
        }
        int middle = 0;
        while (below[middle] < below[root] / 2) {
            middle++;
        }
        boolean isTall = tree.counts()[middle] <= NARROW && below[root] - below[middle] >= TALL * below[root];
        return isTall && tree.parent()[middle] != NONE
                ? Optional.of(reversedAbove(middle, tree, graph))
                : Optional.empty();
    }

    private static double[] workOfSubtrees(EliminationTree tree) {
        double[] work = new double[tree.order().length];
        for (int k = 0; k < work.length; k++) {
            work[k] += OVERHEAD + (double) tree.counts()[k] * tree.counts()[k];
            if (tree.parent()[k] != NONE) {
                work[tree.parent()[k]] += work[k];
            }
        }
        return work;
    }

    /** The ancestors of the middle go last: the lower on that path their row of L begins, the later. */
    private static int[] reversedAbove(int middle, EliminationTree tree, Adjacency graph) {
        int[] order = tree.order();
        int[] position = Ints.inverse(order);
        int[] joins = joinsOfPath(middle, tree.parent());
        int[] rank = new int[order.length];
        int[] next = new int[order.length + 2];
        for (int k = 0; k < order.length; k++) {
            if (joins[k] == k && k != middle) {
                int begins = k;
                for (int p = graph.start()[order[k]], end = graph.start()[order[k] + 1]; p < end; p++) {
                    begins = Math.min(begins, joins[position[graph.neighbours()[p]]]);
                }
                rank[k] = order.length - begins;
            }
            next[rank[k] + 1]++;
        }
        Vectors.accumulate(next);
        int[] rotated = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            rotated[next[rank[k]]++] = order[k];
        }
        return rotated;
    }

    /** For each position, its lowest ancestor on the path from the middle to the root, or else the size. */
    private static int[] joinsOfPath(int middle, int[] parent) {
        int[] joins = Ints.none(parent.length);
        for (int k = middle; k != NONE; k = parent[k]) {
            joins[k] = k;
        }
        for (int k = parent.length - 1; k >= 0; k--) {
            if (joins[k] == NONE) {
                joins[k] = parent[k] == NONE ? parent.length : joins[parent[k]];
            }
        }
        return joins;
    }
}
