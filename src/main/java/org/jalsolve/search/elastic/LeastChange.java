package org.jalsolve.search.elastic;

import java.util.List;
import java.util.function.Function;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.metric.Push;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Faults.Change;
import org.jalsolve.solve.result.Faults.Repair;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.SearchSettings;

/**
 * Minimises the weighted violations of a model, and then, if asked, its objective among the points that need no more
 * change. The result is the verdict on that relaxed model, in the user's variables and rows.
 */
public final class LeastChange {
    /** The second solve may exceed the least penalty by this share, so that its feasible set has an inside. */
    private static final double ALLOWANCE = 1e-9;

    /** A penalty below this share of what counts as 1 has too few digits. */
    private static final double COARSE = 1e-3;

    /** The tolerance of the second solve may add this share to the penalty, which then still counts as least. */
    private static final double SAME_PENALTY = 1e-4;

    private final Search search;
    private final Weights weights;
    private final boolean squares;
    private final Function<Search, Result> solver;
    private final Changes changes;
    private final Effort effort = new Effort();

    /** The user's model without the bounds that cost nothing. */
    private final Formulation base;

    /** @param solver runs the searches that the options ask for */
    public LeastChange(Search search, Weights weights, boolean squares, Function<Search, Result> solver) {
        this.search = search;
        this.weights = weights;
        this.squares = squares;
        this.solver = solver;
        base = weights.keeping(search.model(), weight -> weight != 0);
        changes = new Changes(search.problem(), search.metric(), weights, squares);
    }

    public Result solve(boolean thenOptimises) {
        search.observer().onNote("Looking for the least change that makes the model feasible.");
        Result least = withoutNeedless(leastPenalty(weights, start())).withFindings(Findings.NONE);
        boolean hasObjective = search.problem().hasObjective();
        String unoptimised = hasObjective ? "The objective shown is the penalty; yours was not optimised." : "";
        if (!thenOptimises || !hasObjective || !least.status().isSolved()) {
            return described(least, least).explained(unoptimised);
        }
        search.observer().onNote("Optimising the objective, with no more change than that.");
        Result best = optimise(least);
        if (best.quality().isFeasible()) {
            return described(best, least);
        }
        return described(endedBy(best, least), least)
                .explained(unoptimised + " That solve failed.")
                .explained(best.reason());
    }

    /** No bound will push the start away from the edge of a function's domain, so that is done here. */
    private double[] start() {
        Bounds bounds = base.problem().variables();
        return new Push(0.01)
                .inside(
                        bounds.projected(base.problem().start().x()),
                        bounds,
                        search.metric().variables());
    }

    /**
     * A solve is accurate only beside a penalty of 1, or of its metric. A far smaller one, such as the square of a slight
     * violation, is refined in its own size.
     */
    private Result leastPenalty(Weights allowed, double[] start) {
        Elastic elastic = new Elastic(base, search.metric(), allowed, squares);
        Formulation model = elastic.ofLeastPenalty(start);
        Metric metric = elastic.metricOf(model);
        Result least = back(elastic, solve(model, metric));
        while (least.status().isSolved()
                && least.objective() > 0
                && least.objective() < COARSE * metric.objectiveUnit()
                && changes.at(least.solution()).penalty() > 0) {
            metric = metric.withObjective(Metric.TINY * least.objective());
            Result finer =
                    back(elastic, solve(elastic.ofLeastPenalty(least.solution().x()), metric));
            if (!finer.status().isSolved()) {
                return endedBy(finer, least)
                        .explained(
                                "The penalty is too small for the tolerance, and the solve that was to refine it failed.");
            }
            least = finer;
        }
        return least;
    }

    /** Beside a huge penalty, a solve does not notice what else it violates. So it is tried with only the costly changes. */
    private Result withoutNeedless(Result least) {
        if (!least.status().isSolved()) {
            return least;
        }
        Repair repair = changes.at(least.solution());
        List<Change> noticed = changes.withoutSlight(repair);
        if (noticed.size() == repair.changes().size()) {
            return least;
        }
        Result fewer =
                leastPenalty(weights.allowingOnly(noticed), least.solution().x());
        boolean isAsGood = fewer.quality().compareTo(least.quality()) <= 0
                && fewer.objective() <= least.objective() * (1 + Ranking.SAME_OPTIMUM);
        return fewer.status().isSolved() && isAsGood ? fewer : least;
    }

