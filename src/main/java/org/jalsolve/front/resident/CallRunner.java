package org.jalsolve.front.resident;

import java.io.IOException;
import java.util.function.ToIntFunction;
import org.jalsolve.model.asl.ProcessLoan;
import org.jalsolve.numerics.host.Memo;
import org.jalsolve.solve.result.Budget;

/** Runs one request of a client on the calling thread, which must be new, and cancels it when the client asks or goes. */
final class CallRunner {
    /** Only an imported function that hangs should take this long to stop once its client has gone. */
    private static final long PATIENCE_MILLISECONDS = 5000;

    private final ToIntFunction<Call> command;
    private final boolean isForLoan;
    private final Memo memo;
    private final Runnable retire;
    private volatile boolean hangs;

    /**
     * @param isForLoan whether each call gets the whole process, and may run native code in it
     * @param retire is run when the process must take no more calls
     */
    CallRunner(ToIntFunction<Call> command, boolean isForLoan, Memo memo, Runnable retire) {
        this.memo = memo;
        this.command = command;
        this.isForLoan = isForLoan;
        this.retire = retire;
    }

    /** Gives the exit status. */
    int run(Connection.Frame request, Connection connection) throws IOException {
        return isForLoan ? runOnLoan(request, connection) : run(Call.read(request, connection, () -> {}), connection);
    }

    /** Whether a call without a client will not end, so that the process must end without it. */
    boolean hangs() {
        return hangs;
    }

    private int runOnLoan(Connection.Frame request, Connection connection) throws IOException {
        try (LibraryOutput printed = new LibraryOutput(connection)) {
            Call call = Call.read(request, connection, printed);
            if (!ProcessLoan.begin(call.folder())) {
                retire.run();
                throw new Declined("the process cannot stand in for a new one");
            }
            try {
                printed.follow();
                return run(call, connection);
            } finally {
                if (!ProcessLoan.end()) {
                    retire.run();
                }
            }
        }
    }

    private int run(Call call, Connection connection) {
        try (CallHost host = new CallHost(call.folder(), isForLoan, memo)) {
            Thread caller = Thread.currentThread();
            new Thread(() -> watch(connection, call.budget(), host, caller), "jalsolve-watch").start();
            return command.applyAsInt(call);
        }
    }

    /** Ends when either side closes the connection. */
    private void watch(Connection connection, Budget budget, CallHost host, Thread caller) {
        try {
            while (true) {
                connection.awaitCancellation();
                budget.cancel();
            }
        } catch (IOException closed) {
            host.abandon();
            budget.cancel();
        }
        if (isForLoan && !endsInTime(caller)) {
            hangs = true;
            retire.run();
        }
    }

    private static boolean endsInTime(Thread thread) {
        try {
            thread.join(PATIENCE_MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }
}
