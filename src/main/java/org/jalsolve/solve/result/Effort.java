package org.jalsolve.solve.result;

/** A tally of the work of a solve: how often each work ran, and for how long. Not thread-safe. */
public final class Effort {
    /** The parts of a solve that are counted and timed. */
    public enum Work {
        VALUES,
        DERIVATIVES,
        HESSIAN,
        ANALYSIS,
        FACTORISATION,
        SOLVE
    }

    private final long[] counts = new long[Work.values().length];
    private final long[] nanoseconds = new long[counts.length];
    private long iterations;
    private long outerIterations;

    /** Records one run of a work that began at the given {@link System#nanoTime}. */
    public void record(Work work, long began) {
        counts[work.ordinal()]++;
        nanoseconds[work.ordinal()] += System.nanoTime() - began;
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

    public long count(Work work) {
        return counts[work.ordinal()];
    }

    /** The time spent on the model's functions and their derivatives. */
    public double evaluationSeconds() {
        return seconds(Work.VALUES) + seconds(Work.DERIVATIVES) + seconds(Work.HESSIAN);
    }

    public double seconds(Work work) {
        return nanoseconds[work.ordinal()] / 1e9;
    }
}
