package org.jalsolve.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MetisTest {
    private static final Adjacency CUBE = Adjacency.of(Matrix.grid(20, 3).pattern());

    @BeforeAll
    static void needsMetis() {
        assumeTrue(Metis.description().startsWith("METIS"), "needs METIS");
    }

    private static int[] order() {
        return Metis.order(CUBE, () -> false).orElseThrow();
    }

    @Test
    void callsSideBySideGiveTheOrderOfACallAlone() {
        int[] alone = order();
        assertArrayEquals(
                IntStream.range(0, CUBE.size()).toArray(),
                Arrays.stream(alone).sorted().toArray());
        CompletableFuture<int[]> other = CompletableFuture.supplyAsync(MetisTest::order);
        assertArrayEquals(alone, order());
        assertArrayEquals(alone, other.join());
    }

    @Test
    void aCancelledCallTakesNoRandomNumbersFromTheNext() {
        int[] alone = order();
        AtomicInteger checks = new AtomicInteger();
        Adjacency larger = Adjacency.of(Matrix.grid(30, 3).pattern());
        assertThrows(CancellationException.class, () -> Metis.order(larger, () -> checks.incrementAndGet() > 1));
        assertArrayEquals(alone, order());
    }
}
