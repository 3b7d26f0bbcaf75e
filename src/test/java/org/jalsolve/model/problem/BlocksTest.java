package org.jalsolve.model.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlocksTest {
    private static String describe(int count, IntFunction<String> names) {
        return Blocks.describe(IntStream.range(0, count).toArray(), names);
    }

    @Test
    void aFewNamesAreGivenInFull() {
        assertEquals("a[0], a[1], a[2], a[3]", describe(4, k -> "a[" + k + "]"));
    }

    @Test
    void manyAreCountedByUnitOrByTheNameWithoutItsIndex() {
        assertEquals(
                "e0, e1, e2 and 9 more in fs.pump (6), balance (3)",
                describe(12, k -> k < 3 ? "e" + k : k < 6 ? "balance[" + k + ".5]" : "fs.pump.state[0.0].e" + k));
    }

    @Test
    void genericNamesHaveNoBlocks() {
        assertEquals("_scon[1], _scon[2], _scon[3] and 9 more", describe(12, Names.GENERIC::row));
    }

    @Test
    void aDotWithinAnIndexIsNoStep() {
        List<String> names = List.of("a.b.c", "a.b[0.0,0.5]", "a[1.5]");
        assertArrayEquals(new int[] {2, 1, 0}, Blocks.outermostFirst(new int[] {0, 1, 2}, names::get));
    }
}
