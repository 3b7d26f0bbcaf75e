package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The order of elimination, and whether the matrix was large enough to try METIS. */
record Ordering(EliminationTree tree, boolean askedMetis) {
    /** A node with more neighbours than this times the root of the size is dense, and goes last. */
    private static final double DENSE = 10;

    /**
     * Nested dissection is tried when a factorisation would take more operations than this for each
     * node and edge, and this many in all: below that, METIS takes longer than it saves in a solve.
     */
    private static final double FLOPS_AN_ITEM = 2000;

    private static final double LEAST_FLOPS = 5e8;

    private static final double MOST_GROWTH = 1.2;

    static Ordering choose(Adjacency graph, SymmetricPattern pattern, Resources resources) {
        int[] sparseFirst = new int[graph.size()];
        int sparse = 0;
        int dense = 0;
        for (int v = 0; v < graph.size(); v++) {
            boolean isDense = graph.degree(v) > Math.max(16, DENSE * Math.sqrt(graph.size()));
            sparseFirst[isDense ? graph.size() - ++dense : sparse++] = v;
        }
        Adjacency rest = dense == 0 ? graph : graph.keeping(Arrays.copyOf(sparseFirst, sparse));
        BooleanSupplier cancelled = resources.cancelled();
        EliminationTree best = complete(MinimumDegree.order(rest, cancelled), sparseFirst, graph, pattern);
        double worthwhile = Math.max(LEAST_FLOPS, FLOPS_AN_ITEM * ((double) sparse + rest.neighbours().length));
        if (!resources.nativeLibraries() || best.flops() < worthwhile || rest.neighbours().length == 0) {
            return new Ordering(balanced(best, graph, pattern), false);
        }
        Optional<int[]> dissection = Metis.order(rest, cancelled);
        EliminationTree other = dissection.isPresent() ? complete(dissection.get(), sparseFirst, graph, pattern) : best;
        return new Ordering(other.flops() < best.flops() ? other : best, true);
    }

    /** The tree with its root in the middle, unless the rows that must wait then add much fill. */
    private static EliminationTree balanced(EliminationTree tree, Adjacency graph, SymmetricPattern pattern) {
        Optional<int[]> rotated = Rotation.toMiddle(tree, graph);
        if (rotated.isEmpty()) {
            return tree;
        }
        EliminationTree other = EliminationTree.of(graph, holdingBack(rotated.get(), graph, pattern));
        return other.flops() <= MOST_GROWTH * tree.flops() ? other : tree;
    }

    private static EliminationTree complete(
            int[] ofSparse, int[] sparseFirst, Adjacency graph, SymmetricPattern pattern) {
        int[] order = sparseFirst.clone();
        for (int k = 0; k < ofSparse.length; k++) {
            order[k] = sparseFirst[ofSparse[k]];
        }
        return EliminationTree.of(graph, holdingBack(order, graph, pattern));
    }

    /** Holds each weak node back until a positive neighbour is eliminated, which gives its pivot some size. */
    private static int[] holdingBack(int[] order, Adjacency graph, SymmetricPattern pattern) {
        boolean[] waits = pattern.weak().clone();
        boolean[] held = new boolean[order.length];
        int[] result = new int[order.length];
        int count = 0;
        for (int v : order) {
            held[v] = waits[v];
            if (!held[v]) {
                result[count++] = v;
            }
            for (int p = graph.start()[v]; v < pattern.positives() && p < graph.start()[v + 1]; p++) {
                int other = graph.neighbours()[p];
                if (held[other]) {
                    result[count++] = other;
                }
                waits[other] = false;
                held[other] = false;
            }
        }
        for (int v = 0; v < order.length; v++) {
            if (held[v]) {
                result[count++] = v;
            }
        }
        return result;
    }
}
