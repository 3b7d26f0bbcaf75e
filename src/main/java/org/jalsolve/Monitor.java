package org.jalsolve;

import java.util.HashSet;
import java.util.Set;
import org.jalsolve.solve.result.Budget;

/**
 * Watches or cancels the solves that it is given to. Override what you want to hear of; to cancel only,
 * {@code new Monitor()} will do. The calls of one solve never overlap, but a search may make them from threads
 * of its own.
 */
public class Monitor {
    private final Set<Budget> running = new HashSet<>();
    private boolean cancelled;

    /** A monitor that is not cancelled. */
    public Monitor() {}

    /** Hears of a choice that the solver made, in a sentence. */
    public void onNote(String note) {}

    /**
     * Hears of an iterate of a local solve.
     *
     * @param iteration the Newton steps taken so far
     * @param violation the largest relative excess of a row over its bound
     * @param optimality the error that the option {@code tol} bounds
     */
    public void onIteration(long iteration, double objective, double violation, double optimality) {}

    /**
     * Hears how far a multistart, global or integer search has come.
     *
     * @param share the part that is done, from 0 to 1
     * @param state a few words on the best that is known so far
     */
    public void onProgress(double share, String state) {}

    /**
     * Ends this monitor's solves, present and future, at their next check. Each returns its best point. Any
     * thread may call this, and so may the methods above.
     */
    public final void cancel() {
        synchronized (running) {
            cancelled = true;
            running.forEach(Budget::cancel);
        }
    }

    final void attach(Budget budget) {
        synchronized (running) {
            running.add(budget);
            if (cancelled) {
                budget.cancel();
            }
        }
    }

    final void detach(Budget budget) {
        synchronized (running) {
            running.remove(budget);
        }
    }
}
