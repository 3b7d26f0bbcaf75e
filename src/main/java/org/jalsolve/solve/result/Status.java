package org.jalsolve.solve.result;

/** The verdict that users see, in which a {@link Termination} and a {@link Quality} are joined. */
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
    NODE_LIMIT("node limit"),
    STALLED("stalled"),
    EVALUATION_ERROR("evaluation error");

    private final String words;

    Status(String words) {
        this.words = words;
    }

    /** The clock and the user outrank all but a proof; an iteration limit shows only where there is no verdict. */
    public static Status of(Termination termination, Quality quality) {
        if (termination.isBudgetSpent()
                && quality != Quality.GLOBALLY_OPTIMAL
                && quality != Quality.PROVED_INFEASIBLE) {
            return termination == Termination.TIME_LIMIT ? TIME_LIMIT : INTERRUPTED;
        }
        if (termination == Termination.NODE_LIMIT) {
            return NODE_LIMIT;
        }
        return switch (quality) {
            case UNBOUNDED -> UNBOUNDED;
            case GLOBALLY_OPTIMAL -> GLOBALLY_OPTIMAL;
            case OPTIMAL -> OPTIMAL;
            case ACCEPTABLE -> ACCEPTABLE;
            case PROVED_INFEASIBLE -> PROVED_INFEASIBLE;
            case LINEARLY_INFEASIBLE, LOCALLY_INFEASIBLE -> LOCALLY_INFEASIBLE;
            case FEASIBLE, VIOLATING, UNDEFINED ->
                termination == Termination.ITERATION_LIMIT
                        ? ITERATION_LIMIT
                        : termination == Termination.EVALUATION_ERROR ? EVALUATION_ERROR : STALLED;
        };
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
        return this == ITERATION_LIMIT || this == TIME_LIMIT || this == INTERRUPTED || this == NODE_LIMIT;
    }
}
