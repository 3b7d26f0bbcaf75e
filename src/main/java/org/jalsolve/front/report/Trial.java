package org.jalsolve.front.report;

import java.util.List;
import java.util.Optional;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;

/**
 * One run of a comparison: a method on a model. It keeps no point, so that thousands take little memory.
 *
 * @param status how the run ended; empty if it failed without a result
 * @param outer the subproblems
 * @param inner the Newton steps
 * @param evaluations how often the objective and the rows were computed
 * @param reason the result's reason, or the failure
 */
public record Trial(
        String model,
        String method,
        Optional<Status> status,
        double objective,
        double violation,
        long outer,
        long inner,
        long evaluations,
        double seconds,
        String reason) {
    public static Trial of(String method, Outcome outcome) {
        Result result = outcome.result();
        Effort effort = result.effort();
        return new Trial(
                outcome.model(),
                method,
                Optional.of(result.status()),
                result.solution().objective(),
                result.solution().errors().violation(),
                effort.outerIterations(),
                effort.iterations(),
                effort.count(Effort.Work.VALUES),
                outcome.seconds(),
                result.reason());
    }

    public static Trial failed(String model, String method, String failure) {
        return new Trial(model, method, Optional.empty(), Double.NaN, Double.NaN, 0, 0, 0, 0, failure);
    }

    /** Whether the verdict is a right answer, as far as all the runs on the same model can tell. */
    boolean isSolvedAmong(List<Trial> all) {
        if (ended(Status.LOCALLY_INFEASIBLE)) {
            return all.stream().anyMatch(trial -> trial.ended(Status.PROVED_INFEASIBLE))
                    || all.stream().noneMatch(Trial::foundFeasiblePoint);
        }
        return ended(Status.PROVED_INFEASIBLE) || foundSolution();
    }

    private boolean foundFeasiblePoint() {
        return foundSolution() || ended(Status.UNBOUNDED) || violation <= Errors.FEASIBLE;
    }

    private boolean foundSolution() {
        return status.isPresent() && status.get().isSolved();
    }

    private boolean ended(Status verdict) {
        return status.equals(Optional.of(verdict));
    }

    /** The status as the JSON report names it, or "error". */
    String verdict() {
        return status.map(Words::keyword).orElse("error");
    }
}
