package org.jalsolve.search.spatial;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.search.tree.Crew;
import org.jalsolve.search.tree.Gap;
import org.jalsolve.search.tree.Incumbent;
import org.jalsolve.search.tree.Tactics;
import org.jalsolve.search.tree.Tree;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.Diagnosis;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.TreeState;
import org.jalsolve.solve.result.Verdict;

/** The tree on interval relaxations, in which continuous variables are split too. */
public final class GlobalSearch {
    private static final int BOXES_BETWEEN_PROGRESS = 32;

    /** A glance does this much work, as {@link Crew#work} counts it: about a tenth of a second's. */
    private static final double GLANCE = 2e7;

    /** A model with more nodes and coefficients gets no glance. */
    private static final int SMALL = 400;

    private final Search search;
    private final Problem problem;
    private final Result first;
    private final IntervalRelaxation relaxation;
    private final Incumbent incumbent;
    private final Scout scout;
    private final Crew crew;
    private final Tree tree;

    /** The gap is shown relative to the objective, or to this if that is more. */
    private final double leastSize;

    private GlobalSearch(Search search, Result first, Gap gap, long mostBoxes) {
        leastSize = search.settings().search().global() ? gap.absolute() / gap.relative() : 0;
        this.search = search;
        this.first = first;
        problem = search.problem();
        Worker worker = new Worker(search);
        relaxation = new IntervalRelaxation(search.model(), worker.judge.slack(), search.budget());
        incumbent = new Incumbent(search, gap);
        scout = new Scout(worker, incumbent, first);
        Bounds box = search.model().discrete().roundedInwards(problem.variables());
        crew = new Crew(worker, incumbent, box, IntStream.range(0, problem.n()).toArray(), own -> relaxation);
        tree = new Tree(crew, Tactics.INTERVAL, mostBoxes, box, new Warm(problem.start()), null);
    }

    /** Proves the result of a local search globally optimal, or improves on it, or says why it cannot. */
    public static Result solve(Search search, Result first) {
        return solve(search, first, nodesLeft(search, first));
    }

    /** The same, in at most so many boxes. */
    public static Result solve(Search search, Result first, long mostBoxes) {
        if (isDecided(search, first)) {
            return first;
        }
        if (search.hasComplementarity()) {
            return first.explained("No proof: branch and bound does not cover complementarity conditions.");
        }
        if (search.functions().isEmpty()) {
            return first.explained("No proof: the model is given by callbacks, which have no interval enclosure.");
        }
        GlobalSearch global = new GlobalSearch(search, first, Gap.ofGlobalSearch(search), mostBoxes);
        if (global.relaxation.callsImported()) {
            return first.explained("No proof: the model calls an imported function, which has no interval enclosure.");
        }
        search.observer()
                .onNote("Branch and bound: by propagation"
                        + (global.relaxation.hasLinearRelaxation()
                                ? " and linear relaxation"
                                : " alone, since the model is large"));
        while (global.tree.goesOn()) {
            global.advance();
            global.reportProgress();
        }
        return global.conclusion();
    }

    /** Spends a little on a small model whose integer search has proved nothing. It may find a better point, or a proof. */
    public static Result glance(Search search, Result first) {
        if (isDecided(search, first)
                || first.status().isLimit()
                || search.hasComplementarity()
                || search.functions()
                        .filter(functions -> functions.size() <= SMALL)
                        .isEmpty()) {
            return first;
        }
        GlobalSearch global = new GlobalSearch(search, first, Gap.ofIntegerSearch(search), nodesLeft(search, first));
        while (global.tree.goesOn() && global.crew.work() < GLANCE) {
            global.advance();
        }
        return global.incumbent.best().isEmpty() && !global.tree.bound().reaches(Double.POSITIVE_INFINITY)
                ? first
                : global.gain();
    }

    /** The result of a glance. A proof alone changes no solution's code, which would then depend on the model's size. */
    private Result gain() {
        Result best = scout.best();
        if (first.quality().isSolved() && search.cost(best) >= search.cost(first) - incumbent.allowedGap(first)) {
            return first;
        }
        Result proved = conclusion();
        Findings findings = proved.findings()
                .tree()
                .filter(state -> incumbent.best().isPresent())
                .map(state -> proved.findings().withTree(state.withBest(best.objective())))
                .orElse(proved.findings());
        if (proved.quality() != best.quality()) {
            return proved.withFindings(findings);
        }
        // A search that has ended at a mere point has a reason, such as an integer that it could not bound.
        boolean isGain = first.quality().isSolved()
                ? best.quality().isSolved()
                : !first.quality().isFeasible();
        return isGain
                ? new Result(
                        best.quality().isSolved() ? best.termination() : Termination.STALLED,
                        best.verdict(),
                        "A short global search found this point. Better points may exist.",
                        effort(),
                        findings)
                : first;
    }

