package org.jalsolve.solve.plan;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Supplier;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;
import org.jspecify.annotations.Nullable;

/** Keeps the best verdict of a solve, so that no limit and no later failure loses it. */
final class Ledger {
    /** A point this many times further out than one that was found infeasible says nothing against that. */
    private static final double RUNAWAY = 1e6;

    final Ranking ranking;

    private final Account account;
    private final long iterationsBefore;
    private final boolean hasProof;
    private final Supplier<Verdict> ofStart;
    private final IdentityHashMap<Attempt, String> remarks = new IdentityHashMap<>();
    private @Nullable Entry best;
    private @Nullable Entry latest;

    /** Whether a point has been seen that is feasible beyond what rounding could hide. */
    private boolean hasWitness;

    /** The least cost of a point that has shown a plateau to be no minimum. */
    private double edgeCost = Double.POSITIVE_INFINITY;

    /**
     * @param hasProof whether the model is known to be infeasible, so that attempts only look for a point to show
     * @param ofStart judges the user's start, which is needed only if no attempt answers
     */
    Ledger(Ranking ranking, Account account, boolean hasProof, Supplier<Verdict> ofStart) {
        this.ranking = ranking;
        this.account = account;
        this.hasProof = hasProof;
        this.ofStart = ofStart;
        iterationsBefore = account.effort().iterations();
    }

    /** Takes in an attempt, and returns its entry as it now stands. */
    Entry add(Entry entry) {
        latest = entry;
        return offer(entry);
    }

    /** Takes in the verdict that the judge has held back, since nothing was found against it. */
    Entry dispel(Entry entry) {
        return offer(new Entry(
                entry.step(),
                entry.attempt(),
                entry.verdict().doubt().orElseThrow().ifDispelled()));
    }

    private Entry offer(Entry entry) {
        Verdict verdict = entry.verdict();
        if (verdict.has(Doubt.Kind.FAR_OUT) && hasWitness) {
            return dispel(entry);
        }
        hasWitness |= verdict.errors().isPlainlyFeasible() && blur(verdict) == 0;
        best = best == null || isBetter(verdict, best.verdict()) ? entry : best;
        return entry;
    }

    /** A second opinion looks for a lower minimum, and if it leaves for infinity, the one in hand is a right answer. */
    private boolean isBetter(Verdict a, Verdict b) {
        boolean leftForInfinity =
                a.quality() == Quality.UNBOUNDED && b.quality().isSolved();
        return overrules(a, b) || (!overrules(b, a) && !leftForInfinity && ranking.isBetter(a, b));
    }

    /** Whether a verdict of infeasibility stands against a point that looks better only for lying far out. */
    private boolean overrules(Verdict claim, Verdict other) {
        if (hasWitness || !claim.quality().isInfeasible()) {
            return false;
        }
        if (blur(other) > 0) {
            return claim.quality().isConclusive() || claim.errors().violation() <= blur(other);
        }
        return other.quality() == Quality.VIOLATING
                && Vectors.normInf(other.solution().x())
                        > RUNAWAY * max(1, Vectors.normInf(claim.solution().x()));
    }

    /** Says something more about an attempt's point, in case that is the one returned. */
    void remark(Entry entry, String sentence) {
        remarks.put(entry.attempt(), sentence);
    }

    private static double blur(Verdict verdict) {
        return verdict.doubt().isPresent() ? verdict.doubt().get().blur() : 0;
    }

    Verdict best() {
        return Objects.requireNonNull(best).verdict();
    }

    boolean isConclusive() {
        return best != null && best().quality().isConclusive();
    }

    /** Whether the next attempt is the first on a model that is known to be infeasible. */
    boolean awaitsPointOfProof() {
        return hasProof && best == null;
    }

    /** A plateau has passed for an optimum, so a later optimum must be as good as this point below it. */
    void noteEdge(Solution below) {
        edgeCost = min(edgeCost, ranking.goal().sign() * below.objective());
    }

    boolean isAbovePlateausEdge(Solution at) {
        return !isConclusive()
                && ranking.goal().sign() * at.objective() > edgeCost + Ranking.SAME_OPTIMUM * abs(at.objective());
    }

    /**
     * The best verdict. Unless that is conclusive, a limit is the cause of the ending, and the user's start competes: it is
     * returned if no step was taken, or if it is the only feasible point.
     */
    Result result() {
        Entry last = Objects.requireNonNull(latest);
        Termination lastCause = last.evidence().cause();
        Entry shown = lastCause == Termination.CUT_OFF && !isConclusive() ? last : Objects.requireNonNull(best);
        Verdict verdict = shown.verdict();
        Termination cause = shown.evidence().cause();
        if (verdict.quality().isConclusive()) {
            cause = cause.isLimit() ? Termination.CONVERGED : cause;
        } else {
            // The limit of a part of the plan is none of the solve's.
            boolean hitOwnLimit = lastCause.isLimit()
                    && (lastCause == Termination.CUT_OFF
                            || last.step().task.account().limit().isEmpty());
            cause = hitOwnLimit ? lastCause : account.limit().orElse(cause.isLimit() ? Termination.STALLED : cause);
        }
        boolean isUnmoved = cause.isLimit() && account.effort().iterations() == iterationsBefore;
        if (cause != Termination.CUT_OFF
                && cause != Termination.EVALUATION_ERROR
                && (isUnmoved || !verdict.quality().isFeasible())) {
            Verdict start = ofStart.get();
            verdict = isUnmoved || start.quality().isFeasible() ? start : verdict;
        }
        return new Result(cause, verdict, account.effort())
                .withFindings(shown.attempt().isRegularRoot() ? Findings.REGULAR_ROOT : Findings.NONE)
                .explained(
                        verdict.quality().isFeasible() && verdict.quality().isConclusive()
                                ? ""
                                : shown.attempt().remark())
                .explained(remarks.getOrDefault(shown.attempt(), ""));
    }
}
