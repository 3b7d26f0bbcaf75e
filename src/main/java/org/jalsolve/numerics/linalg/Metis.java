package org.jalsolve.numerics.linalg;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jalsolve.numerics.host.Host;

/**
 * Nested dissection by METIS 5, which is loaded when this class is first used.
 *
 * <p>METIS cannot be interrupted, and takes over SIGTERM while it runs. So it gets a thread of its own, and a second
 * one keeps giving the signal back to the JVM. Both go on to the end if the caller is cancelled and leaves.
 */
final class Metis {
    private static final int OK = 1;
    private static final int OPTIONS = 40;
    private static final int SIGTERM = 15;
    private static final int SIGACTION_BYTES = 256;
    private static final int POLL_MILLISECONDS = 2;

    /** No other process can send SIGTERM on Windows. */
    private static final boolean HAS_SIGNALS = !Platform.isWindows();

    /** Generous bounds on the memory that METIS takes. */
    private static final long BYTES_A_NODE = 200;

    private static final long BYTES_A_NEIGHBOUR = 64;

    private static final LibrarySearch.Outcome FOUND =
            LibrarySearch.find("metis", List.of("libmetis.so.5", "libmetis.so.0", "libmetis.so"), Metis::objection);

    /** One call at a time, since METIS draws from one global random sequence. */
    private static final Semaphore TURN = new Semaphore(1);

    private Metis() {}

    /** Which METIS is used, or why none is. */
    static String description() {
        if (FOUND.library() == null) {
            return "no METIS (" + FOUND.note() + ")";
        }
        boolean limited = MemoryLimits.room() != MemoryLimits.NONE;
        return "METIS 5 (" + FOUND.note() + (limited ? ", where the memory limit leaves room)" : ")");
    }

    /** The order, unless the machine has no usable METIS or a memory limit leaves no room for it. */
    static Optional<int[]> order(Adjacency graph, BooleanSupplier cancelled) {
        NativeLibrary library = FOUND.library();
        if (library == null) {
            return Optional.empty();
        }
        try {
            do {
                Resources.throwIf(cancelled);
            } while (!TURN.tryAcquire(POLL_MILLISECONDS, MILLISECONDS));
            Future<Optional<int[]>> order = startInTurn(library, graph);
            while (!awaitBriefly(order)) {
                Resources.throwIf(cancelled);
            }
            return order.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException failed) {
            // Going on without METIS would make the result depend on what else fills the heap.
            for (Throwable cause = failed; cause != null; cause = cause.getCause()) {
                if (cause instanceof OutOfMemoryError error && MemoryLimits.room() == MemoryLimits.NONE) {
                    throw error;
                }
            }
            return Optional.empty();
        }
    }

    private static Optional<String> objection(NativeLibrary library) {
        // Each of these throws if the function is missing.
        library.getFunction("METIS_NodeND");
        if (HAS_SIGNALS) {
            NativeLibrary.getProcess().getFunction("sigaction");
        }
        // A build with 64-bit indices fills twice as many bytes with defaults.
        int[] options = new int[2 * OPTIONS];
        library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
        return options[OPTIONS] == 0 ? Optional.empty() : Optional.of("has 64-bit integers");
    }

    /** Hands the caller's turn to a thread that gives it up once METIS has returned. */
    private static Future<Optional<int[]>> startInTurn(NativeLibrary library, Adjacency graph) {
        try {
            return start("jalsolve-metis-watch", () -> {
                try {
                    return hasRoomFor(graph) ? supervise(library, graph) : Optional.empty();
                } finally {
                    TURN.release();
                }
            });
        } catch (OutOfMemoryError noThread) {
            TURN.release();
            throw noThread;
        }
    }

    private static boolean hasRoomFor(Adjacency graph) {
        return MemoryLimits.room() >= BYTES_A_NODE * graph.size() + BYTES_A_NEIGHBOUR * graph.neighbours().length;
    }

    private static Optional<int[]> supervise(NativeLibrary library, Adjacency graph)
            throws InterruptedException, ExecutionException {
        if (!HAS_SIGNALS) {
            return call(library, graph);
        }
        Function sigaction = NativeLibrary.getProcess().getFunction("sigaction");
        try (Memory handler = new Memory(SIGACTION_BYTES)) {
            sigaction.invokeInt(new Object[] {SIGTERM, Pointer.NULL, handler});
            Future<Optional<int[]>> order = start("jalsolve-metis", () -> call(library, graph));
            boolean done;
            do {
                done = awaitBriefly(order);
                sigaction.invokeInt(new Object[] {SIGTERM, handler, Pointer.NULL});
            } while (!done);
            return order.get();
        }
    }

    private static Optional<int[]> call(NativeLibrary library, Adjacency graph) {
        int[] order = new int[graph.size()];
        Object[] arguments = {
            new int[] {graph.size()}, graph.start(), graph.neighbours(), null, null, order, new int[graph.size()]
        };
        return library.getFunction("METIS_NodeND").invokeInt(arguments) == OK ? Optional.of(order) : Optional.empty();
    }

    private static Future<Optional<int[]>> start(String name, Callable<Optional<int[]>> work) {
        FutureTask<Optional<int[]>> task = new FutureTask<>(work);
        Thread thread = Host.current().newThread(task, name);
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Whether the task has ended, well or badly. */
    private static boolean awaitBriefly(Future<?> task) throws InterruptedException {
        try {
            task.get(POLL_MILLISECONDS, MILLISECONDS);
            return true;
        } catch (ExecutionException | TimeoutException failedOrRunning) {
            return task.isDone();
        }
    }
}
