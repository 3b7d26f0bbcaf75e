package org.jalsolve.problem;

/** How a solve ended. */
public enum Status {
    OPTIMAL("optimal solution"),
    ACCEPTABLE("optimal solution to reduced accuracy"),
    GLOBALLY_OPTIMAL("globally optimal solution"),
    LOCALLY_INFEASIBLE("locally infeasible"),
    PROVED_INFEASIBLE("proved infeasible"),
    UNBOUNDED("unbounded"),
    ITERATION_LIMIT("iteration limit"),
    TIME_LIMIT("time limit"),
    INTERRUPTED("interrupted"),
    STALLED("stalled"),
    EVALUATION_ERROR("evaluation error");

    private final String words;

    Status(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Whether the point passed the stopping test. */
    public boolean isSolved() {
        return this == OPTIMAL || this == ACCEPTABLE || this == GLOBALLY_OPTIMAL;
    }

    public boolean isInfeasible() {
        return this == LOCALLY_INFEASIBLE || this == PROVED_INFEASIBLE;
    }

    public boolean isLimit() {
        return this == ITERATION_LIMIT || this == TIME_LIMIT || this == INTERRUPTED;
    }
}
