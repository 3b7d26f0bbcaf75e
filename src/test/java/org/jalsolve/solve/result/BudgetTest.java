package org.jalsolve.solve.result;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private final Budget whole = new Budget();

    @Test
    void cancellingAPartCancelsTheWhole() {
        Budget part = whole.limitedTo(1e6, 1e6);
        assertEquals(Optional.empty(), part.spent());
        part.cancel();
        assertEquals(Optional.of(Termination.INTERRUPTED), whole.spent());
        assertTrue(whole.isSpent());
    }

    @Test
    void aRestartedBudgetHasItsOwnClockButSharesTheCancellation() {
        Budget spent = whole.limitedTo(0, INF);
        double before = whole.elapsedSeconds();
        Budget fresh = spent.restarted();
        assertTrue(fresh.elapsedSeconds() <= whole.elapsedSeconds() - before);
        assertEquals(Optional.empty(), fresh.spent());
        whole.cancel();
        assertEquals(Optional.of(Termination.INTERRUPTED), fresh.spent());
    }

    @Test
    void aTimeLimitEndsOnlyItsOwnBudget() throws Exception {
        assertEquals(
                Optional.of(Termination.TIME_LIMIT), whole.limitedTo(0, INF).spent());
        Budget cpu = whole.limitedTo(INF, 0);
        Thread.sleep(100); // CPU time is only polled now and then
        assertEquals(Optional.of(Termination.TIME_LIMIT), cpu.spent());
        assertEquals(Optional.empty(), whole.spent());
    }
}
