package org.jalsolve.front.resident;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.host.Memo;
import org.jspecify.annotations.Nullable;

/** Stands for the client's process during one call: its working folder, and threads whose time is this call's alone. */
final class CallHost extends Host implements AutoCloseable {
    /** As many links in a row as Linux follows. */
    private static final int MOST_LINKS = 40;

    private final Path folder;
    private final boolean allowsNativeCode;
    private final Memo memo;

    /** Each thread of the call, and the nanoseconds that it was last seen to have used. */
    private final Map<Thread, Long> threads = new ConcurrentHashMap<>();

    private @Nullable ForkJoinPool helpers;
    private volatile boolean abandoned;

    /** The calling thread, which must be new, works for this host from now on. */
    CallHost(Path folder, boolean allowsNativeCode, Memo memo) {
        this.memo = memo;
        this.folder = folder;
        this.allowsNativeCode = allowsNativeCode;
        if (!Files.isDirectory(folder)) {
            throw new Declined("the client's working folder cannot be reached");
        }
        enlist();
    }

    private void enlist() {
        bind();
        threads.put(Thread.currentThread(), 0L);
    }

    /** The client has gone. Like a process that was killed, the call touches no more files. */
    void abandon() {
        abandoned = true;
    }

    @Override
    public Path locate(Path file) {
        Path located = folder.resolve(file);
        if (abandoned || file.startsWith("/proc") || file.startsWith("/dev/fd") || dependsOnTheProcess(located)) {
            throw new Declined(file + " is not for this process to open");
        }
        return located;
    }

    /** A pipe can be read only once, and /dev/stdout or /dev/fd/3 would be this process's and not the client's. */
    private static boolean dependsOnTheProcess(Path file) {
        try {
            Path name = file;
            for (int links = 0; links < MOST_LINKS; links++) {
                Path parent = name.getParent();
                if (parent == null || !Files.isDirectory(parent)) {
                    return false;
                }
                if (parent.toRealPath().startsWith("/proc")) {
                    return true;
                }
                if (!Files.isSymbolicLink(name)) {
                    break;
                }
                name = parent.resolve(Files.readSymbolicLink(name));
            }
            return Files.exists(name) && !Files.isRegularFile(name);
        } catch (IOException unclear) {
            return true;
        }
    }

    @Override
    public void requireOwnProcess() {
        throw new Declined("the command needs a process of its own");
    }

    @Override
    public void requireNativeCode(String libraries) {
        if (!allowsNativeCode) {
            throw new Redirected(libraries);
        }
    }

    @Override
    public Thread newThread(Runnable work, String name) {
        return new Thread(
                () -> {
                    enlist();
                    work.run();
                    threads.put(
                            Thread.currentThread(),
                            ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
                },
                name);
    }

    @Override
    public synchronized Executor helpers() {
        if (helpers == null) {
            helpers = new ForkJoinPool(helperCount(), Helper::new, null, false);
        }
        return helpers;
    }

    private final class Helper extends ForkJoinWorkerThread {
        Helper(ForkJoinPool pool) {
            super(pool);
        }

        @Override
        protected void onStart() {
            enlist();
        }
    }

    @Override
    public Memo memo() {
        return memo;
    }

    @Override
    public double cpuSeconds() {
        ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
        // The clock of a thread that has ended reads -1.
        threads.replaceAll((thread, seen) -> Math.max(seen, clocks.getThreadCpuTime(thread.getId())));
        return threads.values().stream().mapToLong(Long::longValue).sum() / 1e9;
    }

    @Override
    public synchronized void close() {
        if (helpers != null) {
            helpers.shutdown();
        }
    }
}
