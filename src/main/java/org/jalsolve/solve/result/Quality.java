package org.jalsolve.solve.result;

/** What is known of a result's point, from the most to the least useful. */
public enum Quality {
    /** It is feasible, and lies on a path along which the objective improves without limit. */
    UNBOUNDED,
    GLOBALLY_OPTIMAL,
    OPTIMAL,
    /** It is optimal to reduced accuracy. */
    ACCEPTABLE,
    FEASIBLE,
    /** It violates a row, and it is proved that every point does. */
    PROVED_INFEASIBLE,
    /** It violates a row, and the rows in conflict are linear, so every point does up to rounding. */
    LINEARLY_INFEASIBLE,
    /** It violates a row, and so do the points around it. */
    LOCALLY_INFEASIBLE,
    /** It violates a row, and nothing more is known. */
    VIOLATING,
    /** The model has no value there, or was not evaluated. */
    UNDEFINED;

    /** What the violation alone says. */
    public static Quality of(Errors errors) {
        return errors.isFeasible() ? FEASIBLE : Double.isFinite(errors.violation()) ? VIOLATING : UNDEFINED;
    }

    /** The less useful of the two. */
    public Quality atMost(Quality other) {
        return compareTo(other) < 0 ? other : this;
    }

    public boolean isFeasible() {
        return compareTo(FEASIBLE) <= 0;
    }

    public boolean isSolved() {
        return this == GLOBALLY_OPTIMAL || this == OPTIMAL || this == ACCEPTABLE;
    }

    /** Whether this is a verdict of infeasibility, local or proved. */
    public boolean isInfeasible() {
        return this == PROVED_INFEASIBLE || this == LINEARLY_INFEASIBLE || this == LOCALLY_INFEASIBLE;
    }

    /** Whether this answers the model, so that no other start is needed. */
    public boolean isConclusive() {
        return compareTo(LINEARLY_INFEASIBLE) <= 0 && this != FEASIBLE;
    }
}
