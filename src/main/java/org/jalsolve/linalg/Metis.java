package org.jalsolve.linalg;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/**
 * Nested dissection by METIS 5.
 *
 * <p>METIS cannot be interrupted, and takes over SIGTERM while it runs. So it gets a thread of its
 * own, while the caller watches for cancellation and keeps giving the signal back to the JVM.
 */
final class Metis {
    private static final int OK = 1;
    private static final int OPTIONS = 40;
    private static final int SIGTERM = 15;
    private static final int SIGACTION_BYTES = 256;
    private static final int POLL_MILLISECONDS = 2;

    private Metis() {}

    /** The order, unless the machine has no usable METIS. */
    static Optional<int[]> order(Adjacency graph, BooleanSupplier cancelled) {
        Function dissect;
        Function sigaction;
        try {
            NativeLibrary library = NativeLibrary.getInstance(Platform.isLinux() ? "libmetis.so.5" : "metis");
            if (!hasNarrowIndices(library)) {
                return Optional.empty();
            }
            dissect = library.getFunction("METIS_NodeND");
            sigaction = NativeLibrary.getProcess().getFunction("sigaction");
        } catch (LinkageError missing) {
            return Optional.empty();
        }
        // One at a time, since METIS draws from one global random sequence.
        synchronized (Metis.class) {
            return supervise(new FutureTask<>(() -> call(dissect, graph)), sigaction, cancelled);
        }
    }

    /** A build with 64-bit indices fills twice as many bytes with defaults. */
    private static boolean hasNarrowIndices(NativeLibrary library) {
        int[] options = new int[2 * OPTIONS];
        library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
        return options[OPTIONS] == 0;
    }

    private static Optional<int[]> call(Function dissect, Adjacency graph) {
        int[] order = new int[graph.size()];
        Object[] arguments = {
            new int[] {graph.size()}, graph.start(), graph.neighbours(), null, null, order, new int[graph.size()]
        };
        return dissect.invokeInt(arguments) == OK ? Optional.of(order) : Optional.empty();
    }

    private static Optional<int[]> supervise(
            FutureTask<Optional<int[]>> task, Function sigaction, BooleanSupplier cancelled) {
        try (Memory handler = new Memory(SIGACTION_BYTES)) {
            sigaction.invokeInt(new Object[] {SIGTERM, Pointer.NULL, handler});
            Thread thread = new Thread(task, "jalsolve-metis");
            thread.setDaemon(true);
            thread.start();
            while (!cancelled.getAsBoolean()) {
                try {
                    return task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException running) {
                    // METIS is still at work.
                } finally {
                    sigaction.invokeInt(new Object[] {SIGTERM, handler, Pointer.NULL});
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException failed) {
            return Optional.empty();
        }
        throw new CancellationException();
    }
}
