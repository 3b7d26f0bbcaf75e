package org.jalsolve.search.tree;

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
record Branching(Visit visit, Pseudocosts pseudocosts, Bounds box, Relaxed parent) {
    /** A rise counts as at least this share of the bound, so that one side's 0 does not hide the other. */
    private static final double LEAST_RISE = 1e-6;

    /** A split, and the relaxations of its parts where they are known. */
    record Choice(
            Split split, @Nullable Relaxed lower, @Nullable Relaxed upper) {}

    Choice choose(List<Split> splits, Tactics tactics) {
        double highest = splits.stream().mapToDouble(Split::priority).max().orElseThrow();
        List<Split> ranked = new ArrayList<>(splits);
        ranked.removeIf(split -> split.priority() < highest);
        if (ranked.size() == 1) {
            return new Choice(ranked.get(0), null, null);
        }
        ranked.sort(Comparator.comparingDouble(split -> -expectedScore(split)));
        Choice best = new Choice(ranked.get(0), null, null);
        double bestScore = -1;
        int tried = 0;
        int sinceBest = 0;
        for (int k = 0; k < ranked.size() && tried < tactics.mostTried() && sinceBest < tactics.lookahead(); k++) {
            Split split = ranked.get(k);
            Choice choice = new Choice(split, null, null);
            double score = expectedScore(split);
            if (pseudocosts.experience(split.item()) < tactics.reliable()) {
                tried++;
                Relaxed lower = tryPart(split, false);
                Relaxed upper = tryPart(split, true);
                choice = new Choice(split, lower, upper);
                if (lower.isPruned(visit.cutoff()) || upper.isPruned(visit.cutoff())) {
                    return choice;
                }
                score = score(
                        lower.bound().cost() - parent.bound().cost(),
                        upper.bound().cost() - parent.bound().cost());
            }
            sinceBest = score > bestScore ? 0 : sinceBest + 1;
            best = score > bestScore ? choice : best;
            bestScore = max(bestScore, score);
        }
        return best;
    }

    private Relaxed tryPart(Split split, boolean up) {
        Relaxed part = visit.estimate(split.part(box, up), parent.warm());
        visit.learn(split.origin(up), parent.bound().cost(), part);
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
        double size = abs(parent.bound().cost());
        double least = LEAST_RISE * (Double.isFinite(size) && size > 0 ? size : 1e-3);
        return max(least, down) * max(least, up);
    }
}
