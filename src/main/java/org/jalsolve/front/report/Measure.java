package org.jalsolve.front.report;

/** What a performance profile counts as the cost of a run. */
public enum Measure {
    TIME,
    ITERATIONS,
    EVALUATIONS;

    /** Differences below this are the machine's noise. */
    private static final double LEAST_SECONDS = 1e-3;

    /** Positive, so that costs have ratios. */
    double cost(Trial trial) {
        return switch (this) {
            case TIME -> Math.max(LEAST_SECONDS, trial.seconds());
            case ITERATIONS -> (double) Math.max(1, trial.inner());
            case EVALUATIONS -> (double) Math.max(1, trial.evaluations());
        };
    }
}
