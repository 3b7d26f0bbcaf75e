package org.jalsolve;

import java.util.function.DoubleSupplier;

/**
 * Carries an exception from the caller's code through the solver, which might otherwise take it for one of its
 * own: a CancellationException, for one, is how a factorisation reports a spent budget.
 */
final class CallerFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    final RuntimeException thrown;

    private CallerFailure(RuntimeException thrown) {
        super(thrown);
        this.thrown = thrown;
    }

    static void guard(Runnable callersCode) {
        try {
            callersCode.run();
        } catch (RuntimeException thrown) {
            throw new CallerFailure(thrown);
        }
    }

    static double guarded(DoubleSupplier callersCode) {
        try {
            return callersCode.getAsDouble();
        } catch (RuntimeException thrown) {
            throw new CallerFailure(thrown);
        }
    }
}
