package org.jalsolve.search.spatial;

import java.util.Optional;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.RowRanges;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.OpenNodes;
import org.jalsolve.search.Search;
import org.jalsolve.search.spatial.Prover.Remainder;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;

/**
 * Interval branch and bound. The invariant: every feasible point that costs less than the incumbent's cutoff
 * lies in an open box or an abandoned one, and costs at least that box's bound.
 */
public final class BranchAndBound {
    /** A box that cannot be split rules out a proof, unless a better incumbent turns up within so many boxes. */
    private static final int PATIENCE = 200;

    /** Local solves cost far more than boxes, so the boxes between two of them grow by this factor. */
    private static final double SOLVE_SPACING = 1.25;

    private static final int BOXES_BETWEEN_PROGRESS = 32;

    private final Search search;
    private final Problem problem;
    private final Prover prover;
    private final Incumbent incumbent;
    private final Starts starts;
    private final OpenNodes<Box> open;
    private long examined;
    private long nextSolve;
    private int solves;
    private long abandonedAt;
    private double abandonedBound = Double.POSITIVE_INFINITY;
    private String obstacle = "";

    private BranchAndBound(Search search, Prover prover, Result first) {
        this.search = search;
        this.prover = prover;
        problem = search.problem();
        incumbent = new Incumbent(search, first);
        starts = new Starts(problem, search.settings().search().seed());
        open = new OpenNodes<>(OpenNodes.capacityFor(Box.bytes(problem.n())), Box::bound, Box.TIES);
        open.add(new Box(
                Interval.box(search.model().discrete().roundedInwards(problem.variables())),
                Double.NEGATIVE_INFINITY,
                0));
    }

    /** Proves the result of a local search globally optimal, or improves on it, or says why it cannot. */
    public static Result solve(Search search, Result first) {
        return solve(search, first, Long.MAX_VALUE);
    }

    /** The same, in at most so many boxes. */
    public static Result solve(Search search, Result first, long mostBoxes) {
        if (first.status() == Status.PROVED_INFEASIBLE || first.status() == Status.GLOBALLY_OPTIMAL) {
            return first;
        }
        if (!search.model().discrete().sets().isEmpty()) {
            return first.explained("No proof by interval arithmetic: that does not cover SOS sets.");
        }
        if (search.hasComplementarity()) {
            return first.explained("No proof: branch and bound does not cover complementarity conditions.");
        }
        if (search.functions().isEmpty()) {
            return first.explained("No proof: the model is given by callbacks, which have no interval enclosure.");
        }
        Interval[] rows = RowRanges.of(search.problem().rows());
        Circuit circuit = new Circuit(
                search.functions().get(), rows, search.problem().goal().sign());
        if (circuit.callsImported()) {
            return first.explained("No proof: the model calls an imported function, which has no interval enclosure.");
        }
        Prover prover = new Prover(
                circuit,
                rows,
                search.model().discrete().integrality(search.problem().n()),
                search.budget());
        search.observer()
                .onNote("Branch and bound: by propagation"
                        + (prover.hasRelaxation() ? " and linear relaxation" : " alone, since the model is large"));
        return new BranchAndBound(search, prover, first).run(mostBoxes, first);
    }

    private Result run(long mostBoxes, Result first) {
        while (open.size() > 0
                && !isHopeless()
                && examined < mostBoxes
                && !search.budget().isSpent()) {
            Box box = open.take();
            if (box.bound() < incumbent.cutoff()) {
                examined++;
                prover.examine(box.ranges(), incumbent.cutoff(), box.depth()).ifPresent(left -> {
                    seekIncumbent(left);
                    branch(left, Math.max(box.bound(), left.bound()), box.depth());
                });
                reportProgress();
            }
        }
        return conclusion(incumbent.result(), first.findings());
    }

    private boolean isHopeless() {
        return incumbent.isUnbounded() || (isBlocked() && examined > abandonedAt + PATIENCE);
    }

    private boolean isBlocked() {
        return abandonedBound < incumbent.cutoff();
    }

