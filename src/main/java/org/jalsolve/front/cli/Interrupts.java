package org.jalsolve.front.cli;

import java.io.PrintWriter;
import org.jalsolve.solve.result.Budget;

/**
 * Turns SIGINT and SIGTERM into a cancelled budget. The JVM answers them by running its shutdown hooks;
 * this one holds the shutdown back while the main thread writes the best point and ends the process.
 * Further signals change nothing, which suits AMPL, under which one Ctrl-C can arrive twice.
 */
record Interrupts(Thread main, Budget budget, PrintWriter err) implements Runnable {
    /** Only an imported function that hangs should take this long to stop. */
    private static final long PATIENCE_MILLISECONDS = 15_000;

    /** From now on a signal cancels the budget, and waits for the calling thread. */
    static void cancel(Budget budget, PrintWriter err) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(new Interrupts(Thread.currentThread(), budget, err), "jalsolve-interrupt"));
    }

    @Override
    public void run() {
        budget.cancel();
        try {
            main.join(PATIENCE_MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        err.println("jalsolve: interrupted, and the solve did not stop in time to write a result");
        err.flush();
    }
}
