package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.search.tree.Crew;
import org.jalsolve.search.tree.Gap;
import org.jalsolve.search.tree.Tree;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.Diagnosis;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.TreeState;
import org.jalsolve.solve.result.Verdict;

/** Puts what a search over integers has shown before the judge, and into words. */
record Conclusion(Crew crew, Root root, Tree tree) {
    static Result refutedAtOnce(Worker worker, Bound bound) {
        Verdict shown =
                worker.judge.examineRounded(worker.search.problem().start().x());
        Verdict verdict = worker.judge.conclude(shown, bound, 0);
        return new Result(Termination.CONVERGED, verdict, new Effort())
                .explained("Propagating the bounds leaves no integer point.")
                .explained(Diagnosis.ofSearch(worker.search.model(), verdict));
    }

    TreeState state() {
        Search search = crew.search;
        double best = crew.incumbent.best().map(Result::objective).orElse(Double.NaN);
        return new TreeState(
                tree.nodes(),
                tree.openNodes(),
                best,
                search.problem().goal().sign() * tree.leastCost(),
                root.isConvex(),
                crew.incumbent.isZero() ? 1 : abs(best));
    }

    /** @param relaxed the point to show, rounded, if there is no integer one */
    Result result(double[] relaxed) {
        Search search = crew.search;
        TreeState state = state();
        Verdict verdict = verdict(relaxed);
        Termination cause = verdict.quality().isConclusive()
                ? Termination.CONVERGED
                : search.budget().spent().orElse(Termination.STALLED);
        if (tree.openNodes() > 0 && !crew.incumbent.isUnbounded()) {
            cause = search.budget().spent().orElse(tree.isAtLimit() ? Termination.NODE_LIMIT : cause);
        }
        Findings findings = Findings.NONE.withTree(state);
        boolean isBound = isProved() && Double.isFinite(state.bound()) && !crew.incumbent.isUnbounded();
        return new Result(
                        cause,
                        verdict,
                        inWords(state, verdict),
                        crew.effort(),
                        isBound ? findings.withBound(state.bound()) : findings)
                .explained(verdict.reason())
                .explained(Diagnosis.ofSearch(search.model(), verdict));
    }

    private Verdict verdict(double[] relaxed) {
        SearchJudge judge = crew.worker().judge;
        Optional<Result> best = crew.incumbent.best();
        if (crew.incumbent.isUnbounded()) {
            return best.orElseThrow().verdict();
        }
        Bound bound = tree.bound();
        if (best.isEmpty()) {
            Verdict shown = judge.examineRounded(relaxed);
            boolean mayBeFlat =
                    bound.grade() != Bound.Grade.PROVED && root.jumps().dependsOnContinuous(root.box());
            return mayBeFlat ? shown : judge.conclude(shown, bound, Double.NEGATIVE_INFINITY);
        }
        if (tree.obstacle().isPresent() && tree.leastCost() == Double.NEGATIVE_INFINITY) {
            // The cost may fall without limit, so the point counts as merely feasible.
            return judge.examineRounded(best.get().solution().x());
        }
        return judge.conclude(
                best.get().verdict(),
                root.isConvex() ? bound : bound.atMost(Bound.Grade.LOCAL),
                allowedGap(best.get()));
    }

    private boolean isProved() {
        return root.isConvex() && tree.bound().grade() != Bound.Grade.LOCAL;
    }

    /** A global search may ask for a smaller gap. */
    private double allowedGap(Result best) {
        double own = crew.incumbent.allowedGap(best);
        return crew.search.settings().search().global()
                ? min(own, Gap.ofGlobalSearch(crew.search).at(best))
                : own;
    }

    private String inWords(TreeState state, Verdict verdict) {
        String work = Numbers.count(tree.nodes(), "node");
        Quality quality = verdict.quality();
        if (quality == Quality.UNBOUNDED) {
            return verdict.reason().isEmpty()
                    ? "The objective is unbounded with the integers fixed at these values."
                    : "";
        }
        if (tree.obstacle().isPresent()) {
            return "Branch and bound stopped after " + work + ", since "
                    + tree.obstacle().get().inWords(crew.search.problem()) + ". It has " + figures(state) + ".";
        }
        if (state.open() > 0) {
            return "Branch and bound stopped after " + work + ", with " + state.open() + " open: " + figures(state)
                    + ".";
        }
        if (Double.isNaN(state.best())) {
            return quality == Quality.PROVED_INFEASIBLE
                    ? "Branch and bound excluded every integer point, in " + work + "."
                    : quality.isInfeasible()
                            ? "Local solves found no integer point in " + work + ". That is not a proof."
                            : "No integer point was solved in " + work + ", and some solves failed.";
        }
        Result best = crew.incumbent.best().orElseThrow();
        if (isProved() && crew.search.cost(best) - tree.leastCost() <= crew.incumbent.allowedGap(best)) {
            return "The model is convex, and the search ended after " + work + ": " + figures(state) + ".";
        }
        return "The search ended after " + work + ". Better points may exist, since "
                + (state.convex()
                        ? "a node could not be solved: " + figures(state) + "."
                        : "the model is not known to be convex.");
    }

    private String figures(TreeState state) {
        String bound = (isProved() || !Double.isFinite(state.bound()) ? "" : "unproved ") + tree.boundInWords();
        return Double.isNaN(state.best())
                ? "no integer point yet, " + bound
                : bound
                        + (Double.isFinite(state.gap())
                                ? (crew.incumbent.isZero() ? ", absolute gap " : ", relative gap ")
                                        + Numbers.brief(state.gap())
                                : "");
    }
}
