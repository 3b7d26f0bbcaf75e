package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jalsolve.numerics.host.Team;

/**
 * The stable factorisation: multifrontal, on the same tree as the static one, with threshold pivoting. A node that has
 * no stable pivot in its own panel is delayed to the parent's, so the factors grow as the values demand. Threads take
 * the subtrees, and share the updates of each front above them. A front adds its children in a fixed order, so the
 * result does not depend on the threads.
 */
final class Multifrontal implements Inverse {
    /** Cancellation is looked at once fronts with this many entries have been made. */
    private static final int ENTRIES_BETWEEN_CHECKS = 100_000;

    private final Supernodes panels;
    private final BooleanSupplier cancelled;
    private final Pivots pivots;
    private final FrontWorker[] workers;

    /** The updates of each worker alone, and of all together. */
    private final SchurUpdate[] alone;

    private final SchurUpdate together;

    /** The factors of the subtrees and then of the tasks above them, and the same in the order of their panels. */
    private final FinishedFronts[] tasks;

    private final FinishedFronts[] inOrder;
    private final int subtrees;
    private final PanelSolver solver = new PanelSolver();

    private final AtomicInteger negatives = new AtomicInteger();
    private volatile boolean abandoned;

    /** @param kernels one for each thread */
    Multifrontal(
            LowerTriangle matrix,
            Supernodes panels,
            boolean[] expectsPositive,
            Schedule schedule,
            Kernels[] kernels,
            BooleanSupplier cancelled) {
        this.panels = panels;
        this.cancelled = cancelled;
        pivots = new Pivots(expectsPositive);
        FrontWorker.Complements waiting = new FrontWorker.Complements(panels);
        workers = new FrontWorker[kernels.length];
        alone = new SchurUpdate[kernels.length];
        for (int k = 0; k < workers.length; k++) {
            workers[k] = new FrontWorker(matrix, panels, pivots, waiting, cancelled);
            alone[k] = new SchurUpdate(kernels[k]);
        }
        together = new SchurUpdate(kernels);
        Schedule.Task[] all = schedule.tasks();
        subtrees = schedule.subtrees().size();
        tasks = new FinishedFronts[all.length];
        Arrays.setAll(tasks, k -> new FinishedFronts(panels, all[k]));
        inOrder = tasks.clone();
        Arrays.sort(inOrder, (a, b) -> Integer.compare(a.task.first(), b.task.first()));
    }

    /** Factorises the matrix's current values. It stops, and returns false, at too many negative or delayed pivots. */
    boolean run(int mostNegatives) {
        negatives.set(0);
        abandoned = false;
        for (FrontWorker worker : workers) {
            worker.clear();
        }
        Team.share(workers.length, subtrees, (member, k) -> work(tasks[k], member, alone[member], mostNegatives));
        for (int k = subtrees; k < tasks.length; k++) {
            work(tasks[k], 0, together, mostNegatives);
        }
        return !abandoned;
    }

    private void work(FinishedFronts fronts, int member, SchurUpdate update, int mostNegatives) {
        if (!abandoned && !makeFronts(fronts, workers[member], update, mostNegatives)) {
            abandoned = true;
        }
    }

    private boolean makeFronts(FinishedFronts fronts, FrontWorker worker, SchurUpdate update, int mostNegatives) {
        Front front = worker.front;
        int allowed = mostNegatives - negatives.get();
        int own = 0;
        long unchecked = ENTRIES_BETWEEN_CHECKS;
        for (int s = fronts.task.first(); s < fronts.task.end(); s++) {
            if (unchecked >= ENTRIES_BETWEEN_CHECKS) {
                unchecked = 0;
                Resources.throwIf(cancelled);
            }
            if (!worker.assemble(s)) {
                return false;
            }
            front.factorise(update);
            int found = pivots.negativesAmong(front.nodes, front.eliminated);
            own += found;
            boolean stranded = panels.parent[s] == Ints.NONE && front.eliminated < front.size;
            if (found < 0 || stranded || own > allowed) {
                return false;
            }
            fronts.add(s, front);
            worker.push(s);
            unchecked += (long) front.size * front.size;
        }
        return negatives.addAndGet(own) <= mostNegatives;
    }

    /** Whether the last factorisation was completed, with at most so many negative eigenvalues. */
    boolean hasAtMostNegatives(int most) {
        return !abandoned && negatives.get() <= most;
    }

    @Override
    public void solve(double[] x) {
        for (FinishedFronts fronts : inOrder) {
            solver.forward(fronts.panels(), 0, fronts.count(), x);
        }
        pivots.divide(x);
        for (int k = inOrder.length - 1; k >= 0; k--) {
            solver.backward(inOrder[k].panels(), 0, inOrder[k].count(), x);
        }
    }
}
