package org.jalsolve.numerics.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** The solves are divided for so many threads, however many there are, since the division changes their rounding. */
    private static final int SOLVE_THREADS = 4;

    /** Half of a tree, with some room. */
    private static final double HALF = 0.65;

    /** Below this many operations, or entries, waking a thread takes longer than it helps. */
    static final double LEAST_PARALLEL = 5e5;

    private static final double LEAST_PARALLEL_SOLVE = 2e5;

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
                : quicker(panels, work, total / (threads * TASKS_A_THREAD), threads);
    }

    static Schedule ofSolves(Supernodes panels) {
        double[] work = new double[panels.count];
        for (int s = 0; s < work.length; s++) {
            work[s] = SOLVE_OVERHEAD + (double) panels.width(s) * panels.height(s);
        }
        double total = Vectors.norm1(work);
        return total < LEAST_PARALLEL_SOLVE
                ? undivided(panels)
                : quicker(panels, work, SOLVE_SHARE * total, SOLVE_THREADS);
    }

    /** Subtrees of up to this much work, or else two halves, which suit a tree of two long chains. */
    private static Schedule quicker(Supernodes panels, double[] work, double share, int threads) {
        Schedule fine = divide(panels, work, share);
        Schedule halves = divide(panels, work, HALF * Vectors.norm1(work));
        return halves.duration(work, threads) < fine.duration(work, threads) ? halves : fine;
    }

    /** An estimate, in work. Above the subtrees only the large panels keep every thread busy. */
    private double duration(double[] work, int threads) {
        double[] busy = new double[threads];
        for (Task task : subtrees) {
            Arrays.sort(busy);
            for (int s = task.first(); s < task.end(); s++) {
                busy[0] += work[s];
            }
        }
        double duration = Vectors.normInf(busy);
        for (Task task : top) {
            for (int s = task.first(); s < task.end(); s++) {
                duration += work[s] < LEAST_TASK ? work[s] : work[s] / threads;
            }
        }
        return duration;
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
