package org.jalsolve.numerics.host;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** The host of a cold run, and of the Java API. */
final class OwnProcess extends Host {
    static final Host HOST = new OwnProcess();

    /** At first Java's compiler keeps one processor busy. If there are only two, a helper slows the solve for so long. */
    private static final long COMPILING_NANOS = Long.getLong("jalsolve.helpersAfter", 800) * 1_000_000;

    private final long born = System.nanoTime();

    /** Made when a solve first has work to share. */
    private static final class Helpers {
        static final Executor POOL = new ForkJoinPool(helperCount());
    }

    @Override
    public Path locate(Path file) {
        return file;
    }

    @Override
    public void requireOwnProcess() {}

    @Override
    public void requireNativeCode(String libraries) {}

    @Override
    public Thread newThread(Runnable work, String name) {
        return new Thread(work, name);
    }

    @Override
    public Executor helpers() {
        boolean isCrowded =
                Runtime.getRuntime().availableProcessors() <= 2 && System.nanoTime() - born < COMPILING_NANOS;
        return isCrowded ? this::decline : Helpers.POOL;
    }

    /** A team's caller does the work that no helper takes. */
    private void decline(Runnable work) {}

    @Override
    public double cpuSeconds() {
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toNanos()
                / 1e9;
    }
}
