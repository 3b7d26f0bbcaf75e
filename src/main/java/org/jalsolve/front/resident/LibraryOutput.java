package org.jalsolve.front.resident;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jalsolve.model.asl.ProcessLoan;

/** Passes on what function libraries print during one call. A flush before each frame of the log keeps the order. */
final class LibraryOutput implements Flushable, Closeable {
    private static final long PAUSE_NANOS = 5_000_000;

    private final Connection connection;
    private volatile boolean closed;

    LibraryOutput(Connection connection) {
        this.connection = connection;
    }

    /** Flushes from time to time until the call ends, since a library would wait for ever at a full pipe. */
    void follow() {
        Runnable flushing = () -> {
            while (!closed) {
                LockSupport.parkNanos(PAUSE_NANOS);
                flush();
            }
        };
        new Thread(flushing, "jalsolve-printed").start();
    }

    @Override
    public synchronized void flush() {
        if (!closed) {
            passOn(false);
            passOn(true);
        }
    }

    private void passOn(boolean isError) {
        for (byte[] bytes = ProcessLoan.takePrinted(isError);
                bytes.length > 0;
                bytes = ProcessLoan.takePrinted(isError)) {
            try {
                connection.send(isError ? Connection.ERR : Connection.ASIDE, bytes);
            } catch (IOException clientHasGone) {
                // The rest is taken all the same, so that the next client does not get it.
            }
        }
    }

    @Override
    public synchronized void close() {
        flush();
        closed = true;
    }
}
