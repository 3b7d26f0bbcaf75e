package org.jalsolve.solve.engine.primaldual;

import java.util.Optional;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Termination;

/** Tells when a run should end: solved, at a limit, unbounded, infeasible or stalled. */
final class TerminationTest {
    /** The run stalls when more steps than this fail in a row. */
    private static final int STUCK_LIMIT = 10;
    /** Infeasibility is considered after this many updates of the multipliers that left the violation flat. */
    private static final int FLAT_ROUNDS = 3;

    /** At a violation up to this, a fall of the objective by this share is progress. */
    private static final double NEARLY_FEASIBLE = 1e-4;

    private static final double OBJECTIVE_GAIN = 1e-8;

    private final Subproblem sub;
    private final StoppingTest test;
    private final int patience;
    private double errorMark;
    private double violationMark;
    private double objectiveMark;
    private int idleRun;

    /** The run stalls after {@code patience} iterations without progress. */
    TerminationTest(Subproblem sub, StoppingTest test, int patience) {
        this.sub = sub;
        this.test = test;
        this.patience = patience;
        restart();
    }

    /** Forgets the progress so far, for an iterate that has jumped. */
    void restart() {
        errorMark = Double.POSITIVE_INFINITY;
        violationMark = Double.POSITIVE_INFINITY;
        objectiveMark = Double.POSITIVE_INFINITY;
        idleRun = 0;
    }

    /** Why the run ends at the latest iterate, if it does. */
    Optional<Termination> cause(int stuckRun, int flatRounds) {
        if (test.isSolved()) {
            return Optional.of(Termination.CONVERGED);
        }
        boolean stalled = test.hasSettled() || idleRun >= patience || stuckRun > STUCK_LIMIT;
        return test.cause(
                sub.at, flatRounds >= FLAT_ROUNDS ? StoppingTest.Suspicion.FLAT : StoppingTest.Suspicion.NONE, stalled);
    }

    /** Takes in the errors of a new iterate. */
    void record(Errors errors) {
        idleRun++;
        double error = errors.withoutGap();
        if (error < errorMark / 2) {
            errorMark = error;
            idleRun = 0;
        }
        if (errors.violation() < violationMark / 2 && violationMark > Errors.FEASIBLE) {
            violationMark = errors.violation();
            idleRun = 0;
        }
        if (errors.violation() <= NEARLY_FEASIBLE && sub.at.f < objectiveMark) {
            objectiveMark = sub.at.f - OBJECTIVE_GAIN * Math.abs(sub.at.f);
            idleRun = 0;
        }
    }
}
