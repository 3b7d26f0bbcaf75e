package org.jalsolve.search.integer;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.tree.Crew;
import org.jalsolve.search.tree.Incumbent;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Tactics;
import org.jalsolve.search.tree.Tree;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/** Decides which heuristic looks for a better point, and when. */
final class Improvement {
    /** The heuristics may do this share of the tree's work, which is counted as in {@link Crew#work}. */
    private static final double SHARE = 0.2;

    private static final double LINEAR_SHARE = 0.1;

    /** A nonlinear tree that has not ended by this much work may not end soon. For a stretch, a good point then matters more. */
    private static final double LATE_FROM = 4e7;

    private static final double LATE_FOR = 1e9;
    private static final double LATE_SHARE = 1.5;

    /** A tree on a nonconvex model can end above the optimum. Further tries go on while all the work is below this. */
    private static final double CHEAP_WORK = 8e7;

    /** They also end after so many without a gain. */
    private static final int FRUITLESS_TRIES = 40;

    private final Crew crew;
    private final Incumbent incumbent;
    private final Root root;
    private final boolean isLinear;
    private final SplittableRandom random;
    private final Heuristics heuristics;
    private final Neighbourhoods neighbourhoods;
    private final long workBefore;
    private long ownWork;
    private int turn;

    Improvement(Crew crew, Root root, Tactics tactics) {
        this.crew = crew;
        this.root = root;
        incumbent = crew.incumbent;
        isLinear = tactics.equals(Tactics.LINEAR);
        random = new SplittableRandom(crew.search.settings().search().seed());
        heuristics = new Heuristics(crew, root, random);
        neighbourhoods = new Neighbourhoods(crew, root, tactics, random);
        workBefore = isLinear ? crew.work() : 0;
    }

    /** Rounds the user's start, and the root's solution. */
    void roundStarts(Relaxed first) {
        Start own = crew.search.problem().start();
        heuristics.round(own.x(), new Warm(own));
        if (first.kind() == Relaxed.Kind.SOLVED) {
            heuristics.round(first.x(), first.warm());
        }
    }

    void findFirstPoints(Relaxed first) {
        long before = crew.work();
        if (first.isPromising(incumbent.cutoff())) {
            heuristics.dive(first, true);
            heuristics.dive(first, false);
            if (incumbent.best().isEmpty() && !isLinear) {
                heuristics.pump(first);
            }
        }
        ownWork = (crew.work() - before) / 2;
    }

    /** Takes the next heuristic, if they have had less than their share. The work of one that succeeds is not counted. */
    void takeTurn(Tree tree) {
        long before = crew.work();
        if (ownWork >= allowance(before - workBefore - ownWork) || tree.openNodes() == 0) {
            return;
        }
        double cutoff = incumbent.cutoff();
        Optional<Solution> best = incumbent.best().map(Result::solution);
        Optional<Relaxed> latest = tree.latest();
        turn++;
        if (best.isPresent() && (turn % 4 < 2 || latest.isEmpty())) {
            neighbourhoods.nearby(best.get());
        } else if (latest.isEmpty()) {
            neighbourhoods.restart();
        } else if (turn % 4 == 3 || (best.isEmpty() && isLinear)) {
            heuristics.round(latest.get().x(), latest.get().warm());
            heuristics.dive(latest.get(), turn % 8 < 4);
        } else if (best.isPresent()) {
            neighbourhoods.between(best.get(), latest.get());
        } else {
            heuristics.pump(latest.get());
        }
        ownWork += incumbent.cutoff() < cutoff ? 0 : crew.work() - before;
    }

    private double allowance(long treeWork) {
        return isLinear
                ? LINEAR_SHARE * treeWork
                : SHARE * treeWork + LATE_SHARE * Vectors.clamp(treeWork - LATE_FROM, 0, LATE_FOR);
    }

    /** After the tree of a nonconvex model has ended. */
    void tryOtherStarts(Runnable report) {
        int asked = crew.search.settings().search().starts();
        for (int tries = 0, fruitless = 0;
                !crew.mustStop() && (tries < 2 * asked || (fruitless < FRUITLESS_TRIES && crew.work() < CHEAP_WORK));
                tries++) {
            double cutoff = incumbent.cutoff();
            if (tries % 2 == 0 || incumbent.best().isEmpty()) {
                Start start = neighbourhoods.restart();
                heuristics.round(start.x(), new Warm(start));
            } else {
                neighbourhoods.nearby(incumbent.best().get().solution());
            }
            fruitless = incumbent.cutoff() < cutoff ? 0 : fruitless + 1;
            report.run();
        }
        incumbent
                .best()
                .flatMap(best -> new TabuSearch(crew.search, root).from(best.solution(), random))
                .ifPresent(x -> incumbent.offer(
                        crew.worker().solveFixed(x, Warm.at(x, null).start())));
        report.run();
    }
}
