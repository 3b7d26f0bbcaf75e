package org.jalsolve.engine.primaldual;

import java.util.Optional;
import org.jalsolve.engine.core.Farkas;
import org.jalsolve.engine.core.StoppingTest;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Status;
import org.jalsolve.problem.Vectors;

/** Tells when a run that has not solved the problem should end: at a limit, unbounded, infeasible or stalled. */
final class Endings {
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
    Endings(Subproblem sub, StoppingTest test, int patience) {
        this.sub = sub;
        this.test = test;
        this.patience = patience;
        forgetProgress();
    }

    void forgetProgress() {
        errorMark = Double.POSITIVE_INFINITY;
        violationMark = Double.POSITIVE_INFINITY;
        objectiveMark = Double.POSITIVE_INFINITY;
        idleRun = 0;
    }

    /** Why the run ends at the iterate with these errors, if it does. */
    Optional<Status> check(Errors errors, int stuckRun, int flatRounds) {
        recordProgress(errors);
        if (test.isUnbounded()) {
            return Optional.of(Status.UNBOUNDED);
        }
        if (!errors.isFeasible() && flatRounds >= FLAT_ROUNDS && violationIsStationary()) {
            return Optional.of(Status.LOCALLY_INFEASIBLE);
        }
        Optional<Status> limit = test.limit();
        boolean stalled = test.hasSettled() || idleRun >= patience || stuckRun > STUCK_LIMIT;
        return limit.isEmpty() && stalled ? Optional.of(Status.STALLED) : limit;
    }

    private void recordProgress(Errors errors) {
        idleRun++;
        double error = Math.max(errors.violation(), errors.stationarity());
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

    private boolean violationIsStationary() {
        double[] slope = new double[sub.size];
        sub.addRowGradients(slope);
        return Farkas.certifies(Vectors.dot(sub.at.y, sub.at.residual), slope, sub.at.x, sub.bounds);
    }
}
