package org.jalsolve.search.complementarity;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Complementarities.Side;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.plan.PolicySolver;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;

/** Solves the branch that a point is nearest to, and moves on to its neighbours while they lead down. */
final class Branches {
    /** How often an infeasible branch is replaced by the one nearest to its least violated point. */
    private static final int REPAIRS = 3;

    /** A smaller relative change of the objective is within the accuracy of the solves. */
    private static final double LEAST_GAIN = 1e-7;

    /** If a branch contains a point this nearly, a solve from there that ends worse by the next share has strayed. */
    private static final double CONTAINED = 1e-10;

    private static final double STRAYED = 1e-3;

    /** A branch and how its solve ended. */
    private record Visit(Side[] sides, Result result) {}

    private final Complementarities pairs;
    private final PolicySolver solver;
    private final Account account;
    private final Set<List<Side>> tried = new HashSet<>();

    Branches(Complementarities pairs, PolicySolver solver, Account account) {
        this.pairs = pairs;
        this.solver = solver;
        this.account = account;
    }

    /** A result that holds for the whole problem, or nothing: that a branch is infeasible says nothing about it. */
    Optional<Result> solveNear(Solution point) {
        tried.clear();
        Solution from = point;
        for (int repair = 0; repair <= REPAIRS; repair++) {
            Side[] sides = pairs.nearestSides(from.x(), from.rows());
            if (!tried.add(List.of(sides))) {
                break;
            }
            Visit visit = visit(sides, from, "the nearest branch");
            Result result = visit.result();
            if (result.status().isSolved()) {
                return Optional.of(descend(visit));
            }
            if (result.status().isLimit() || result.solution().errors().isFeasible()) {
                return Optional.of(result);
            }
            from = result.solution();
        }
        return Optional.empty();
    }

    private Visit visit(Side[] sides, Solution from, String which) {
        account.note("Complementarity: solving " + which);
        Problem branch = pairs.branch(sides);
        return new Visit(sides, solver.solve(branch.variables(), branch.rows(), from.asStart(), account));
    }

    private Result descend(Visit first) {
        Visit best = first;
        Visit next = step(best);
        while (next.result().status().isSolved() && gain(best, next) > LEAST_GAIN) {
            best = next;
            next = step(best);
        }
        return next.result();
    }

    /** A lower neighbour, or else the last word on this branch's solution. */
    private Visit step(Visit here) {
        Result result = here.result();
        Flips flips = flips(here);
        if (flips.count() == 0) {
            return here;
        }
        String biactive = Numbers.count(flips.count(), "complementarity pair") + " with both sides zero";
        Result verdict = result.explained("The multipliers of " + biactive
                + " point to other branches; those that were tried give no better objective.");
        for (Side[] sides : flips.branches()) {
            if (!tried.add(List.of(sides))) {
                continue;
            }
            Visit there = visit(sides, result.solution(), "a neighbouring branch");
            Status status = there.result().status();
            boolean feasible = there.result().solution().errors().isFeasible();
            if (feasible && gain(here, there) > LEAST_GAIN) {
                return there;
            }
            if (status.isSolved()
                    && gain(here, there) >= -LEAST_GAIN
                    && flips(there).count() == 0) {
                return there;
            }
            if (status.isSolved() ? hasStrayed(here, there) : !status.isInfeasible()) {
                verdict = result.withTermination(there.result().termination())
                        .withQuality(Quality.FEASIBLE)
                        .withReason("Other branches of " + biactive + " may still lead to a better point.");
            }
            if (status.isLimit()) {
                break;
            }
        }
        return new Visit(here.sides(), verdict);
    }

    private boolean hasStrayed(Visit from, Visit to) {
        Problem branch = pairs.branch(to.sides());
        Solution at = from.result().solution();
        return gain(from, to) < -STRAYED
                && branch.variables().violation(at.x()) <= CONTAINED
                && branch.rows().violation(at.rows()) <= CONTAINED;
    }

    private Flips flips(Visit visit) {
        return new Flips(pairs, visit.sides(), visit.result().solution());
    }

    private double gain(Visit from, Visit to) {
        double before = from.result().solution().objective();
        double fall =
                pairs.problem().goal().sign() * (before - to.result().solution().objective());
        return fall / Math.max(1, Math.abs(before));
    }
}
