package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.TreeState;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.SearchSettings;

/** Puts what a search over integers has shown before the judge, and into words. */
final class Conclusion {
    private Conclusion() {}

    static TreeState state(Crew crew, Tree tree) {
        double best = crew.incumbent.best().map(Result::objective).orElse(Double.NaN);
        return new TreeState(
                tree.nodes(),
                tree.openNodes(),
                best,
                crew.search.problem().goal().sign() * tree.bound(),
                crew.root.isConvex());
    }

    static Result refutedAtOnce(Search search) {
        Verdict shown = search.judge().examineRounded(search.problem().start().x());
        Verdict verdict = Judge.conclude(shown, search.problem().goal(), Double.POSITIVE_INFINITY, 0, true);
        return new Result(Termination.CONVERGED, verdict, new Effort())
                .explained("Propagating the bounds leaves no integer point.");
    }

    /** @param relaxed the point to show, rounded, if there is no integer one */
    static Result of(Crew crew, Tree tree, Solution relaxed) {
        Search search = crew.search;
        TreeState state = state(crew, tree);
        Optional<Result> incumbent = crew.incumbent.best();
        Verdict best = incumbent.isPresent()
                ? incumbent.get().verdict()
                : search.judge().examineRounded(relaxed.x());
        boolean isComplete = tree.openNodes() == 0 && !tree.hasUnresolved();
        boolean isProved = incumbent.isPresent() ? state.convex() : tree.isProved();
        Verdict verdict = isComplete
                ? Judge.conclude(best, search.problem().goal(), tree.bound(), allowedGap(search, best), isProved)
                : best;
        Termination cause = verdict.quality().isConclusive()
                ? Termination.CONVERGED
                : search.budget().spent().orElse(Termination.STALLED);
        if (tree.openNodes() > 0 && !crew.incumbent.isUnbounded()) {
            cause = search.budget().spent().orElse(Termination.NODE_LIMIT);
        }
        Findings findings = Findings.NONE.withTree(state);
        boolean isBound = state.convex() && Double.isFinite(state.bound()) && !crew.incumbent.isUnbounded();
        return new Result(
                        cause,
                        verdict,
                        inWords(search, tree, state, verdict.quality()),
                        crew.effort(),
                        isBound ? findings.withBound(state.bound()) : findings)
                .explained(verdict.reason());
    }

    /** A node is closed once its bound matches an integer point's cost. A global search may ask for a smaller gap. */
    private static double allowedGap(Search search, Verdict best) {
        SearchSettings settings = search.settings().search();
        double size = max(1, abs(best.objective()));
        double own = max(settings.integers().allowedGap(best.objective()), 2 * Visit.SAME_COST * size);
        return settings.global() ? min(own, settings.globalGap() * size) : own;
    }

    private static String inWords(Search search, Tree tree, TreeState state, Quality quality) {
        String work = Numbers.count(tree.nodes(), "node");
        if (quality == Quality.UNBOUNDED) {
            return "The objective is unbounded with the integers fixed at these values.";
        }
        if (state.open() > 0) {
            return "Branch and bound stopped after " + work + ", with " + state.open() + " open: "
                    + figures(search, state) + ".";
        }
        if (Double.isNaN(state.best())) {
            return quality == Quality.PROVED_INFEASIBLE
                    ? "Branch and bound excluded every integer point, in " + work + "."
                    : quality.isInfeasible()
                            ? "Local solves found no integer point in " + work + ". That is not a proof."
                            : "No integer point was solved in " + work + ", and some solves failed.";
        }
        if (state.convex() && !tree.hasUnresolved()) {
            return "The model is convex, and the search ended after " + work + ": " + figures(search, state) + ".";
        }
        return "The search ended after " + work + ". Better points may exist, since "
                + (state.convex()
                        ? "a node could not be solved: " + figures(search, state) + "."
                        : "the model is not known to be convex.");
    }

    private static String figures(Search search, TreeState state) {
        String bound = !Double.isFinite(state.bound())
                ? "no bound"
                : (state.convex() ? "" : "unproved ") + (search.problem().goal().sign() > 0 ? "lower" : "upper")
                        + " bound " + Numbers.general(state.bound(), 12);
        return Double.isNaN(state.best())
                ? "no integer point yet, " + bound
                : bound + (Double.isFinite(state.gap()) ? ", relative gap " + Numbers.brief(state.gap()) : "");
    }
}
