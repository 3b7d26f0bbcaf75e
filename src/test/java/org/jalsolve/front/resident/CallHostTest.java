package org.jalsolve.front.resident;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.jalsolve.numerics.host.Memo;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.SymmetricPattern;
import org.jalsolve.numerics.linalg.SymmetricSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallHostTest {
    @TempDir
    Path folder;

    /** A host binds the thread that makes it, so that must not be the test's. */
    private static <T> T onNewThread(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task.get();
    }

    private static void burnATenthOfASecond() {
        while (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() < 100_000_000) {
            Thread.onSpinWait();
        }
    }

    @Test
    void onlyTheCallsOwnThreadsCountEvenAfterTheyEnd() throws Exception {
        double[] charged = onNewThread(() -> {
            try (CallHost host = new CallHost(folder, false, Memo.NONE)) {
                return new double[] {
                    charge(host, new Thread(CallHostTest::burnATenthOfASecond)),
                    charge(host, host.newThread(CallHostTest::burnATenthOfASecond, "own"))
                };
            }
        });
        assertEquals(0, charged[0], 0.05);
        assertEquals(0.1, charged[1], 0.05);
    }

    /** What the host charges for a thread, beyond the calling thread's own time. */
    private static double charge(CallHost host, Thread thread) throws InterruptedException {
        double before = host.cpuSeconds() - ownSeconds();
        thread.start();
        thread.join();
        return host.cpuSeconds() - ownSeconds() - before;
    }

    private static double ownSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    @Test
    void anAbandonedCallReachesNoFile() throws Exception {
        CallHost host = onNewThread(() -> new CallHost(folder, false, Memo.NONE));
        assertEquals(folder.resolve("m.sol"), host.locate(Path.of("m.sol")));
        host.abandon();
        assertThrows(Declined.class, () -> host.locate(Path.of("m.sol")));
    }

    /** An analysis that is really made would be cancelled. */
    @Test
    void aLaterCallFindsTheAnalysisOfAnEarlierOne() throws Exception {
        int[] diagonal = IntStream.range(0, 1000).toArray();
        SymmetricPattern pattern = new SymmetricPattern(1000, diagonal, diagonal, 1000, new boolean[1000]);
        Memo memo = new Memo(1 << 20);
        assertThrows(ExecutionException.class, () -> analyse(pattern, memo, true));
        assertEquals(analyse(pattern, memo, false), analyse(pattern, memo, true));
    }

    private int analyse(SymmetricPattern pattern, Memo memo, boolean isCancelled) throws Exception {
        return onNewThread(() -> {
            new CallHost(folder, false, memo).close();
            return new SymmetricSolver(pattern, new Resources(1, false, () -> isCancelled)).factorSize();
        });
    }
}