    private void seekIncumbent(Remainder left) {
        if (incumbent.isBeatenAt(left.point())) {
            incumbent.solveWithin(left.box(), left.point());
        }
        if (examined >= nextSolve) {
            nextSolve = (long) (SOLVE_SPACING * examined) + 1;
            switch (solves++ % 3) {
                case 0 -> incumbent.solveFrom(Start.at(left.point(), problem.m()));
                case 1 -> incumbent.solveWithin(left.box(), left.point());
                default -> incumbent.solveFrom(starts.get(solves));
            }
        }
    }

    private void branch(Remainder left, double bound, int depth) {
        int j = left.split();
        if (j < 0 || !Splitter.canSplit(left.box()[j])) {
            abandon(left, bound);
            return;
        }
        for (Interval half : prover.halves(left)) {
            Interval[] child = left.box().clone();
            child[j] = child[j].meet(half);
            open.add(new Box(child, bound, depth + 1));
        }
    }

    private void abandon(Remainder left, double bound) {
        abandonedAt = isBlocked() ? abandonedAt : examined;
        if (bound < abandonedBound) {
            abandonedBound = bound;
            int j = left.split();
            obstacle = j >= 0
                    ? "variable " + problem.names().variable(j) + " cannot be bounded; give it finite bounds"
                    : "a box too small to split stays undecided, as at a pole or a jump";
        }
    }

    /** No feasible point costs less. It is infinite if there is no such point and no incumbent. */
    private double bound() {
        return Math.min(incumbent.cutoff(), Math.min(abandonedBound, open.leastBound()));
    }

    private double gap(Result best) {
        double cost = search.cost(best);
        return incumbent.exists() ? (cost - bound()) / Math.max(1, Math.abs(cost)) : Double.POSITIVE_INFINITY;
    }

    private Result conclusion(Result best, Findings earlier) {
        String work = examined + (examined == 1 ? " box" : " boxes");
        boolean isBounded = Double.isFinite(bound()) && !incumbent.isUnbounded();
        Findings findings = isBounded ? earlier.withBound(problem.goal().sign() * bound()) : earlier;
        Verdict verdict = Judge.conclude(
                best.verdict(),
                problem.goal(),
                bound(),
                incumbent.exists() ? incumbent.allowedGap(best) : Double.NEGATIVE_INFINITY,
                true);
        if (verdict.quality() != best.quality()) {
            String proof = verdict.quality().isFeasible()
                    ? "Proved in " + work + ": " + state(best) + "."
                    : "Branch and bound excluded every point, in " + work + ".";
            return new Result(Termination.CONVERGED, verdict, proof, incumbent.effort(), findings)
                    .explained(verdict.reason());
        }
        Optional<Termination> limit =
                incumbent.isUnbounded() ? Optional.empty() : search.budget().spent();
        Result result = new Result(
                limit.orElse(best.termination()),
                verdict,
                limit.isPresent() ? "" : best.reason(),
                incumbent.effort(),
                findings);
        return incumbent.isUnbounded()
                ? result.explained("No proof: a local solve found the objective unbounded.")
                : result.explained(isBlocked() ? "No proof: " + obstacle + "." : "")
                        .explained("Branch and bound stopped after " + work + ": " + state(best) + ".");
    }

    private String state(Result best) {
        double sign = problem.goal().sign();
        if (!Double.isFinite(bound())) {
            return "no bound" + (incumbent.exists() ? "" : ", no feasible point");
        }
        return (sign > 0 ? "lower" : "upper") + " bound " + Numbers.general(sign * bound(), 12)
                + (incumbent.exists() ? ", relative gap " + Numbers.brief(gap(best)) : ", no feasible point");
    }

    /** The share is the part of the way from a gap of 1 to the wanted one, in digits. */
    private void reportProgress() {
        if (examined % BOXES_BETWEEN_PROGRESS == 0) {
            Result best = incumbent.result();
            double digits =
                    Math.log(gap(best)) / Math.log(search.settings().search().globalGap());
            String objective = incumbent.exists()
                    ? "objective " + Numbers.general(best.solution().objective(), 10) + ", "
                    : "";
            search.observer()
                    .onProgress(
                            digits > 0 ? Math.min(1, digits) : 0,
                            examined + " boxes, " + open.size() + " open; " + objective + state(best));
        }
    }
}
