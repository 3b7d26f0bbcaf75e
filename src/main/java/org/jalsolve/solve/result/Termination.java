package org.jalsolve.solve.result;

/** Why a solve ended. What its point is worth is a matter of {@link Quality}. */
public enum Termination {
    /** The stopping test passed, or a search or a proof was completed. */
    CONVERGED,
    /** The objective fell without limit. */
    DIVERGED,
    /** No small move lowers the violation. */
    VIOLATION_STATIONARY,
    STALLED,
    /** The multipliers show that the solve cannot meet its {@link Cutoff}. */
    CUT_OFF,
    ITERATION_LIMIT,
    NODE_LIMIT,
    TIME_LIMIT,
    INTERRUPTED,
    /** No point was found at which the model can be evaluated. */
    EVALUATION_ERROR;

    public boolean isLimit() {
        return this == CUT_OFF || this == ITERATION_LIMIT || this == NODE_LIMIT || isBudgetSpent();
    }

    /** Whether the clock or the user ended the solve. */
    public boolean isBudgetSpent() {
        return this == TIME_LIMIT || this == INTERRUPTED;
    }
}
