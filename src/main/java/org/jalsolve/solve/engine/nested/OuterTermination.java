package org.jalsolve.solve.engine.nested;

import java.util.Optional;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.StoppingTest.Suspicion;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Termination;

/** Tells when the outer loop, which has not solved the problem, should end: at a limit, unbounded, infeasible or stalled. */
final class OuterTermination {
    /** The run stalls once ρ exceeds this. */
    private static final double LARGEST_RHO = 1e20;

    /** Infeasibility is considered once this many subproblems in a row have kept this share of the violation. */
    private static final int FLAT_ROUNDS = 4;

    private static final double FLAT = 0.9;

    /** x has stopped moving after this many subproblems that changed it by less than this share, and did not halve the error. */
    private static final int STILL_ROUNDS = 10;

    private static final double STILL = 1e-12;

    private final NestedState sub;
    private final double[] lastX;
    private double violationMark = Double.POSITIVE_INFINITY;
    private double errorMark = Double.POSITIVE_INFINITY;
    private int flatRounds;
    private int stillRounds;

    OuterTermination(NestedState sub) {
        this.sub = sub;
        lastX = sub.at.x.clone();
    }

    /** Why the run ends at the solution of subproblem k, if it does. */
    Optional<Termination> cause(int k, boolean judgesFeasibility) {
        boolean stalled = stillRounds >= STILL_ROUNDS || sub.lagrangian.rho() > LARGEST_RHO;
        boolean flat = judgesFeasibility && flatRounds >= FLAT_ROUNDS;
        Optional<Termination> cause =
                sub.test.cause(sub.at, stalled ? Suspicion.FINAL : flat ? Suspicion.FLAT : Suspicion.NONE, stalled);
        return cause.isEmpty() && k >= sub.settings.maxSubproblems() ? Optional.of(Termination.ITERATION_LIMIT) : cause;
    }

    /** Takes in the solution of a subproblem. */
    void record(Errors errors) {
        double violation = sub.violation(sub.at);
        flatRounds = violation < FLAT * violationMark ? 0 : flatRounds + 1;
        violationMark = flatRounds == 0 ? violation : violationMark;
        boolean moved = false;
        for (int j = 0; j < sub.n; j++) {
            moved |= Math.abs(sub.at.x[j] - lastX[j]) > STILL * Math.max(1, Math.abs(lastX[j]));
        }
        Vectors.copy(sub.at.x, lastX);
        stillRounds = moved || errors.largest() < errorMark / 2 ? 0 : stillRounds + 1;
        errorMark = Math.min(errorMark, errors.largest());
    }
}
