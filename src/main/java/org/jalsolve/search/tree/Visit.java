package org.jalsolve.search.tree;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.search.tree.Relaxed.Kind;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jspecify.annotations.Nullable;

/** The examination of one node. It only reads what the threads share, and keeps its findings for the tree to take in. */
final class Visit {
    /** A dive goes to the nearer side, with a leaning upwards that switches things on. */
    private static final double LEANING = 0.4;

    /** A local minimum is that of its integer point if their costs differ by less than this share. */
    private static final double SAME_COST = 2e-5;

    /** Unbounded integers could be split for ever, so a node that has one is given up this far down. */
    private static final int DEEPEST = 20_000;

    /** The children, the one to dive into first. */
    final List<Node> children = new ArrayList<>();

    final List<Pseudocosts.Gain> gains = new ArrayList<>();
    final List<Result> points = new ArrayList<>();

    /** The bounds of what was closed. One may lie below the cutoff, if a leaf could not be solved. */
    final List<Bound> closed = new ArrayList<>();

    Optional<Relaxed> solved = Optional.empty();
    Optional<Tree.Enclosed> enclosed = Optional.empty();
    Optional<Tree.Obstacle> obstacle = Optional.empty();

    private final Crew crew;
    private final Worker worker;
    private final Relaxation relaxation;
    private final Tactics tactics;
    private final Node node;
    private final Discrete discrete;
    private final Bounds box;
    private Bound bound;
    private double cutoff;
    private Node.@Nullable Tried tried;

    Visit(Crew crew, Worker worker, Relaxation relaxation, Tactics tactics, Node node) {
        this.crew = crew;
        this.worker = worker;
        this.relaxation = relaxation;
        this.tactics = tactics;
        this.node = node;
        discrete = crew.search.model().discrete();
        box = crew.box.copy();
        for (int k = 0; k < crew.choices.length; k++) {
            box.narrow(
                    crew.choices[k], node.choices().lower()[k], node.choices().upper()[k]);
        }
        bound = node.bound();
        cutoff = crew.incumbent.cutoff();
        tried = node.tried();
    }

    double cutoff() {
        return cutoff;
    }

    void examine() {
        Bound propagated = Bound.byPropagation(relaxation.propagation(), box, cutoff);
        if (closes(propagated)) {
            return;
        }
        bound = bound.and(propagated);
        if (box.equalities() == box.size() && crew.search.model().isAllInteger()) {
            closePoint();
            return;
        }
        Relaxed relaxed =
                node.known() != null && stillHolds(node.known()) ? node.known() : relaxation.solve(box, node, cutoff);
        if (node.origin() != null) {
            learn(node.origin(), node.cost(), relaxed);
        }
        while (!closes(relaxed.after(bound)) && tightensAt(relaxed)) {
            relaxed = relaxation.solve(box, node.from(relaxed.warm()), cutoff);
        }
    }

    private boolean closes(Bound found) {
        return found.reaches(cutoff) && closed.add(found);
    }

    private void closePoint() {
        Bound exact = worker.judge.examinePoint(box.lower());
        if (!exact.reaches(cutoff)) {
            solveFixed(box.lower(), node.warm());
        }
        closed.add(exact.cost() > Double.NEGATIVE_INFINITY ? exact : bound);
    }

    /** A newer cutoff may have narrowed the box since. */
    private boolean stillHolds(Relaxed known) {
        return Arrays.stream(crew.choices).allMatch(j -> box.excess(j, known.x()[j]) <= Discrete.TOLERANCE);
    }

    /** Settles or splits the node, unless a new integer point has tightened the relaxation. */
    private boolean tightensAt(Relaxed relaxed) {
        bound = relaxed.after(bound);
        solved = relaxed.kind() == Kind.SOLVED ? Optional.of(relaxed) : solved;
        double[] x = box.projected(relaxed.x());
        enclosed = relaxed.kind() == Kind.ENCLOSED ? Optional.of(new Tree.Enclosed(box, x)) : Optional.empty();
        int open = Arrays.stream(discrete.integers())
                .filter(j -> Double.isInfinite(box.upper()[j] - box.lower()[j]))
                .findFirst()
                .orElse(-1);
        if (open >= 0 && node.depth() > DEEPEST) {
            giveUp(open);
        } else if (relaxed.kind() == Kind.ENCLOSED || (relaxed.kind() == Kind.UNBOUNDED && open >= 0)) {
            halve(relaxed.kind() == Kind.ENCLOSED ? relaxed.blamed() : open, relaxed);
        } else {
            List<Split> splits = Split.at(x, box, discrete, Discrete.TOLERANCE);
            if (splits.isEmpty() || relaxed.kind() == Kind.UNBOUNDED) {
                return tightensAtIntegerPoint(x, relaxed);
            }
            branch(splits, relaxed);
        }
        return false;
    }

