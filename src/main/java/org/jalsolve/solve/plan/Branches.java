package org.jalsolve.solve.plan;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Complementarities.Side;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.reformulation.Scholtes;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Solves the branch that a point is nearest to, and moves on to its neighbours while they lead down. A pair is
 * <i>biactive</i> if both of its sides are zero. Only there can another branch lead further down, and the multipliers say
 * where (Scheel and Scholtes, Math. Oper. Res. 25, 2000).
 */
final class Branches extends Course.Sequence {
    /** How often an infeasible branch is replaced by the one nearest to its least violated point. */
    private static final int REPAIRS = 3;

    /** A smaller relative change of the objective is within the accuracy of the solves. */
    private static final double LEAST_GAIN = 1e-7;

    /** If a branch contains a point this nearly, a solve from there that ends worse by the next share has strayed. */
    private static final double CONTAINED = 1e-10;

    private static final double STRAYED = 1e-3;

    private final Task task;
    private final Start start;
    private final Complementarities pairs;
    private final Set<List<Side>> tried = new HashSet<>();
    private Side[] sides;

    /** The lowest solution of a branch so far, and its neighbours that remain to be tried. */
    private @Nullable Entry here;

    private Iterator<Side[]> neighbours = Collections.emptyIterator();

    /** Whether every neighbour that was tried has been shown to be no better. */
    private boolean isSettled;

    Branches(Task task, Start start) {
        this.task = task;
        this.start = start;
        pairs = task.route().form.model().complementarities();
        Solution at = Solution.evaluated(pairs.problem(), start.x());
        sides = pairs.nearestSides(at.x(), at.rows());
    }

    @Override
    Course first() {
        tried.add(List.of(sides));
        return visit(start, "the nearest branch");
    }

    @Override
    Optional<Course> after(Entry last) {
        Solution at = last.in(task);
        double gain = here == null ? Double.POSITIVE_INFINITY : gain(here, last);
        Flips flips = new Flips(pairs, sides, at);
        if (last.quality().isSolved() && gain >= -LEAST_GAIN && flips.count() == 0) {
            return end(granted(last));
        }
        if (last.quality().isSolved() && gain > LEAST_GAIN) {
            here = last;
            neighbours = flips.branches().iterator();
            isSettled = true;
        } else if (last.quality().isFeasible() && gain > LEAST_GAIN) {
            return end(granted(last));
        } else if (here == null) {
            sides = pairs.nearestSides(at.x(), at.rows());
            boolean repairs = tried.size() <= REPAIRS && task.account().limit().isEmpty() && tried.add(List.of(sides));
            return repairs ? Optional.of(visit(at.asStart(), "the nearest branch")) : end(last);
        } else {
            isSettled &= last.quality().isSolved()
                    ? !hasStrayed(here, gain)
                    : last.quality().isInfeasible();
        }
        return nextNeighbour(here);
    }

    private Optional<Course> nextNeighbour(Entry lowest) {
        while (neighbours.hasNext()) {
            sides = neighbours.next();
            if (task.account().limit().isPresent()) {
                return end(lowest);
            }
            if (tried.add(List.of(sides))) {
                return Optional.of(visit(lowest.in(task).asStart(), "a neighbouring branch"));
            }
        }
        task.ledger()
                .remark(
                        lowest,
                        isSettled
                                ? "The multipliers of pairs with both sides zero point to other branches; those that were tried give no better objective."
                                : "Other branches of pairs with both sides zero may still lead to a better point.");
        return end(isSettled ? granted(lowest) : lowest);
    }

    private Entry granted(Entry entry) {
        return entry.verdict().has(Doubt.Kind.OTHER_BRANCHES) ? task.ledger().dispel(entry) : entry;
    }

    private Course visit(Start from, String which) {
        task.account().note("Complementarity: solving " + which);
        Route.Onward<Scholtes> relaxed = task.route().relaxed();
        Settings warm = task.settings().withWarmStart(true);
        return new Stage(task.on(
                        relaxed.route(),
                        relaxed.step().branch(task.variables(), sides),
                        relaxed.step().forward(from),
                        Task.Scope.BRANCH)
                .following(Policy.NEIGHBOUR, warm));
    }

    private boolean hasStrayed(Entry from, double gain) {
        Problem branch = pairs.branch(sides);
        Solution at = from.in(task);
        return gain < -STRAYED
                && branch.variables().violation(at.x()) <= CONTAINED
                && branch.rows().violation(at.rows()) <= CONTAINED;
    }

    private double gain(Entry from, Entry to) {
        Ranking ranking = task.ledger().ranking;
        return (ranking.cost(from) - ranking.cost(to)) / max(ranking.unit(), abs(from.objective()));
    }
}
