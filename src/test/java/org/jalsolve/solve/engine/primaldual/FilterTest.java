package org.jalsolve.solve.engine.primaldual;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class FilterTest {
    @Test
    void admitsWhatNoEntryDominates() {
        Filter filter = new Filter();
        for (int k = 1; k <= 100; k++) {
            filter.add(k, 100 - k);
        }
        assertTrue(filter.admits(0.5, 1e9));
        assertTrue(filter.admits(70.5, 29.9));
        assertFalse(filter.admits(70.5, 30));
        assertFalse(filter.admits(100, 0));
        filter.clear();
        assertTrue(filter.admits(100, 0));
    }
}