    /** Under squares the least violations are unique, if the rows are linear or only this valley counts. */
    private Result optimise(Result least) {
        Solution at = least.solution();
        Repair repair = changes.at(at);
        SearchSettings asked = search.settings().search();
        boolean staysInValley = isLinear() || (base.discrete().isEmpty() && !asked.global() && asked.starts() == 0);
        if (repair.penalty() == 0 || (squares && staysInValley)) {
            return solve(movedFor(repair, at), search.metric());
        }
        Weights allowed = staysInValley ? weights.worthMovingAt(at, repair) : weights;
        Elastic elastic = new Elastic(base, search.metric(), allowed, squares);
        Formulation limited = elastic.ofObjective(least.objective() * (1 + ALLOWANCE), at.x());
        return back(elastic, solve(limited, elastic.metricOf(limited)));
    }

    /** The user's model from this point, with its bounds moved to it if that needs any change. */
    private Formulation movedFor(Repair repair, Solution at) {
        Problem problem = base.problem().withStart(Start.at(at.x(), at.y().length));
        return base.with(
                repair.penalty() == 0
                        ? problem
                        : problem.withBounds(moved(problem.variables(), at.x()), moved(problem.rows(), at.rows())));
    }

    private static Bounds moved(Bounds bounds, double[] values) {
        Bounds moved = bounds.copy();
        for (int k = 0; k < values.length; k++) {
            boolean isEquality = bounds.isEquality(k);
            moved.lower()[k] = isEquality || values[k] < bounds.lower()[k] ? values[k] : bounds.lower()[k];
            moved.upper()[k] = isEquality || values[k] > bounds.upper()[k] ? values[k] : bounds.upper()[k];
        }
        return moved;
    }

    private boolean isLinear() {
        return base.hasLinearRows() && base.discrete().isEmpty() && !search.hasComplementarity();
    }

    /** Every result gets the tally of all the solves. */
    private Result solve(Formulation model, Metric metric) {
        Result result = solver.apply(search.on(model, metric));
        effort.add(result.effort());
        return new Result(result.termination(), result.verdict(), result.reason(), effort, result.findings());
    }

    /** The ending of a solve that has failed, at the point of the one before it, which then counts as only feasible. */
    private Result endedBy(Result failed, Result earlier) {
        Verdict point = Judge.restated(earlier.verdict(), earlier.solution(), Quality.FEASIBLE);
        return new Result(failed.termination(), point, effort);
    }

    private static Result back(Elastic elastic, Result relaxed) {
        Verdict verdict = Judge.restated(relaxed.verdict(), elastic.back(relaxed.solution()), relaxed.quality());
        return relaxed.withVerdict(verdict);
    }

    /** @param least the result of the search for the least penalty */
    private Result described(Result result, Result least) {
        if (!result.quality().isFeasible()) {
            return result.prefaced(
                    result.quality().isInfeasible()
                            ? "No point was found even for the relaxed model, in which some bounds must still hold."
                            : "The relaxed model was not solved, so no change is known.");
        }
        Repair repair = changes.at(result.solution());
        Result repaired = result.withFaults(result.faults().with(repair));
        if (repair.changes().isEmpty()) {
            return repaired.prefaced("No change is needed: the point is feasible for your model.");
        }
        boolean isLeast = least.status().isSolved()
                && repair.penalty() <= changes.at(least.solution()).penalty() * (1 + SAME_PENALTY);
        String claim = !isLeast
                ? "not known to be least"
                : least.status() == Status.GLOBALLY_OPTIMAL || isLinear() ? "the least there is" : "a local minimum";
        return repaired.prefaced("This point " + (result.status().isSolved() ? "solves" : "is feasible for")
                + " the relaxed model, not yours. It needs "
                + Numbers.count(repair.changes().size(), "change")
                + "; their weighted " + (squares ? "sum of squares" : "sum") + ", "
                + Numbers.general(repair.penalty(), 7)
                + ", is " + claim + ".\n" + changes.inWords(repair));
    }
}
