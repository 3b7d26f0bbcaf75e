package org.jalsolve.solve.engine.core;

import org.jalsolve.solve.result.Termination;

/** A way to iterate from a start. It shows each point to the {@link StoppingTest}, which has the last word. */
public interface Method {
    /**
     * Iterates until there is a cause to stop.
     *
     * @throws java.util.concurrent.CancellationException if the budget is spent during a factorisation
     */
    Termination iterate();

    /** What the method has to add to the cause, or an empty string. */
    default String reason() {
        return "";
    }

    /** Whether the method has seen that it ended at a root of a square system whose equations are far from dependent. */
    default boolean isRegularRoot() {
        return false;
    }

    default OtherMinima otherMinima() {
        return OtherMinima.NO_SIGN;
    }
}