    /** The solve with fixed choices may miss the bound, as by a leak in a big-M row. The search then goes on to the leaves. */
    private boolean tightensAtIntegerPoint(double[] x, Relaxed relaxed) {
        List<Split> splits = Split.at(x, box, discrete, -1);
        int earlier = points.size();
        Result fixed = solveFixed(splits.isEmpty() ? choicesOfLeaf(x) : x, relaxed.warm());
        boolean isTighter =
                points.size() > earlier && relaxation.refineAt(fixed.solution().x());
        if (fixed.quality() == Quality.UNBOUNDED || bound.reaches(cutoff) || isLocalMinimum(fixed, relaxed)) {
            closed.add(bound);
        } else if (isTighter
                && !crew.mustStop()
                && !(splits.isEmpty() && fixed.quality().isSolved())) {
            return true;
        } else if (splits.isEmpty() && Arrays.stream(discrete.integers()).allMatch(box::isEquality)) {
            Bound own = worker.judge.examineLeaf(fixed.verdict(), relaxation.isConvex());
            closed.add(bound.and(own));
        } else if (splits.isEmpty()) {
            // An integer is too large to split.
            giveUp(Arrays.stream(discrete.integers())
                    .filter(j -> !box.isEquality(j))
                    .findFirst()
                    .orElseThrow());
        } else {
            branch(splits, relaxed);
        }
        return false;
    }

    private boolean isLocalMinimum(Result fixed, Relaxed relaxed) {
        double size = max(crew.search.metric().objectiveUnit(), abs(bound.cost()));
        return relaxed.kind() == Kind.SOLVED
                && !relaxation.isConvex()
                && crew.search.cost(fixed) <= bound.cost() + SAME_COST * size
                && worker.judge.admits(fixed.verdict());
    }

    /** A point with the leaf's integers, and in each set with the members that the leaf leaves open. */
    private double[] choicesOfLeaf(double[] x) {
        double[] point = x.clone();
        for (Discrete.OrderedSet set : discrete.sets()) {
            for (int j : set.members()) {
                point[j] = box.isEquality(j) ? point[j] : 1;
            }
        }
        return point;
    }

    /** Choices that have just been tried are not solved again. */
    private Result solveFixed(double[] x, Warm near) {
        Bounds choices = discrete.fixedAt(x, crew.search.problem().variables()).picked(crew.choices);
        if (tried == null || !tried.choices().isSame(choices)) {
            Result fixed = worker.solveFixed(x, near.start());
            tried = new Node.Tried(choices, fixed);
            points.add(fixed);
            cutoff = worker.judge.admits(fixed.verdict()) ? min(cutoff, crew.incumbent.cutoffAt(fixed)) : cutoff;
        }
        return tried.result();
    }

    /** A set that the point violates comes before the variable, and any other discrete choice after it. */
    private void halve(int j, Relaxed relaxed) {
        List<Split> splits = Split.ofSets(relaxed.x(), box, discrete, 0);
        if (splits.isEmpty() && j >= 0) {
            Split.halving(j, relaxed.kind() == Kind.ENCLOSED ? relaxed.x()[j] : 0, box, discrete)
                    .ifPresent(splits::add);
        }
        if (splits.isEmpty()) {
            splits = Split.ofSets(relaxed.x(), box, discrete, -1);
        }
        if (splits.isEmpty()) {
            giveUp(j);
        } else {
            branch(splits.subList(0, 1), relaxed);
        }
    }

    private void giveUp(int j) {
        closed.add(bound);
        obstacle = Optional.of(new Tree.Obstacle(bound.cost(), j));
    }

    private void branch(List<Split> splits, Relaxed relaxed) {
        boolean isSolved = relaxed.kind() == Kind.SOLVED;
        Branching.Choice choice = new Branching(this, crew.pseudocosts, box, relaxed)
                .choose(splits, isSolved ? tactics : tactics.withoutTrials());
        Warm warm = isSolved || relaxed.kind() == Kind.ENCLOSED ? relaxed.warm() : node.warm();
        boolean upFirst = choice.split().down() > LEANING;
        for (boolean up : new boolean[] {upFirst, !upFirst}) {
            Relaxed trial = up ? choice.upper() : choice.lower();
            Bound own = trial == null ? bound : bound.and(trial.bound());
            if (!closes(own)) {
                Relaxed ready = trial != null && trial.kind() == Kind.SOLVED ? trial : null;
                // A trial by a linear program has left out the tangents, so the child solves again.
                children.add(new Node(
                        choice.split().part(box, up).picked(crew.choices),
                        own,
                        node.depth() + 1,
                        ready != null ? ready.warm() : warm,
                        trial == null && isSolved ? choice.split().origin(up) : null,
                        ready != null && ready.warm().basis() == null ? ready : null,
                        tried));
            }
        }
    }

    /** A trial of a part, which propagation may refute without a solve. */
    Relaxed estimate(Bounds part, Warm from) {
        Bound propagated = Bound.byPropagation(relaxation.propagation(), part, cutoff);
        return propagated.reaches(cutoff)
                ? new Relaxed(Kind.FAILED, propagated, from)
                : relaxation.estimate(part, from, cutoff);
    }

    /** A part that is pruned has risen at least to the cutoff. */
    void learn(Node.Origin origin, double parentCost, Relaxed part) {
        double rise = min(cutoff, part.bound().cost()) - parentCost;
        if (Double.isFinite(rise) && (part.kind() == Kind.SOLVED || part.isPruned(cutoff))) {
            gains.add(new Pseudocosts.Gain(origin, rise));
        }
    }
}
