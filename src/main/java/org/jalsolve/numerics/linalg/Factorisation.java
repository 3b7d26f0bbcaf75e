package org.jalsolve.numerics.linalg;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;
import org.jalsolve.numerics.host.Team;

/**
 * Computes the factors, on several threads where that pays. One thread makes each panel, applying its
 * updates in a fixed order and waiting for each source as it comes to it. So the result does not depend
 * on the number of threads, and the panels of one wide separator still overlap in time.
 */
final class Factorisation {

    /** Cancellation is looked at once this many entries of L have been made. */
    private static final int ENTRIES_BETWEEN_CHECKS = 50_000;

    private final Supernodes panels;
    private final Schedule.Task[] tasks;
    private final PanelWorker[] workers;
    private final BooleanSupplier cancelled;
    final int mostNegatives;

    private final AtomicInteger negatives = new AtomicInteger();
    /** The last round in which each panel was finished. */
    private final AtomicIntegerArray finished;

    private int round;
    private volatile boolean abandoned;

    Factorisation(
            LowerTriangle matrix,
            Factors factors,
            boolean[] expectsPositive,
            Schedule schedule,
            Kernels[] kernels,
            BooleanSupplier cancelled) {
        panels = factors.panels;
        this.cancelled = cancelled;
        tasks = schedule.tasks();
        finished = new AtomicIntegerArray(panels.count);

        workers = new PanelWorker[kernels.length];
        for (int k = 0; k < workers.length; k++) {

            workers[k] = new PanelWorker(matrix, factors, expectsPositive, kernels[k]);
        }
        int count = 0;
        for (boolean positive : expectsPositive) {
            count += positive ? 0 : 1;
        }
        mostNegatives = count;
    }

    int threads() {
        return workers.length;
    }

    /** Factorises the matrix's current values; false means too many negative pivots, or one that is not finite. */
    boolean run() {
        round++;
        abandoned = false;

        negatives.set(0);
        Team.share(workers.length, tasks.length, this::work);
        Resources.throwIf(cancelled);
        return !abandoned;
    }

    private void work(int member, int task) {
        boolean completed = false;
        try {
            completed = !abandoned && makePanels(tasks[task], workers[member]);
        } finally {
            if (!completed) {
                abandoned = true; // also after an error, or the other threads would wait for ever
            }
        }
    }

    private boolean makePanels(Schedule.Task task, PanelWorker worker) {
        int others = negatives.get();
        int own = 0;
        int checkedAt = panels.offset[task.first()];
        for (int s = task.first(); s < task.end(); s++) {
            int found = makePanel(s, task.first(), worker);
            own += found;
            if (found < 0 || others + own > mostNegatives) {
                return false;
            }
            finished.setRelease(s, round);
            if (panels.offset[s + 1] - checkedAt > ENTRIES_BETWEEN_CHECKS) {
                checkedAt = panels.offset[s + 1];
                if (abandoned || cancelled.getAsBoolean()) {
                    return false;
                }
            }
        }
        return negatives.addAndGet(own) <= mostNegatives && !abandoned;
    }

    /** The panel's number of negative pivots, or -1 if it could not be made. */
    private int makePanel(int s, int firstOfTask, PanelWorker worker) {
        worker.load(s);
        for (int p = panels.updateStart[s]; p < panels.updateStart[s + 1]; p++) {
            int source = panels.updateSource[p];
            if (source < firstOfTask && !await(source)) {
                return -1;
            }
            worker.updateFrom(source, panels.updateRow[p]);
        }
        return worker.factorise();
    }

    private boolean await(int s) {
        for (int spins = 0; finished.getAcquire(s) != round; spins++) {
            if (abandoned) {
                return false;
            }
            Team.pause(spins);
        }
        return true;
    }
}
