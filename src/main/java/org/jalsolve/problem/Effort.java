package org.jalsolve.problem;

/** A tally of the work of a solve: how often each task ran, and for how long. Not thread-safe. */
public final class Effort {
    /** The parts of a solve that are counted and timed. */
    public enum Task {
        VALUES,
        DERIVATIVES,
        HESSIAN,
        ANALYSIS,
        FACTORISATION,
        SOLVE
    }

    private final long[] counts = new long[Task.values().length];
    private final long[] nanoseconds = new long[counts.length];
    private long iterations;
    private long outerIterations;

    /** Records one run of a task that began at the given {@link System#nanoTime}. */
    public void record(Task task, long began) {
        counts[task.ordinal()]++;
        nanoseconds[task.ordinal()] += System.nanoTime() - began;
    }

    public void countIteration() {
        iterations++;
    }

    public void countOuterIteration() {
        outerIterations++;
    }

    public void add(Effort other) {
        for (int k = 0; k < counts.length; k++) {
            counts[k] += other.counts[k];
            nanoseconds[k] += other.nanoseconds[k];
        }
        iterations += other.iterations;
        outerIterations += other.outerIterations;
    }

    /** The number of Newton steps, in either method. */
    public long iterations() {
        return iterations;
    }

    /** The number of subproblems of the nested method. */
    public long outerIterations() {
        return outerIterations;
    }

    public long count(Task task) {
        return counts[task.ordinal()];
    }

    public double seconds(Task task) {
        return nanoseconds[task.ordinal()] / 1e9;
    }
}
