package org.jalsolve.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Minimum degree and the elimination tree, against elimination carried out on sets. */
class OrderingTest {
    @Test
    void theTreeAndTheCountsAreThoseOfElimination() {
        Random random = new Random(1);
        for (int size = 1; size < 120; size++) {
            Matrix matrix = Matrix.quasiDefinite(size, size, random.nextInt(4 * size), random);
            Adjacency graph = Adjacency.of(matrix.pattern());
            int[] identity = IntStream.range(0, size).toArray();
            int[] order = size % 2 == 0 ? identity : MinimumDegree.order(graph, () -> false);
            EliminationTree tree = EliminationTree.of(graph, order);
            assertArrayEquals(identity, Arrays.stream(tree.order()).sorted().toArray());
            BitSet[] columns = eliminate(matrix.dense(), tree.order());
            for (int k = 0; k < size; k++) {
                assertEquals(columns[k].cardinality() + 1, tree.counts()[k]);
                assertEquals(columns[k].isEmpty() ? Ints.NONE : columns[k].nextSetBit(0), tree.parent()[k]);
            }
            int below = Arrays.stream(eliminate(matrix.dense(), order))
                    .mapToInt(BitSet::cardinality)
                    .sum();
            assertEquals(below + size, Arrays.stream(tree.counts()).sum());
        }
    }

    @Test
    void anArrowGetsNoFill() {
        Matrix arrow = new Matrix(50, 50);
        IntStream.range(1, 50).forEach(v -> arrow.connect(0, v, 1));
        assertEquals(50 + 49, entriesOfL(arrow));
    }

    /** The natural order fills a band of a million entries; nested dissection needs about a fifth of that. */
    @Test
    void aGridGetsFarLessFillThanItsBand() {
        int entries = entriesOfL(Matrix.grid(100, 2));
        assertTrue(entries < 250_000, entries + " entries");
    }

    /** A random band has one long chain for a tree. The counts are checked against elimination above. */
    @Test
    void aTallTreeIsRootedInItsMiddleWithoutFill() {
        Random random = new Random(2);
        Matrix band = new Matrix(30_000, 30_000);
        for (int v = 0; v + 9 < band.size; v++) {
            band.add(v + 1, v, 1).add(v + 1 + random.nextInt(9), v, 1);
        }
        IntStream.range(band.size - 9, band.size).forEach(v -> band.add(v, v - 1, 1));
        Adjacency graph = Adjacency.of(band.pattern());
        EliminationTree chain = EliminationTree.of(graph, Ints.identity(band.size));
        EliminationTree rotated =
                EliminationTree.of(graph, Rotation.toMiddle(chain, graph).orElseThrow());
        assertArrayEquals(
                Ints.identity(band.size),
                Arrays.stream(rotated.order()).sorted().toArray());
        assertTrue(Arrays.stream(rotated.counts()).sum()
                <= Arrays.stream(chain.counts()).sum());
        assertEquals(band.size, height(chain));
        assertTrue(height(rotated) < 0.51 * band.size, "height " + height(rotated));
    }

    @Test
    void aBushyTreeKeepsItsRoot() {
        Matrix star = new Matrix(30_000, 30_000);
        IntStream.range(0, star.size - 1).forEach(v -> star.add(star.size - 1, v, 1));
        Adjacency graph = Adjacency.of(star.pattern());
        assertTrue(Rotation.toMiddle(EliminationTree.of(graph, Ints.identity(star.size)), graph)
                .isEmpty());
    }

    private static int height(EliminationTree tree) {
        int[] depth = new int[tree.order().length];
        for (int k = depth.length - 1; k >= 0; k--) {
            depth[k] = tree.parent()[k] == Ints.NONE ? 1 : depth[tree.parent()[k]] + 1;
        }
        return Arrays.stream(depth).max().orElseThrow();
    }

    private static int entriesOfL(Matrix matrix) {
        Adjacency graph = Adjacency.of(matrix.pattern());
        return Arrays.stream(EliminationTree.of(graph, MinimumDegree.order(graph, () -> false))
                        .counts())
                .sum();
    }

    /** The positions below the diagonal in each column of L. */
    private static BitSet[] eliminate(SimpleMatrix matrix, int[] order) {
        BitSet[] columns = new BitSet[order.length];
        for (int k = 0; k < order.length; k++) {
            columns[k] = new BitSet();
            for (int i = 0; i < order.length; i++) {
                columns[k].set(i, matrix.get(order[i], order[k]) != 0);
            }
            for (int j = 0; j < k; j++) {
                if (columns[j].get(k)) {
                    columns[k].or(columns[j]);
                }
            }
            columns[k].clear(0, k + 1);
        }
        return columns;
    }
}
