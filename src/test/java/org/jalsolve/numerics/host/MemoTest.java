package org.jalsolve.numerics.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoTest {
    private final Memo memo = new Memo(10);

    @Test
    void whatWasNotUsedForLongestGoesFirst() {
        memo.keep("a", 1, 4);
        memo.keep("b", 2, 4);
        memo.find("a", Integer.class);
        memo.keep("c", 3, 4);
        assertEquals(List.of(1, 3), kept());
        memo.shrinkTo(5);
        assertEquals(List.of(3), kept());
    }

    @Test
    void whatCannotFitPushesNothingOut() {
        memo.keep("a", 1, 4);
        memo.keep("b", 2, 11);
        assertEquals(List.of(1), kept());
    }

    private List<Integer> kept() {
        return Stream.of("a", "b", "c")
                .flatMap(key -> memo.find(key, Integer.class).stream())
                .toList();
    }
}
