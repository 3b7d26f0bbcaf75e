package org.jalsolve.solve.result;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jalsolve.numerics.host.Host;

/** Says when a solve must stop: at a time limit, or because it was cancelled. Thread-safe. */
public final class Budget {
    /** Asking the system for CPU time is slow, so it is asked this seldom. */
    private static final long CPU_POLL_NANOS = 20_000_000;

    private final AtomicBoolean cancelled;
    private final long began;
    private final double wallSeconds;
    private final double cpuSeconds;

    /** What the host's processor time is taken to have been when the clock began. */
    private final double cpuAtStart;

    private volatile long cpuPolled;
    private volatile boolean cpuSpent;

    /** A budget without time limits, whose clock starts now. */
    public Budget() {
        this(new AtomicBoolean(), System.nanoTime(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private Budget(AtomicBoolean cancelled, long began, double wallSeconds, double cpuSeconds) {
        this.cancelled = cancelled;
        this.began = began;
        this.wallSeconds = wallSeconds;
        this.cpuSeconds = cpuSeconds;
        cpuAtStart = Double.isFinite(cpuSeconds) ? Host.current().cpuSeconds() - elapsedSeconds() : 0;
        cpuPolled = began;
    }

    /**
     * A budget on the same clock with these limits. Cancelling either cancels both.
     *
     * @param cpuSeconds limits the {@link Host}'s processor time, in which the time so far counts in full. As for a
     *     solver with one thread, it is never reached before so long has passed on the clock.
     */
    public Budget limitedTo(double wallSeconds, double cpuSeconds) {
        return new Budget(cancelled, began, wallSeconds, cpuSeconds);
    }

    /** A budget without time limits, whose clock starts now. Cancelling either cancels both. */
    public Budget restarted() {
        return new Budget(cancelled, System.nanoTime(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public void cancel() {
        cancelled.set(true);
    }

    public double elapsedSeconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    /** Why to end, once the solve must stop. It never becomes empty again. */
    public Optional<Termination> spent() {
        if (cancelled.get()) {
            return Optional.of(Termination.INTERRUPTED);
        }
        return isOutOfTime() ? Optional.of(Termination.TIME_LIMIT) : Optional.empty();
    }

    /** Whether the solve must stop. */
    public boolean isSpent() {
        return cancelled.get() || isOutOfTime();
    }

    private boolean isOutOfTime() {
        long now = System.nanoTime();
        if (now - began >= cpuSeconds * 1e9 && !cpuSpent && now - cpuPolled > CPU_POLL_NANOS) {
            cpuPolled = now;
            if (Host.current().cpuSeconds() - cpuAtStart >= cpuSeconds) {
                cpuSpent = true;
            }
        }
        return cpuSpent || now - began >= wallSeconds * 1e9;
    }
}
