package org.jalsolve.solve.result;

import java.util.Optional;

/**
 * What a solve may spend, what it has spent, and whom it tells. Attempts that share an account share its limits, and
 * their iterations are numbered through.
 *
 * @param iterationLimit the count of the effort's iterations at which the solve ends
 */
public record Account(Budget budget, Observer observer, Effort effort, long iterationLimit, Optional<Cutoff> cutoff) {
    public Account(Budget budget, Observer observer, long iterationLimit) {
        this(budget, observer, new Effort(), iterationLimit, Optional.empty());
    }

    public Account withCutoff(Cutoff given) {
        return new Account(budget, observer, effort, iterationLimit, Optional.of(given));
    }

    /** The same account, for a part of the solve that may take at most so many more iterations. */
    public Account limitedTo(long iterations) {
        return new Account(
                budget, observer, effort, Math.min(iterationLimit, effort.iterations() + iterations), cutoff);
    }

    public long iterationsLeft() {
        return iterationLimit - effort.iterations();
    }

    /** The limit that has been reached, if any. */
    public Optional<Termination> limit() {
        return effort.iterations() >= iterationLimit ? Optional.of(Termination.ITERATION_LIMIT) : budget.spent();
    }

    public void note(String sentence) {
        observer.onNote(sentence);
    }
}