    private static boolean isDecided(Search search, Result first) {
        return first.status() == Status.PROVED_INFEASIBLE
                || first.status() == Status.GLOBALLY_OPTIMAL
                || (first.status() == Status.UNBOUNDED
                        && !search.settings().search().global());
    }

    private static long nodesLeft(Search search, Result first) {
        return search.settings().search().integers().mostNodes()
                - first.findings().tree().map(TreeState::nodes).orElse(0L);
    }

    private void advance() {
        tree.advance();
        tree.lastEnclosed().ifPresent(left -> scout.visit(left.box(), left.x(), tree.nodes()));
    }

    private Effort effort() {
        Effort effort = crew.effort();
        effort.add(first.effort());
        return effort;
    }

    private double gap(Result best) {
        double size = max(leastSize, abs(best.objective()));
        return incumbent.best().isPresent()
                ? (search.cost(best) - tree.leastCost()) / (size > 0 ? size : 1)
                : Double.POSITIVE_INFINITY;
    }

    private Result conclusion() {
        Result best = scout.best();
        String work = tree.nodes() + (tree.nodes() == 1 ? " box" : " boxes");
        Bound bound = tree.bound();
        boolean isBounded = Double.isFinite(bound.cost()) && !incumbent.isUnbounded();
        Findings findings =
                isBounded ? first.findings().withBound(problem.goal().sign() * bound.cost()) : first.findings();
        Verdict verdict = crew.worker()
                .judge
                .conclude(
                        best.verdict(),
                        bound,
                        incumbent.best().map(incumbent::allowedGap).orElse(Double.NEGATIVE_INFINITY));
        String place = Diagnosis.ofSearch(search.model(), verdict);
        if (verdict.quality() != best.quality()) {
            String proof = verdict.quality().isFeasible()
                    ? "Proved in " + work + ": " + state(best) + "."
                    : "Branch and bound excluded every point, in " + work + ".";
            return new Result(Termination.CONVERGED, verdict, proof, effort(), findings)
                    .explained(verdict.reason())
                    .explained(place);
        }
        Optional<Termination> limit = incumbent.isUnbounded()
                ? Optional.empty()
                : search.budget()
                        .spent()
                        .or(() -> Optional.of(Termination.NODE_LIMIT).filter(cause -> isAtUsersLimit()));
        Result result = new Result(
                limit.orElse(best.termination()),
                verdict,
                limit.isPresent() ? place : best.reason(),
                effort(),
                findings);
        return incumbent.isUnbounded()
                ? result.explained("No proof: a local solve found the objective unbounded.")
                : result.explained(tree.obstacle()
                                .map(found -> "No proof: " + found.inWords(problem) + ".")
                                .orElse(""))
                        .explained("Branch and bound stopped after " + work + ": " + state(best) + ".");
    }

    private boolean isAtUsersLimit() {
        return tree.isAtLimit() && tree.nodes() >= nodesLeft(search, first);
    }

    private String state(Result best) {
        if (incumbent.best().isEmpty()) {
            return tree.boundInWords() + ", no feasible point";
        }
        return tree.boundInWords()
                + (Double.isFinite(tree.leastCost()) ? ", relative gap " + Numbers.brief(gap(best)) : "");
    }

    /** The share is the part of the way from a gap of 1 to the wanted one, in digits. */
    private void reportProgress() {
        if (tree.nodes() % BOXES_BETWEEN_PROGRESS == 0) {
            Result best = scout.best();
            double digits =
                    Math.log(gap(best)) / Math.log(search.settings().search().globalGap());
            String objective = incumbent.best().isPresent()
                    ? "objective " + Numbers.general(best.solution().objective(), 10) + ", "
                    : "";
            search.observer()
                    .onProgress(
                            digits > 0 ? Math.min(1, digits) : 0,
                            tree.nodes() + " boxes, " + tree.openNodes() + " open; " + objective + state(best));
        }
    }
}
