package org.jalsolve.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import org.junit.jupiter.api.Test;

class OpenNodesTest {
    private record Box(double bound, int depth) {}

    @Test
    void aFullQueueTurnsDepthFirstAndLosesNoBox() {
        OpenNodes<Box> open = new OpenNodes<>(4, Box::bound, Comparator.comparingInt(box -> -box.depth()));
        open.add(new Box(0, 0));
        int leaves = 0;
        while (open.size() > 0) {
            double least = open.leastBound();
            Box box = open.take();
            assertTrue(least <= box.bound() && open.size() <= 4 + 10);
            leaves += box.depth() == 10 ? 1 : 0;
            for (int half = 0; half < 2 && box.depth() < 10; half++) {
                open.add(new Box(box.depth(), box.depth() + 1));
            }
        }
        assertEquals(1 << 10, leaves);
    }
}
