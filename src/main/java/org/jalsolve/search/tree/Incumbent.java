package org.jalsolve.search.tree;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;

/** The best point that the judge admits as an answer to the user's own model. */
public final class Incumbent {
    /** The cutoff lies this share of the allowed gap below the incumbent. */
    private static final double CUTOFF_SHARE = 0.98;

    private final Search search;
    private final SearchJudge judge;
    private final Gap gap;
    private final Ranking ranking;
    private Optional<Result> best = Optional.empty();
    private double cutoff = Double.POSITIVE_INFINITY;

    public Incumbent(Search search, Gap gap) {
        this.search = search;
        this.gap = gap;
        judge = search.judgeOf(search.model());
        ranking = new Ranking(search.problem().goal(), 0, 0, true);
    }

    public Optional<Result> best() {
        return best;
    }

    /** Points that cost more than this are of no interest. It never rises. */
    public double cutoff() {
        return cutoff;
    }

    /** The cutoff that this point would set. Any thread may ask. */
    double cutoffAt(Result point) {
        return search.cost(point) - CUTOFF_SHARE * allowedGap(point);
    }

    public double allowedGap(Result point) {
        return gap.at(point);
    }

    /** Whether there is a best point, and its objective cannot be told from 0. */
    public boolean isZero() {
        return best.filter(gap::isZero).isPresent();
    }

    public boolean isUnbounded() {
        return best.isPresent() && best.get().quality() == Quality.UNBOUNDED;
    }

    /** Tells whether the result is the new best. */
    public boolean offer(Result found) {
        boolean better = best.map(old -> isBetter(found, old)).orElse(true) && judge.admits(found.verdict());
        if (better) {
            best = Optional.of(found);
            cutoff = min(cutoff, cutoffAt(found));
        }
        return better;
    }

    /** A converged point is worth a little of the gap more than one that is less so. */
    private boolean isBetter(Result found, Result old) {
        boolean areAlike = found.quality() != old.quality()
                && found.quality() != Quality.UNBOUNDED
                && old.quality() != Quality.UNBOUNDED
                && abs(found.objective() - old.objective()) <= (1 - CUTOFF_SHARE) / 2 * allowedGap(old);
        return areAlike ? found.quality().compareTo(old.quality()) < 0 : ranking.isBetter(found, old);
    }
}
