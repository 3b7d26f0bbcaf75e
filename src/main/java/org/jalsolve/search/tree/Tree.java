package org.jalsolve.search.tree;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.judge.Bound;
import org.jspecify.annotations.Nullable;

/**
 * Best-bound search with dives. Nodes are examined in rounds, side by side, and their findings are taken in afterwards in
 * a fixed order. The size of a round depends on the tree alone, so no result depends on the threads.
 *
 * <p>The invariant: every feasible point that costs less than the cutoff lies in an open node or a closed one, and costs
 * at least that node's bound.
 */
public final class Tree {
    /**
     * A box that could be neither closed nor split.
     *
     * @param variable one that reaches too far out, or -1 if the box is too small
     */
    public record Obstacle(double cost, int variable) {
        public String inWords(Problem problem) {
            return variable >= 0
                    ? "variable " + problem.names().variable(variable) + " cannot be bounded; give it finite bounds"
                    : "a box too small to split stays undecided, as at a pole or a jump";
        }
    }

    /** What an enclosure has left of a box, and where it is least. */
    public record Enclosed(Bounds box, double[] x) {}

    /** A round has one more node for every so many that are open. */
    private static final int OPEN_A_LANE = 64;

    /** A dive ends once its bound is this share of the way from the best bound to the cutoff. */
    private static final double DIVE_SHARE = 0.4;

    /** A dive that ends takes up the last node that it passed by: so many times in a row, and more often without a point. */
    private static final int BACKTRACKS = 3;

    private static final int BACKTRACKS_FOR_A_POINT = 100;
    private static final int MOST_PASSED = 500;

    private final Crew crew;
    private final Tactics tactics;
    private final long mostNodes;
    private final OpenNodes open;
    private List<Node> diving = new ArrayList<>();

    /** The other children along the first dive, the latest last. */
    private final Deque<Node> passed = new ArrayDeque<>();

    private int backtracks;
    private Optional<Relaxed> latest = Optional.empty();
    private Optional<Enclosed> lastEnclosed = Optional.empty();

    /** What was known of all points before the first node. Unlike the nodes' bounds, it holds beyond the cutoff. */
    private Bound whole;

    private long nodes;
    private double prunedFor = Double.POSITIVE_INFINITY;
    private Optional<Bound> closed = Optional.empty();
    private Optional<Obstacle> obstacle = Optional.empty();
    private long blockedAt;

    /**
     * @param box a part of the crew's
     * @param known the box's relaxation, if that has been solved
     */
    public Tree(Crew crew, Tactics tactics, long mostNodes, Bounds box, Warm warm, @Nullable Relaxed known) {
        this.crew = crew;
        this.tactics = tactics;
        this.mostNodes = mostNodes;
        whole = known == null || known.bound().grade() == Bound.Grade.LOCAL ? Bound.NONE : known.bound();
        open = new OpenNodes(OpenNodes.capacityFor(Node.bytes(crew.search.problem())));
        open.add(new Node(box.picked(crew.choices), Bound.NONE, 0, warm, null, known, null));
    }

    /** A new tree over the whole box, whose relaxation has been solved. It counts its nodes on from this one's. */
    public Tree restarted(Crew other, Tactics own, Relaxed first) {
        Tree tree = new Tree(other, own, mostNodes, other.box, first.warm(), null);
        tree.whole = whole.and(first.bound().atMost(crew.incumbent.cutoff()));
        tree.nodes = nodes;
        return tree;
    }

    public long nodes() {
        return nodes;
    }

    public int openNodes() {
        prune();
        return open.size() + diving.size() + passed.size();
    }

    /** Whether a node is open, and neither a limit nor a box that was given up ends the search. */
    public boolean goesOn() {
        return openNodes() > 0
                && !isAtLimit()
                && !crew.mustStop()
                && (obstacle().isEmpty() || nodes <= blockedAt + tactics.patience());
    }

    /** Whether the limit on nodes has left some open. */
    public boolean isAtLimit() {
        return nodes >= mostNodes && openNodes() > 0;
    }

    /** The relaxation that was last solved. */
    public Optional<Relaxed> latest() {
        return latest;
    }

    /** The last round's box, if it was enclosed and not closed. */
    public Optional<Enclosed> lastEnclosed() {
        return lastEnclosed;
    }

    /** The lowest box that was given up, if it may hold a better point. */
    public Optional<Obstacle> obstacle() {
        return obstacle.filter(found -> found.cost() < crew.incumbent.cutoff());
    }

