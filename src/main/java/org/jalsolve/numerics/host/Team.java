package org.jalsolve.numerics.host;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Shares numbered tasks among the calling thread and some helpers. Tasks begin in their order, so one may wait for an
 * earlier one. The caller never waits for a helper that has not begun a task: on a busy machine it does all the work.
 */
public final class Team implements Runnable {
    /** A waiting thread spins for about a tenth of a millisecond, and then naps, in case the cores are shared. */
    private static final int SPINS = 5000;

    private static final long NAP_NANOS = 20_000;
    private static final long LONGEST_NAP_NANOS = 1_000_000;

    /** One piece of work. */
    public interface Task {
        /** @param member below the number of threads, and the same for no two tasks that run at once */
        void run(int member, int task);
    }

    private final int count;
    private final Task task;
    private final AtomicInteger members = new AtomicInteger();
    private final AtomicInteger begun = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    private Team(int count, Task task) {
        this.count = count;
        this.task = task;
    }

    /** Runs the tasks 0 to count - 1. After one has thrown, no more begin, and the caller gets its exception. */
    public static void share(int threads, int count, Task task) {
        if (threads <= 1 || count <= 1) {
            for (int k = 0; k < count; k++) {
                task.run(0, k);
            }
            return;
        }
        new Team(count, task).call(Math.min(threads, count) - 1).finish();
    }

    /** Does one piece of work on the calling thread, and the other at the same time if there is a thread for it. */
    public static <T> T overlap(int threads, Supplier<T> own, Runnable other) {
        Team team = new Team(1, (member, task) -> other.run()).call(threads > 1 ? 1 : 0);
        try {
            return own.get();
        } finally {
            team.finish();
        }
    }

    private Team call(int helpers) {
        for (int k = 0; k < helpers; k++) {
            Host.current().helpers().execute(this);
        }
        return this;
    }

    /** Passes a moment, in the given round of a loop that waits for another thread. */
    public static void pause(int round) {
        if (round < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(Math.min(LONGEST_NAP_NANOS, NAP_NANOS + 1000L * (round - SPINS)));
        }
    }

    @Override
    public void run() {
        int member = members.getAndIncrement();
        for (int k = begun.getAndIncrement(); k < count; k = begun.getAndIncrement()) {
            try {
                if (failure.get() == null) {
                    task.run(member, k);
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            }
            ended.incrementAndGet();
        }
    }

    private void finish() {
        run();
        for (int round = 0; ended.get() < count; round++) {
            pause(round);
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }
}
