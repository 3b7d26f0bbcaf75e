package org.jalsolve.numerics.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TeamTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void everyTaskRunsOnceAndNoMemberRunsTwoAtATime(int threads) {
        AtomicIntegerArray runs = new AtomicIntegerArray(20_000);
        AtomicIntegerArray busy = new AtomicIntegerArray(threads);
        Team.share(threads, runs.length(), (member, task) -> {
            assertEquals(1, busy.incrementAndGet(member));
            runs.incrementAndGet(task);
            busy.decrementAndGet(member);
        });
        assertTrue(IntStream.range(0, runs.length()).allMatch(task -> runs.get(task) == 1));
    }

    @Test
    void aHelpersFailureReachesTheCaller() {
        CountDownLatch helperBegan = new CountDownLatch(1);
        Runnable failing = () -> {
            helperBegan.countDown();
            throw new ArithmeticException();
        };
        assertThrows(ArithmeticException.class, () -> Team.overlap(2, () -> await(helperBegan), failing));
    }

    @Test
    void withOneThreadTheCallerDoesBothPieces() {
        Thread caller = Thread.currentThread();
        AtomicBoolean byCaller = new AtomicBoolean();
        assertEquals(
                caller,
                Team.overlap(1, Thread::currentThread, () -> byCaller.set(caller.equals(Thread.currentThread()))));
        assertTrue(byCaller.get());
    }

    private static boolean await(CountDownLatch latch) {
        while (latch.getCount() > 0) {
            Thread.onSpinWait();
        }
        return true;
    }
}