    /** No feasible point costs less. */
    public Bound bound() {
        return Stream.of(
                        closed.stream(),
                        open.stream().map(Node::bound),
                        diving.stream().map(Node::bound),
                        passed.stream().map(Node::bound))
                .flatMap(bounds -> bounds)
                .reduce(Bound::or)
                .orElseThrow()
                .atMost(crew.incumbent.cutoff())
                .and(whole)
                .atMost(bestCost());
    }

    /** The cost of that bound, which is quicker to find. */
    public double leastCost() {
        double least = min(leastOpenCost(), closed.map(Bound::cost).orElse(Double.POSITIVE_INFINITY));
        return min(bestCost(), max(whole.cost(), min(crew.incumbent.cutoff(), least)));
    }

    /** Such as "lower bound 3.5", in the user's sign; or "no bound". */
    public String boundInWords() {
        double sign = crew.search.problem().goal().sign();
        double cost = leastCost();
        return Double.isFinite(cost)
                ? (sign > 0 ? "lower" : "upper") + " bound " + Numbers.general(sign * cost, 12)
                : "no bound";
    }

    private double bestCost() {
        return crew.incumbent.best().map(crew.search::cost).orElse(Double.POSITIVE_INFINITY);
    }

    private double leastOpenCost() {
        double least = open.leastBound();
        for (Node node : diving) {
            least = min(least, node.cost());
        }
        for (Node node : passed) {
            least = min(least, node.cost());
        }
        return least;
    }

    /** Examines one round of nodes. */
    public void advance() {
        long lanes = min(mostNodes - nodes, min(tactics.mostLanes(), 1 + openNodes() / OPEN_A_LANE));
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
        Visit[] visits = crew.examine(round, tactics);
        if (crew.search.budget().isSpent()) {
            // Solves that were cut short prove nothing about their nodes.
            round.forEach(open::add);
            Arrays.stream(visits).forEach(visit -> visit.points.forEach(crew.incumbent::offer));
            return;
        }
        for (int lane = 0; lane < visits.length; lane++) {
            takeIn(visits[lane], lane == 0);
            if (lane == 0 && diving.isEmpty() && tactics.dives()) {
                backtrack();
            }
        }
    }

    private void backtrack() {
        int most = crew.incumbent.best().isEmpty() ? BACKTRACKS_FOR_A_POINT : BACKTRACKS;
        prune();
        if (!passed.isEmpty() && backtracks++ < most && isWorthADive(passed.getLast())) {
            diving.add(passed.removeLast());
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
        visit.points.forEach(crew.incumbent::offer);
        visit.gains.forEach(crew.pseudocosts::learn);
        visit.closed.forEach(this::close);
        visit.obstacle.ifPresent(this::meet);
        lastEnclosed = visit.enclosed;
        latest = visit.solved.isPresent() ? visit.solved : latest;
        for (int k = 0; k < visit.children.size(); k++) {
            Node child = visit.children.get(k);
            if (closes(child)) {
                continue;
            }
            if (k == 0 && isWorthADive(child)) {
                diving.add(child);
            } else if (isFirst) {
                passed.add(child);
            } else {
                open.add(child);
            }
        }
        while (passed.size() > MOST_PASSED) {
            open.add(passed.removeFirst());
        }
    }

    private void meet(Obstacle found) {
        blockedAt = obstacle().isPresent() ? blockedAt : nodes;
        obstacle = obstacle.filter(old -> old.cost() <= found.cost()).or(() -> Optional.of(found));
    }

    private boolean isWorthADive(Node child) {
        double least = min(child.cost(), leastOpenCost());
        return tactics.dives() && !(child.cost() - least > DIVE_SHARE * (crew.incumbent.cutoff() - least));
    }

    private void prune() {
        if (crew.incumbent.cutoff() < prunedFor) {
            prunedFor = crew.incumbent.cutoff();
            open.removeIf(this::closes);
            diving.removeIf(this::closes);
            passed.removeIf(this::closes);
        }
    }

    private boolean closes(Node node) {
        boolean reaches = node.bound().reaches(crew.incumbent.cutoff());
        if (reaches) {
            close(node.bound());
        }
        return reaches;
    }

    private void close(Bound bound) {
        closed = Optional.of(closed.map(bound::or).orElse(bound));
    }
}
