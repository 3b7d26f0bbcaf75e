package org.jalsolve.search.integer;

import static java.lang.Math.max;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.TreeState;

/** Says what a search over integers has shown, and no more. */
final class Verdict {
    private Verdict() {}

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
        return withoutPoint(search, search.problem().start().x())
                .withQuality(Quality.PROVED_INFEASIBLE)
                .withReason("Propagating the bounds leaves no integer point.");
    }

    /** @param relaxed the point to show, rounded, if there is no integer one */
    static Result of(Crew crew, Tree tree, Solution relaxed) {
        Search search = crew.search;
        TreeState state = state(crew, tree);
        Result best = crew.incumbent.best().orElseGet(() -> withoutPoint(search, relaxed.x()));
        Findings findings = Findings.NONE.withTree(state);
        boolean isBound = state.convex() && Double.isFinite(state.bound()) && !crew.incumbent.isUnbounded();
        Result result = best.withEffort(crew.effort())
                .withFindings(isBound ? findings.withBound(state.bound()) : findings)
                .withReason("");
        String work = Numbers.count(tree.nodes(), "node");
        if (crew.incumbent.isUnbounded()) {
            return result.withReason("The objective is unbounded with the integers fixed at these values.");
        }
        if (tree.openNodes() > 0) {
            return result.withTermination(search.budget().spent().orElse(Termination.NODE_LIMIT))
                    .withReason("Branch and bound stopped after " + work + ", with " + state.open() + " open: "
                            + figures(search, state) + ".");
        }
        if (crew.incumbent.best().isEmpty()) {
            return withoutAnyPoint(search, result, tree, work);
        }
        if (state.convex() && !tree.hasUnresolved()) {
            return result.withTermination(Termination.CONVERGED)
                    .withQuality(Quality.GLOBALLY_OPTIMAL)
                    .withReason("The model is convex, and the search ended after " + work + ": "
                            + figures(search, state) + ".")
                    .explained(
                            best.quality().isSolved() ? "" : "The point is feasible, but did not pass the KKT test.");
        }
        return result.withTermination(best.quality().isSolved() ? Termination.CONVERGED : Termination.STALLED)
                .withReason("The search ended after " + work + ". Better points may exist, since "
                        + (state.convex()
                                ? "a node could not be solved: " + figures(search, state) + "."
                                : "the model is not known to be convex."));
    }

    private static Result withoutAnyPoint(Search search, Result result, Tree tree, String work) {
        if (tree.isProved()) {
            return result.withQuality(Quality.PROVED_INFEASIBLE)
                    .withReason("Branch and bound excluded every integer point, in " + work + ".");
        }
        Termination cause = search.budget().spent().orElse(Termination.STALLED);
        if (tree.hasUnresolved() || result.quality().isFeasible()) {
            return result.withTermination(cause)
                    .withReason("No integer point was solved in " + work + ", and some solves failed.");
        }
        return result.withTermination(cause)
                .withQuality(Quality.LOCALLY_INFEASIBLE)
                .withReason("Local solves found no integer point in " + work + ". That is not a proof.");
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

    /** The point with its integers rounded, and with the violation of the rows, the bounds and the sets there. */
    private static Result withoutPoint(Search search, double[] near) {
        Problem problem = search.problem();
        Discrete discrete = search.model().discrete();
        double[] x = problem.variables().projected(near);
        Bounds fixed = discrete.fixedAt(x, problem.variables());
        Solution at = Solution.evaluated(problem, fixed.firstEmpty() < 0 ? fixed.projected(x) : x);
        double violation = max(
                Vectors.normInf(search.model().complementarities().violations(at.x(), at.rows())),
                Vectors.normInf(discrete.violations(at.x())));
        Errors errors = Errors.ofViolation(
                Double.isNaN(violation) || !Double.isFinite(at.objective()) ? Double.POSITIVE_INFINITY : violation);
        return new Result(Termination.CONVERGED, Quality.of(errors), "", at.withErrors(errors), new Effort());
    }
}
