package org.jalsolve.search.integer;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.search.OpenNodes;
import org.jspecify.annotations.Nullable;

/**
 * Best-bound search with dives. Nodes are examined in rounds, side by side, and their findings are taken in afterwards in
 * a fixed order. The size of a round depends on the tree alone, so no result depends on the threads.
 *
 * <p>The invariant: every integer point that costs less than the cutoff lies in an open node, or in one that was settled
 * or left unresolved, and costs at least that node's bound.
 */
final class Tree {
    /** A round has one more node for so many that are open, up to the second figure. */
    private static final int OPEN_A_LANE = 64;

    private static final int MOST_LANES = 16;

    /** A dive ends once its bound is this share of the way from the best bound to the cutoff. */
    private static final double DIVE_SHARE = 0.4;

    /** A dive that ends takes up the last node that it passed by: so many times in a row, and more often without a point. */
    private static final int BACKTRACKS = 3;

    private static final int BACKTRACKS_FOR_A_POINT = 100;

    private final Crew crew;
    private final boolean mayTry;
    private final OpenNodes<Node> open;
    private List<Node> diving = new ArrayList<>();

    /** The other children along the first dive, the latest last. */
    private final List<Node> passed = new ArrayList<>();

    private int backtracks;
    private Optional<Relaxation> latest = Optional.empty();
    private long nodes;
    private double prunedFor = Double.POSITIVE_INFINITY;
    private double settledBound = Double.POSITIVE_INFINITY;
    private double unresolvedBound = Double.POSITIVE_INFINITY;
    private boolean isProved = true;

    /** @param mayTry whether strong branching is allowed */
    Tree(Crew crew, Bounds box, Start start, @Nullable Relaxation known, boolean mayTry) {
        this.crew = crew;
        this.mayTry = mayTry;
        open = new OpenNodes<>(
                OpenNodes.capacityFor(Node.bytes(crew.root.model().problem())), Node::bound, Node.TIES);
        open.add(new Node(box.picked(crew.choices), Double.NEGATIVE_INFINITY, 0, start, null, known));
    }

    long nodes() {
        return nodes;
    }

    int openNodes() {
        prune();
        return open.size() + diving.size() + passed.size();
    }

    /** The relaxation that was last solved. */
    Optional<Relaxation> latest() {
        return latest;
    }

    /** Whether every node that was closed is proved to hold no point. */
    boolean isProved() {
        return isProved && !hasUnresolved();
    }

    /** Whether a node that could be neither solved nor split may hold a better point. */
    boolean hasUnresolved() {
        return unresolvedBound < crew.incumbent.cutoff();
    }

    /** No integer point costs less. It is infinite if there is no such point. */
    double bound() {
        return min(min(crew.incumbent.cutoff(), leastOpenBound()), min(settledBound, unresolvedBound));
    }

    private double leastOpenBound() {
        return Stream.concat(diving.stream(), passed.stream())
                .mapToDouble(Node::bound)
                .reduce(open.leastBound(), Math::min);
    }

    /** Examines one round of at most so many nodes. */
    void advance(long most) {
        long lanes = min(most, min(MOST_LANES, 1 + openNodes() / OPEN_A_LANE));
        if (diving.isEmpty()) {
            backtrack();
        }
        List<Node> round = new ArrayList<>();
        for (Node node : diving) {
            if (round.size() < lanes) {
                round.add(node);
            } else {
                open.add(node);
            }
        }
        while (round.size() < lanes && open.size() > 0) {
            round.add(open.take());
        }
        diving = new ArrayList<>();
        Visit[] visits = crew.examine(round, mayTry);
        if (crew.search.budget().isSpent()) {
            // Solves that were cut short prove nothing about their nodes.
            round.forEach(open::add);
            Arrays.stream(visits).forEach(visit -> visit.point.ifPresent(crew.incumbent::offer));
            return;
        }
        for (int lane = 0; lane < visits.length; lane++) {
            takeIn(visits[lane], lane == 0);
            if (lane == 0 && diving.isEmpty()) {
                backtrack();
            }
        }
    }

    private void backtrack() {
        int most = crew.incumbent.best().isEmpty() ? BACKTRACKS_FOR_A_POINT : BACKTRACKS;
        prune();
        if (!passed.isEmpty() && backtracks++ < most && isWorthADive(passed.get(passed.size() - 1))) {
            diving.add(passed.remove(passed.size() - 1));
            return;
        }
        passed.forEach(open::add);
        passed.clear();
        backtracks = 0;
        if (open.size() > 0) {
            diving.add(open.take());
        }
    }

    private void takeIn(Visit visit, boolean isFirst) {
        nodes++;
        visit.point.ifPresent(crew.incumbent::offer);
        visit.gains.forEach(crew.pseudocosts::learn);
        latest = visit.solved.isPresent() ? visit.solved : latest;
        settledBound = min(settledBound, visit.settledBound);
        unresolvedBound = min(unresolvedBound, visit.unresolvedBound);
        isProved &= visit.isProved;
        for (int k = 0; k < visit.children.size(); k++) {
            Node child = visit.children.get(k);
            if (k == 0 && isWorthADive(child)) {
                diving.add(child);
            } else if (child.bound() < crew.incumbent.cutoff()) {
                if (isFirst) {
                    passed.add(child);
                } else {
                    open.add(child);
                }
            }
        }
    }

    private boolean isWorthADive(Node child) {
        double least = min(child.bound(), leastOpenBound());
        double cutoff = crew.incumbent.cutoff();
        return child.bound() < cutoff && !(child.bound() - least > DIVE_SHARE * (cutoff - least));
    }

    private void prune() {
        double cutoff = crew.incumbent.cutoff();
        if (cutoff < prunedFor) {
            prunedFor = cutoff;
            open.prune(cutoff);
            diving.removeIf(node -> node.bound() >= cutoff);
            passed.removeIf(node -> node.bound() >= cutoff);
        }
    }
}
