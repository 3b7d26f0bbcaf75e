package org.jalsolve.numerics.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jalsolve.numerics.support.Vectors;

/**
 * Divides the panels into tasks, each a run of consecutive panels: first the small subtrees, which
 * need nothing from each other, and then the panels above them, from the bottom up. A task needs only
 * tasks that come before it, so threads that take them in turn cannot wait for each other in a circle.
 */
record Schedule(List<Task> subtrees, List<Task> top) {
    /** What touching a panel costs beside its arithmetic: in operations of a factorisation, and in entries of a solve. */
    private static final double OVERHEAD = 500;

    private static final double SOLVE_OVERHEAD = 20;

    /** The subtrees are small enough for each thread to get about this many. */
    private static final int TASKS_A_THREAD = 16;

    /** No subtree has more than this share of a solve. Smaller ones would leave more above them, for one thread. */
    private static final double SOLVE_SHARE = 1.0 / 8;

    /** Below this many operations, or entries, waking a thread takes longer than it helps. */
    private static final double LEAST_PARALLEL = 1e7;

    private static final double LEAST_PARALLEL_SOLVE = 4e5;

    /** Less work than this joins the task before it, or threads would pass a band back and forth at every panel. */
    private static final double LEAST_TASK = 1e5;

    /** The panels from {@code first} up to but not including {@code end}. */
    record Task(int first, int end) {}

    static Schedule ofFactorisation(Supernodes panels, int threads) {
        double[] work = new double[panels.count];
        for (int s = 0; s < work.length; s++) {
            work[s] = OVERHEAD + (double) panels.width(s) * panels.height(s) * panels.height(s);
        }
        double total = Vectors.norm1(work);
        return threads == 1 || total < LEAST_PARALLEL
                ? undivided(panels)
                : divide(panels, work, total / (threads * TASKS_A_THREAD));
    }

    static Schedule ofSolves(Supernodes panels) {
        double[] work = new double[panels.count];
        for (int s = 0; s < work.length; s++) {
            work[s] = SOLVE_OVERHEAD + (double) panels.width(s) * panels.height(s);
        }
        double total = Vectors.norm1(work);
        return total < LEAST_PARALLEL_SOLVE ? undivided(panels) : divide(panels, work, SOLVE_SHARE * total);
    }

    private static Schedule undivided(Supernodes panels) {
        return new Schedule(List.of(), List.of(new Task(0, panels.count)));
    }

    /** All the tasks, in their order. */
    Task[] tasks() {
        List<Task> all = new ArrayList<>(subtrees);
        all.addAll(top);
        return all.toArray(new Task[0]);
    }

    private static Schedule divide(Supernodes panels, double[] work, double share) {
        double[] subtreeWork = work.clone();
        for (int s = 0; s < panels.count; s++) {
            if (panels.parent[s] != Ints.NONE) {
                subtreeWork[panels.parent[s]] += subtreeWork[s];
            }
        }
        List<Task> subtrees = new ArrayList<>();
        Deque<Task> top = new ArrayDeque<>();
        int first = 0;
        double gathered = 0;
        for (int s = 0; s < panels.count; s++) {
            int parent = panels.parent[s];
            if (subtreeWork[s] > share) {
                if (!top.isEmpty() && top.getLast().end() == first && gathered + work[s] < LEAST_TASK) {
                    top.add(new Task(top.removeLast().first(), s + 1));
                } else {
                    addIfAny(subtrees, first, s);
                    top.add(new Task(s, s + 1));
                }
            } else if (parent == Ints.NONE || subtreeWork[parent] > share) {
                gathered += subtreeWork[s];
                if (gathered < share / 2) {
                    continue;
                }
                addIfAny(subtrees, first, s + 1);
            } else {
                continue;
            }
            first = s + 1;
            gathered = 0;
        }
        addIfAny(subtrees, first, panels.count);
        return new Schedule(subtrees, List.copyOf(top));
    }

    private static void addIfAny(List<Task> tasks, int first, int end) {
        if (first < end) {
            tasks.add(new Task(first, end));
        }
    }
}
