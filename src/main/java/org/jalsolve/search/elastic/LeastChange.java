package org.jalsolve.search.elastic;

import java.util.function.Function;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Faults.Repair;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Verdict;

/**
 * Minimises the weighted violations of a model, and then, if asked, its objective among the points that need no more
 * change. The result is the verdict on that relaxed model, in the user's variables and rows.
 */
public final class LeastChange {
    /** The second solve may exceed the least penalty by this share, so that its feasible set has an inside. */
    private static final double ALLOWANCE = 1e-9;

    /** A penalty below this share of what counts as 1 has too few digits. */
    private static final double COARSE = 1e-3;

    private final Search search;
    private final Function<Search, Result> solver;
    private final boolean squares;

    /** The user's model without the bounds that cost nothing. */
    private final Formulation base;

    private final Elastic elastic;
    private final Changes changes;

    /** @param solver runs the searches that the options ask for */
    public LeastChange(Search search, Weights weights, boolean squares, Function<Search, Result> solver) {
        this.search = search;
        this.solver = solver;
        this.squares = squares;
        base = weights.keeping(search.model(), weight -> weight != 0);
        elastic = new Elastic(base, search.metric(), weights, squares);
        changes = new Changes(search.problem(), search.metric(), weights, squares);
    }

    public Result solve(boolean thenOptimises) {
        search.observer().onNote("Looking for the least change that makes the model feasible.");
        Result least = leastPenalty();
        boolean hasObjective = search.problem().goal() != Problem.Goal.SATISFY;
        if (!thenOptimises || !hasObjective || !least.status().isSolved()) {
            return described(back(least).withFindings(Findings.NONE), least.status())
                    .explained(
                            hasObjective && least.quality().isFeasible()
                                    ? "The objective shown is the penalty; yours was not optimised."
                                    : "");
        }
        search.observer().onNote("Optimising the objective, with no more change than that.");
        Result best = optimise(least);
        best.effort().add(least.effort());
        return described(best, least.status());
    }

    /**
     * A solve is accurate only beside a penalty of 1, or of its metric. A far smaller one, such as the square of a slight
     * violation, is refined in its own size.
     */
    private Result leastPenalty() {
        Formulation model = elastic.ofLeastPenalty();
        Metric metric = elastic.metricOf(model);
        Result least = solver.apply(search.on(model, metric));
        while (least.status().isSolved()
                && least.objective() > 0
                && least.objective() < COARSE * metric.objectiveUnit()
                && changes.at(elastic.back(least.solution())).penalty() > 0) {
            metric = new Metric(Metric.TINY * least.objective(), metric.variables(), metric.rows(), metric.hasUnits());
            Result finer = solver.apply(search.on(startingAt(model, least.solution()), metric));
            if (!finer.status().isSolved()) {
                least.effort().add(finer.effort());
                return least;
            }
            finer.effort().add(least.effort());
            least = finer;
        }
        return least;
    }

    /** Under squares, and without integers, the least violations are unique, so the bounds can simply be moved. */
    private Result optimise(Result least) {
        Solution at = elastic.back(least.solution());
        if (changes.at(at).penalty() == 0) {
            return solver.apply(search.on(startingAt(base, at), search.metric()));
        }
        if (squares && base.discrete().isEmpty()) {
            Problem problem = base.problem();
            Formulation moved =
                    base.with(problem.withBounds(moved(problem.variables(), at.x()), moved(problem.rows(), at.rows())));
            return solver.apply(search.on(startingAt(moved, at), search.metric()));
        }
        Formulation limited = elastic.ofObjective(
                least.objective() * (1 + ALLOWANCE), least.solution().x());
        return back(solver.apply(search.on(limited, elastic.metricOf(limited))));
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

    private static Formulation startingAt(Formulation model, Solution at) {
        return model.with(model.problem().withStart(Start.at(at.x(), at.y().length)));
    }

    private Result back(Result relaxed) {
        Verdict verdict = Judge.restated(relaxed.verdict(), elastic.back(relaxed.solution()));
        return new Result(relaxed.termination(), verdict, relaxed.reason(), relaxed.effort(), relaxed.findings());
    }

    /** @param least how the search for the least penalty ended */
    private Result described(Result result, Status least) {
        if (!result.quality().isFeasible()) {
            return result.prefaced(
                    "No point was found even for the relaxed model, in which some bounds must still hold.");
        }
        Repair repair = changes.at(result.solution());
        Result repaired = result.withFaults(result.faults().with(repair));
        if (repair.changes().isEmpty()) {
            return repaired.prefaced("No change is needed: the point is feasible for your model.");
        }
        String claim = least == Status.GLOBALLY_OPTIMAL
                        || (least.isSolved()
                                && base.hasLinearRows()
                                && base.discrete().isEmpty()
                                && !search.hasComplementarity())
                ? "the least there is"
                : least.isSolved() ? "a local minimum" : "not known to be least";
        return repaired.prefaced("This point " + (result.status().isSolved() ? "solves" : "is feasible for")
                + " the relaxed model, not yours. It needs "
                + Numbers.count(repair.changes().size(), "change")
                + "; their weighted " + (squares ? "sum of squares" : "sum") + ", "
                + Numbers.general(repair.penalty(), 7)
                + ", is " + claim + ".\n" + changes.inWords(repair));
    }
}
