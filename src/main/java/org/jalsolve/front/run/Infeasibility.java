package org.jalsolve.front.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.interval.RowRanges;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.plan.Certifier;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;

/** Settles that a model is infeasible: by propagating its bounds, which is a proof, or by weights on its linear rows. */
final class Infeasibility implements Certifier {
    /** Up to so many nodes and coefficients, propagation is too cheap to wait for a failure. */
    private static final int CHEAP = 300;

    /** Beyond so many it is left out. */
    private static final int COSTLY = 200_000;

    private static final int MOST_NAMES = 5;

    private final Formulation whole;
    private final Formulation reduced;
    private boolean mayPropagate;
    private Optional<String> proof = Optional.empty();

    /** A proof is about the whole model within its own bounds, since presolve rounds. Attempts are on the reduced one. */
    Infeasibility(Formulation whole, Formulation reduced, boolean propagates) {
        this.whole = whole;
        this.reduced = reduced;
        mayPropagate = propagates && whole.functions().isPresent();
    }

    /** Propagates the bounds of a small model, and tells whether that leaves no point. */
    boolean proveAtOnce() {
        propagateUpTo(CHEAP);
        return proof.isPresent();
    }

    @Override
    public Optional<Result> settle(Result attempt, Bounds variables) {
        if (attempt.termination() == Termination.EVALUATION_ERROR) {
            return Optional.empty();
        }
        if (!attempt.termination().isBudgetSpent()) {
            propagateUpTo(COSTLY);
        }
        if (proof.isPresent()) {
            return Optional.of(proved(attempt));
        }
        boolean certified = attempt.quality().isInfeasible()
                && reduced.functions().isPresent()
                && LinearCertificate.holds(
                        reduced.functions().get(), variables, reduced.problem().rows(), attempt.solution());
        return certified
                ? Optional.of(
                        attempt.explained("The constraints that conflict are linear, so no other start can help."))
                : Optional.empty();
    }

    /** The point of an attempt, under the verdict of the proof. */
    Result proved(Result attempt) {
        Solution at = attempt.solution();
        Solution shown = attempt.quality().isInfeasible()
                ? at
                : new Solution(
                        at.x(),
                        new double[at.y().length],
                        new double[at.x().length],
                        at.rows(),
                        at.objective(),
                        Errors.ofViolation(at.errors().violation()));
        return new Result(
                Termination.CONVERGED, Quality.PROVED_INFEASIBLE, proof.orElseThrow(), shown, attempt.effort());
    }

    private void propagateUpTo(int size) {
        if (!mayPropagate) {
            return;
        }
        Functions functions = whole.functions().orElseThrow();
        if (functions.graph().size() + functions.linear().size() > size) {
            return;
        }
        mayPropagate = false;
        Interval[] rows = RowRanges.of(whole.problem().rows());
        Propagator propagator = new Propagator(new Circuit(functions, rows, 0), rows);
        if (!propagator.start(Interval.box(whole.problem().variables()), Double.POSITIVE_INFINITY)) {
            int[] blamed = propagator.blamedRows();
            Arrays.sort(blamed);
            List<String> names = new ArrayList<>();
            for (int k = 0; k < blamed.length && k <= MOST_NAMES; k++) {
                names.add(k < MOST_NAMES ? whole.problem().names().row(blamed[k]) : "...");
            }
            proof = Optional.of("Propagating the bounds"
                    + (names.isEmpty() ? "" : " through " + String.join(", ", names)) + " leaves no point.");
        }
    }
}
