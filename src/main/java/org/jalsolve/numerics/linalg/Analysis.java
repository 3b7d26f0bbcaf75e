package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.numerics.host.Memo;
import org.jalsolve.numerics.host.Team;
import org.jspecify.annotations.Nullable;

/**
 * All that follows from the pattern of a matrix. It never changes, so a host that serves many solves keeps recent ones.
 *
 * @param order the node at each position
 * @param flops the operations of one factorisation
 * @param wantsBlas whether OpenBLAS is allowed, and would repay its loading
 * @param askedMetis the same for METIS
 */
record Analysis(int[] order, double flops, boolean wantsBlas, boolean askedMetis, Layout layout, Supernodes panels) {
    private static final double BLAS_FLOPS = 2e8;

    /** Whatever an analysis depends on. Keys are compared in full. */
    private record Key(SymmetricPattern pattern, boolean nativeLibraries) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && nativeLibraries == key.nativeLibraries
                    && pattern.positives() == key.pattern.positives()
                    && Arrays.equals(pattern.weak(), key.pattern.weak())
                    && Arrays.equals(pattern.rows(), key.pattern.rows())
                    && Arrays.equals(pattern.columns(), key.pattern.columns());
        }

        @Override
        public int hashCode() {
            return 31 * pattern.size() + pattern.rows().length;
        }
    }

    /** Nobody may change the pattern afterwards. */
    static Analysis of(SymmetricPattern pattern, Resources resources, Memo memo) {
        Key key = new Key(pattern, resources.nativeLibraries());
        Optional<Analysis> recent = memo.find(key, Analysis.class);
        if (recent.isPresent()) {
            return recent.get();
        }
        Analysis analysis = make(pattern, resources);
        memo.keep(key, analysis, analysis.bytesWith(pattern));
        return analysis;
    }

    private static Analysis make(SymmetricPattern pattern, Resources resources) {
        Adjacency graph = Adjacency.of(pattern);
        Ordering ordering = Ordering.choose(graph, pattern, resources);
        EliminationTree tree = ordering.tree();
        double flops = tree.flops();
        boolean wantsBlas = resources.nativeLibraries() && flops >= BLAS_FLOPS;
        Layout layout = wantsBlas
                ? Team.overlap(resources.threads(), () -> Layout.of(pattern, graph, tree.order()), OpenBlas::isLoaded)
                : Layout.of(pattern, graph, tree.order());
        return new Analysis(
                tree.order(), flops, wantsBlas, ordering.askedMetis(), layout, new Supernodes(tree, layout));
    }

    private long bytesWith(SymmetricPattern pattern) {
        long entries = 3L * pattern.rows().length + layout.rows().length;
        long ofPanels = 5L * panels.count + panels.rows.length + 2L * panels.updateSource.length;
        return Integer.BYTES * (entries + ofPanels + 3L * order.length);
    }
}
