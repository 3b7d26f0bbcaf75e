package org.jalsolve.solve.plan;

import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;

/**
 * An attempt with its verdict. As a candidate it is ranked by what it has shown about its own task, which may be a
 * relaxation or a smooth form: that decides which attempt comes next, and never what the user is told.
 */
record Entry(Step step, Attempt attempt, Verdict verdict) implements Ranking.Candidate {
    Evidence evidence() {
        return attempt.evidence();
    }

    /** The point in terms of the step's form. */
    Solution at() {
        return evidence().at();
    }

    /** The point in terms of a task on an earlier form. */
    Solution in(Task earlier) {
        return step.form()
                .backTo(earlier.route().form, earlier.variables(), evidence())
                .at();
    }

    /**
     * The attempt's own claim, but for those that must not end its stage: a point far out, where the stage only seeks a
     * feasible one; a point on a plateau; and a claim that the judge has refused although presolve had no part in it.
     */
    @Override
    public Quality quality() {
        boolean hasObjective = step.form().problem().hasObjective();
        Quality claim = evidence().claim();
        if (verdict.has(Doubt.Kind.FAR_OUT)
                && (step.ignoresObjective() || !hasObjective || claim == Quality.FEASIBLE)) {
            return Quality.VIOLATING;
        }
        boolean isRefused = verdict.has(Doubt.Kind.UNCONFIRMED)
                && step.task.route().direct().isEmpty();
        return isRefused || verdict.has(Doubt.Kind.PLATEAU) ? Quality.of(errors()) : claim;
    }

    /** Newton's method takes new scales at every step, and a warm run is followed by a cold one, so neither counts. */
    boolean hasStalledInfeasible() {
        return quality() == Quality.VIOLATING
                && evidence().cause() == Termination.STALLED
                && !step.strategy.isNewton()
                && step.strategy.opening() != Strategy.Opening.WARM;
    }

    /** Whether it has solved its task, or shown it unbounded. */
    boolean isConclusive() {
        return quality().isConclusive();
    }

    @Override
    public double objective() {
        return at().objective();
    }

    @Override
    public Errors errors() {
        return at().errors();
    }
}
