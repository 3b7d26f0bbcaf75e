package org.jalsolve.model.asl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Lends this process to the libraries of one client at a time. They get the client's working folder and environment,
 * are loaded anew, and are unloaded afterwards. What they print is kept until it is taken.
 */
public final class ProcessLoan {
    private static final int CHUNK = 4096;
    private static final byte[] BUFFER = new byte[CHUNK];

    private static volatile boolean wasLent;

    private ProcessLoan() {}

    /**
     * Tells whether the loan has begun. If not, the process is of no further use.
     *
     * @param folder the link to the client's working folder, in its folder under /proc
     */
    public static boolean begin(Path folder) throws IOException {
        byte[] environment = Files.readAllBytes(folder.resolveSibling("environ"));
        boolean mergesStreams = Files.isSameFile(folder.resolveSibling("fd/1"), folder.resolveSibling("fd/2"));
        synchronized (Shim.LOCK) {
            try {
                Shim.load();
            } catch (AslException reportedByTheColdRun) {
                return false;
            }
            boolean isFit = !isOutdated();
            wasLent = true;
            return isFit
                    && Shim.Loan.jalsolve_begin_loan(
                            Shim.fileName(folder.toString()), environment, environment.length, mergesStreams);
        }
    }

    /** Some of what has been printed on one stream. Empty once all is taken. */
    public static byte[] takePrinted(boolean isError) {
        synchronized (BUFFER) {
            return Arrays.copyOf(BUFFER, wasLent ? Shim.Loan.jalsolve_take_printed(isError, BUFFER, CHUNK) : 0);
        }
    }

    /** Runs the libraries' exit handlers, unloads them, and tells whether the process can be lent again. */
    public static boolean end() {
        synchronized (Shim.LOCK) {
            return Shim.Loan.jalsolve_end_loan();
        }
    }

    /** Whether a library that could not be unloaded has changed since, or a function library is gone. */
    public static boolean isOutdated() {
        synchronized (Shim.LOCK) {
            return wasLent && Shim.Loan.jalsolve_is_outdated();
        }
    }
}
