package org.jalsolve;

import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.TreeState;

/** Joins one solve to its monitor, and passes on an interruption of the thread that began it. */
final class Watch implements Observer, AutoCloseable {
    private final Thread caller = Thread.currentThread();
    final Budget budget = new Budget();
    private final Monitor monitor;

    Watch(Monitor monitor) {
        this.monitor = monitor;
        monitor.attach(budget);
    }

    @Override
    public void onNote(String note) {
        tell(() -> monitor.onNote(note));
    }

    @Override
    public void onIteration(Iteration row) {
        Errors errors = row.errors();
        tell(() -> monitor.onIteration(row.number(), row.objective(), errors.violation(), errors.optimality()));
    }

    @Override
    public void onProgress(double share, String state) {
        tell(() -> monitor.onProgress(share, state));
    }

    @Override
    public void onNodes(TreeState state) {
        String words = state.nodes() + " nodes, " + state.open() + " open; "
                + (Double.isNaN(state.best())
                        ? "no integer point yet"
                        : "objective " + Numbers.general(state.best(), 10) + ", gap " + Numbers.brief(state.gap()));
        onProgress(state.open() == 0 ? 1 : Math.max(0, 1 - state.gap()), words);
    }

    private synchronized void tell(Runnable event) {
        CallerFailure.guard(event);
        if (caller.isInterrupted()) {
            budget.cancel();
        }
    }

    @Override
    public void close() {
        monitor.detach(budget);
    }
}
