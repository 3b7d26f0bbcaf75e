package org.jalsolve.solve.result;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.jalsolve.numerics.host.Host;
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

    @Test
    void manyBusyThreadsDoNotReachTheProcessorLimitBeforeTheClock() throws Exception {
        double elapsed = new BusyHost(1000).run(() -> {
            Budget budget = new Budget().limitedTo(INF, 0.3);
            while (!budget.isSpent()) {
                Thread.sleep(5);
            }
            return budget.elapsedSeconds();
        });
        assertTrue(elapsed >= 0.3, elapsed + " s");
    }

    @Test
    void waitingForAProcessorDoesNotCount() throws Exception {
        assertEquals(Optional.empty(), new BusyHost(0).run(() -> {
                    Budget clock = new Budget();
                    Budget budget = clock.limitedTo(INF, 0.3);
                    Thread.sleep(400);
                    return budget.spent();
                }));
    }

    @Test
    void theTimeBeforeTheLimitIsSetCounts() throws Exception {
        assertEquals(Optional.of(Termination.TIME_LIMIT), new BusyHost(0).run(() -> {
                    Budget clock = new Budget();
                    Thread.sleep(100);
                    return clock.limitedTo(INF, 0.05).spent();
                }));
    }

    /** Has so many threads at work all the time. */
    private static final class BusyHost extends Host {
        private final int threads;
        private final Budget clock = new Budget();

        BusyHost(int threads) {
            this.threads = threads;
        }

        <T> T run(Callable<T> work) throws Exception {
            FutureTask<T> task = new FutureTask<>(work);
            newThread(task, "solve").start();
            return task.get();
        }

        @Override
        public double cpuSeconds() {
            return threads * clock.elapsedSeconds();
        }

        @Override
        public Thread newThread(Runnable work, String name) {
            return new Thread(
                    () -> {
                        bind();
                        work.run();
                    },
                    name);
        }

        @Override
        public Executor helpers() {
            return Runnable::run;
        }

        @Override
        public Path locate(Path file) {
            return file;
        }

        @Override
        public void requireOwnProcess() {}

        @Override
        public void requireNativeCode(String libraries) {}
    }
}
