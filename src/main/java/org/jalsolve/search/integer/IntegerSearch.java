package org.jalsolve.search.integer;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.search.integer.Relaxation.Kind;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/** Nonlinear branch and bound, with heuristics between its rounds. */
public final class IntegerSearch {
    /** The heuristics may do this share of the tree's work, which is counted as in {@link Worker#work}. */
    private static final double HEURISTIC_SHARE = 0.2;

    /** A tree that has not ended by this much work may not end soon. For a stretch, a good point then matters more. */
    private static final double LATE_FROM = 4e7;

    private static final double LATE_FOR = 1e9;
    private static final double LATE_SHARE = 1.5;

    /** A tree on a nonconvex model can end above the optimum. Further tries go on while all the work is below this. */
    private static final double CHEAP_WORK = 8e7;

    /** They also end after so many without a gain. */
    private static final int FRUITLESS_TRIES = 40;

    private final Search search;
    private final Crew crew;
    private final Incumbent incumbent;
    private final Heuristics heuristics;
    private final Neighbourhoods neighbourhoods;
    private final long mostNodes;
    private long heuristicWork;
    private int turn;

    private IntegerSearch(Search search, Root root, long mostNodes) {
        this.search = search;
        crew = new Crew(search, root);
        incumbent = crew.incumbent;
        SplittableRandom random =
                new SplittableRandom(search.settings().search().seed());
        heuristics = new Heuristics(crew, random);
        neighbourhoods = new Neighbourhoods(crew, random);
        this.mostNodes = mostNodes;
    }

    public static Result solve(Search search) {
        return solve(search, search.settings().search().integers().mostNodes());
    }

    public static Result solve(Search search, long mostNodes) {
        Optional<Root> root = Root.of(search);
        if (root.isEmpty()) {
            return Conclusion.refutedAtOnce(search);
        }
        Discrete discrete = search.model().discrete();
        search.observer()
                .onNote("Branch and bound: " + Numbers.count(discrete.integers().length, "integer variable")
                        + (discrete.sets().isEmpty()
                                ? ""
                                : " and " + Numbers.count(discrete.sets().size(), "SOS set"))
                        + (root.get().isConvex()
                                ? "; the model is convex"
                                : "; the model is not known to be convex, so bounds are local"));
        return new IntegerSearch(search, root.get(), mostNodes).run();
    }

    private Result run() {
        Bounds box = crew.root.box();
        Start own = search.problem().start();
        Relaxation first = crew.own().relaxRoot();
        heuristics.round(own.x(), own, box);
        if (first.kind() == Kind.SOLVED) {
            findFirstPoints(first);
        }
        Tree tree = new Tree(crew, box, own, first, true);
        while (tree.openNodes() > 0 && tree.nodes() < mostNodes && !crew.mustStop()) {
            tree.advance(mostNodes - tree.nodes());
            if (heuristicWork < allowance(crew.work() - heuristicWork) && tree.openNodes() > 0) {
                improve(tree.latest());
            }
            search.observer().onNodes(Conclusion.state(crew, tree));
        }
        if (!crew.root.isConvex() && tree.openNodes() == 0 && mayHaveMissed(tree)) {
            tryOtherStarts(tree);
        }

        return Conclusion.of(crew, tree, first.at());
    }

    private static double allowance(long treeWork) {
        return HEURISTIC_SHARE * treeWork + LATE_SHARE * Vectors.clamp(treeWork - LATE_FROM, 0, LATE_FOR);
    }

    private void findFirstPoints(Relaxation first) {
        long before = crew.work();
        heuristics.round(first.x(), first.at().asStart(), crew.root.box());
        if (!first.isPruned(incumbent.cutoff())) {
            heuristics.dive(first, true);
            heuristics.dive(first, false);
        }
        if (incumbent.best().isEmpty()) {
            heuristics.pump(first);
        }
        heuristicWork = (crew.work() - before) / 2;
    }

    /** Takes the next heuristic in turn. The work of one that succeeds is not counted. */
    private void improve(Optional<Relaxation> latest) {
        long before = crew.work();
        double cutoff = incumbent.cutoff();
        Optional<Solution> best = incumbent.best().map(Result::solution);
        turn++;
        if (best.isPresent() && (turn % 4 < 2 || latest.isEmpty())) {
            neighbourhoods.nearby(best.get());
        } else if (latest.isEmpty()) {
            neighbourhoods.restart();
        } else if (turn % 4 == 3) {
            heuristics.round(latest.get().x(), latest.get().at().asStart(), crew.root.box());
            heuristics.dive(latest.get(), turn % 8 == 3);
        } else if (best.isPresent()) {
            neighbourhoods.between(best.get(), latest.get());
        } else {
            heuristics.pump(latest.get());
        }
        heuristicWork += incumbent.cutoff() < cutoff ? 0 : crew.work() - before;
    }

    private boolean mayHaveMissed(Tree tree) {
        return incumbent.best().isEmpty() ? !tree.isProved() : search.problem().goal() != Problem.Goal.SATISFY;
    }

    private void tryOtherStarts(Tree tree) {
        int asked = search.settings().search().starts();
        for (int tries = 0, fruitless = 0; !crew.mustStop(); tries++, fruitless++) {
            if (tries >= 2 * asked && (fruitless >= FRUITLESS_TRIES || crew.work() >= CHEAP_WORK)) {
                return;
            }
            double cutoff = incumbent.cutoff();
            if (tries % 2 == 0 || incumbent.best().isEmpty()) {
                Start start = neighbourhoods.restart();
                heuristics.round(start.x(), start, crew.root.box());
            } else {
                neighbourhoods.nearby(incumbent.best().get().solution());
            }
            fruitless = incumbent.cutoff() < cutoff ? -1 : fruitless;
            search.observer().onNodes(Conclusion.state(crew, tree));
        }
    }
}
