package org.jalsolve.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Divides the panels into tasks, each a run of consecutive panels: first the small subtrees, which
 * need nothing from each other, and then the panels above them, from the bottom up. A task needs only
 * tasks that come before it, so threads that take them in turn cannot wait for each other in a circle.
 */
final class Schedule {
    /** What touching a panel costs beside its arithmetic, in operations. */
    private static final double OVERHEAD = 500;

    /** The subtrees are small enough for each thread to get about this many. */
    private static final int TASKS_A_THREAD = 16;

    /** Below this many operations, waking a thread takes longer than it helps. */
    private static final double LEAST_PARALLEL = 1e7;

    /** Less work than this joins the task before it, or threads would pass a band back and forth at every panel. */
    private static final double LEAST_TASK = 1e5;

    /** The panels from {@code first} up to but not including {@code end}. */
    record Task(int first, int end) {}

    private Schedule() {}

    static Task[] of(Supernodes panels, int threads) {
        double[] work = new double[panels.count];
        double total = 0;
        for (int s = 0; s < panels.count; s++) {
            double own = work(panels, s);
            work[s] += own;
            total += own;
            if (panels.parent[s] != Ints.NONE) {
                work[panels.parent[s]] += work[s];
            }
        }
        if (threads == 1 || total < LEAST_PARALLEL) {
            return new Task[] {new Task(0, panels.count)};
        }
        return divide(panels, work, total / (threads * TASKS_A_THREAD));
    }

    private static double work(Supernodes panels, int s) {
        return OVERHEAD + (double) panels.width(s) * panels.height(s) * panels.height(s);
    }

    private static Task[] divide(Supernodes panels, double[] subtreeWork, double share) {
        List<Task> subtrees = new ArrayList<>();
        Deque<Task> top = new ArrayDeque<>();
        int first = 0;
        double gathered = 0;
        for (int s = 0; s < panels.count; s++) {
            int parent = panels.parent[s];
            if (subtreeWork[s] > share) {
                if (!top.isEmpty() && top.getLast().end() == first && gathered + work(panels, s) < LEAST_TASK) {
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
        subtrees.addAll(top);
        return subtrees.toArray(new Task[0]);
    }

    private static void addIfAny(List<Task> tasks, int first, int end) {
        if (first < end) {
            tasks.add(new Task(first, end));
        }
    }
}
