package org.jalsolve;

import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Iteration;
import org.jalsolve.problem.Observer;

/** Joins one solve to its monitor, and passes on an interruption of the thread that began it. */
final class Watch implements Observer, AutoCloseable {
    private final Thread caller = Thread.currentThread();
    private final Budget budget = new Budget();
    private final Monitor monitor;

    Watch(Monitor monitor) {
        this.monitor = monitor;
        monitor.attach(budget);
    }

    Budget budget() {
        return budget;
    }

    @Override
    public synchronized void onNote(String note) {
        monitor.onNote(note);
        heedInterruption();
    }

    @Override
    public synchronized void onIteration(Iteration row) {
        Errors errors = row.errors();
        monitor.onIteration(row.number(), row.objective(), errors.violation(), errors.optimality());
        heedInterruption();
    }

    @Override
    public synchronized void onProgress(double share, String state) {
        monitor.onProgress(share, state);
        heedInterruption();
    }

    private void heedInterruption() {
        if (caller.isInterrupted()) {
            budget.cancel();
        }
    }

    @Override
    public void close() {
        monitor.detach(budget);
    }
}
