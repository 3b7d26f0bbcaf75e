package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jalsolve.model.problem.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a node's split by reliability branching (Achterberg, Koch and Martin, Operations Research Letters 33, 2005):
 * by pseudocosts, and by solving both parts where those have too little experience.
 */
record Branching(Visit visit, Pseudocosts pseudocosts, Bounds box, Relaxation parent) {
    /** A trial is a nonlinear solve, so one in each direction makes an item reliable. */
    private static final int RELIABLE = 1;

    /** A node tries at most so many splits, and stops after the second number without a better one. */
    private static final int MOST_TRIED = 3;

    private static final int LOOKAHEAD = 2;
    private static final int TRIAL_ITERATIONS = 40;

    /** A rise counts as at least this share of the bound, so that one side's 0 does not hide the other. */
    private static final double LEAST_RISE = 1e-6;

    /** A split, and the relaxations of its parts where they are known. */
    record Choice(
            Split split,
            @Nullable Relaxation lower,
            @Nullable Relaxation upper) {}

    Choice choose(List<Split> splits, boolean mayTry) {
        double highest = splits.stream().mapToDouble(Split::priority).max().orElseThrow();
        List<Split> ranked = new ArrayList<>(splits);
        ranked.removeIf(split -> split.priority() < highest);
        ranked.sort(Comparator.comparingDouble(split -> -expectedScore(split)));
        Choice best = new Choice(ranked.get(0), null, null);
        double bestScore = -1;
        int tried = 0;
        int sinceBest = 0;
        for (int k = 0;
                k < ranked.size() && ranked.size() > 1 && mayTry && tried < MOST_TRIED && sinceBest < LOOKAHEAD;
                k++) {
            Split split = ranked.get(k);
            Choice choice = new Choice(split, null, null);
            double score = expectedScore(split);
            if (pseudocosts.experience(split.item()) < RELIABLE) {
                tried++;
                Relaxation lower = tryPart(split, false);
                Relaxation upper = tryPart(split, true);
                choice = new Choice(split, lower, upper);
                if (lower.isPruned(visit.cutoff()) || upper.isPruned(visit.cutoff())) {
                    return choice;
                }
                score = score(lower.bound() - parent.bound(), upper.bound() - parent.bound());
            }
            sinceBest = score > bestScore ? 0 : sinceBest + 1;
            best = score > bestScore ? choice : best;
            bestScore = max(bestScore, score);
        }
        return best;
    }

    private Relaxation tryPart(Split split, boolean up) {
        Relaxation part = visit.relax(split.part(box, up), parent.at(), TRIAL_ITERATIONS);
        visit.learn(split.origin(up), parent.bound(), part);
        return part;
    }

    private double expectedScore(Split split) {
        double rises = score(
                pseudocosts.expectedRise(split.item(), split.origin(false).distance()),
                pseudocosts.expectedRise(split.item(), split.origin(true).distance()));
        // Where no rise is expected, the most fractional leads.
        return rises * (1 + 1e-3 * min(split.down(), 1 - split.down()));
    }

    private double score(double down, double up) {
        double least = LEAST_RISE * (Double.isFinite(parent.bound()) ? max(1e-3, abs(parent.bound())) : 1);
        return max(least, down) * max(least, up);
    }
}
