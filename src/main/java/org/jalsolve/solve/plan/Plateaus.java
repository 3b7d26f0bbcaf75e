package org.jalsolve.solve.plan;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Termination;

/** Makes an attempt, and lets a verdict on a plateau stand only if no better point is found below it. */
final class Plateaus {
    /** An attempt goes on from below a plateau at most so many times. */
    private static final int MOST_PLATEAUS = 3;

    private static final int HELD_ITERATIONS = 40;

    private final Engine engine;
    private final Request request;
    private final Account account;
    private boolean refuted;

    Plateaus(Engine engine, Request request, Account account) {
        this.engine = engine;
        this.request = request;
        this.account = account;
    }

    Attempt attempt() {
        Attempt attempt = engine.solve(request, account);
        for (int k = 0; k < MOST_PLATEAUS && attempt.belowPlateau().isPresent(); k++) {
            account.note("That point lies on a plateau. Going on from its edge.");
            Result claim = attempt.result();
            double[] edge = attempt.belowPlateau().get();
            Optional<Attempt> next =
                    claim.quality().isSolved() ? refuteOptimum(claim, edge) : refuteInfeasibility(claim, edge);
            if (next.isEmpty()) {
                Optional<Termination> limit = account.limit();
                return attempt.concluding(limit.isPresent() ? withoutVerdict(claim, limit.get()) : claim);
            }
            attempt = next.get();
            refuted = true;
        }
        return attempt.belowPlateau().isEmpty()
                ? attempt
                : attempt.concluding(withoutVerdict(attempt.result(), Termination.STALLED));
    }

    /** Whether a verdict has turned out to be false. */
    boolean hasRefuted() {
        return refuted;
    }

    private Optional<Attempt> refuteInfeasibility(Result claim, double[] edge) {
        Attempt rerun = engine.solve(request.from(edge, request.variables()), account);
        return isBelow(rerun.result(), claim) ? Optional.of(rerun) : Optional.empty();
    }

    /**
     * The variables that left the plateau are first held, or the rows would draw them back. Multipliers that are not unique
     * can show an edge too soon, so if that gains nothing they are held at the model's start.
     */
    private Optional<Attempt> refuteOptimum(Result claim, double[] edge) {
        Result held = holding(claim, edge, edge);
        held = refutes(held, claim)
                ? held
                : holding(
                        claim,
                        edge,
                        request.variables().projected(engine.structure().start().x()));
        if (!refutes(held, claim)) {
            return Optional.empty();
        }
        Attempt free = engine.solve(request.from(held.solution().x(), request.variables()), account);
        Result lower = withoutVerdict(held, free.result().termination());
        return Optional.of(isBelow(lower, free.result()) ? free.concluding(lower) : free);
    }

    private Result holding(Result claim, double[] edge, double[] values) {
        Bounds held = request.variables().copy();
        for (int j = 0; j < edge.length; j++) {
            if (edge[j] != claim.solution().x()[j]) {
                held.lower()[j] = values[j];
                held.upper()[j] = values[j];
            }
        }
        return engine.solve(request.from(edge, held), account.limitedTo(HELD_ITERATIONS))
                .result();
    }

    private boolean refutes(Result held, Result claim) {
        return held.quality().isFeasible() && held.quality() != Quality.UNBOUNDED && isBelow(held, claim);
    }

    /** Compares costs whatever the verdicts, and however tiny the objective. */
    private boolean isBelow(Result a, Result b) {
        double size = min(1, max(abs(a.objective()), abs(b.objective())));
        return new Ranking(engine.structure().goal(), Ranking.SAME_OPTIMUM * size, true).isBetter(a, b);
    }

    private static Result withoutVerdict(Result result, Termination cause) {
        return result.withQuality(Quality.of(result.errors()))
                .withTermination(cause.isLimit() ? cause : Termination.STALLED);
    }
}
