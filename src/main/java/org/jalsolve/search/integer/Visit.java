package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.integer.Relaxation.Kind;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/** The examination of one node. It only reads what the threads share, and keeps its findings for the tree to take in. */
final class Visit {
    private static final int NODE_ITERATIONS = 200;

    /** A dive goes to the nearer side, with a leaning upwards that switches things on. */
    private static final double LEANING = 0.4;

    /** A node's cost and that of its integer point agree if they differ by less than this share. */
    static final double SAME_COST = 2e-5;

    /** The children, the one to dive into first. */
    final List<Node> children = new ArrayList<>();

    final List<Pseudocosts.Gain> gains = new ArrayList<>();
    Optional<Result> point = Optional.empty();
    Optional<Relaxation> solved = Optional.empty();

    /** The least bound of what was closed below the cutoff: with a point that matches it, and for want of an answer. */
    double settledBound = Double.POSITIVE_INFINITY;

    double unresolvedBound = Double.POSITIVE_INFINITY;

    /** Whether all that was closed is proved to hold no point. */
    boolean isProved = true;

    private final Worker worker;
    private final Incumbent incumbent;
    private final Pseudocosts pseudocosts;
    private final Discrete discrete;
    private final int[] choices;

    Visit(Worker worker, Incumbent incumbent, Pseudocosts pseudocosts, int[] choices) {
        this.worker = worker;
        this.incumbent = incumbent;
        this.pseudocosts = pseudocosts;
        this.choices = choices;
        discrete = worker.root.discrete();
    }

    double cutoff() {
        return incumbent.cutoff();
    }

    /** @param mayTry whether strong branching is allowed */
    void examine(Node node, boolean mayTry) {
        Bounds box = worker.root.box().copy();
        for (int k = 0; k < choices.length; k++) {
            box.narrow(choices[k], node.choices().lower()[k], node.choices().upper()[k]);
        }
        if (!worker.propagation.narrow(box, cutoff(), false)) {
            return;
        }
        Relaxation relaxation = node.known() != null && stillHolds(node.known(), box)
                ? node.known()
                : worker.relax(box, node.start(), cutoff(), NODE_ITERATIONS);
        if (node.origin() != null) {
            learn(node.origin(), node.bound(), relaxation);
        }
        if (!closes(relaxation)) {
            branch(node, box, relaxation, mayTry);
        }
    }

    /** A newer cutoff may have narrowed the box since. */
    private boolean stillHolds(Relaxation known, Bounds box) {
        return known.kind() == Kind.SOLVED
                && Arrays.stream(choices).allMatch(j -> box.excess(j, known.x()[j]) <= Discrete.TOLERANCE);
    }

    /** The relaxation of a part, which propagation may refute without a solve. */
    Relaxation relax(Bounds part, Solution parent, int iterations) {
        return worker.propagation.narrow(part, cutoff(), false)
                ? worker.relax(part, parent.asStart(), cutoff(), iterations)
                : new Relaxation(Kind.REFUTED, Double.POSITIVE_INFINITY, parent);
    }

    /** A part that is pruned has risen at least to the cutoff. */
    void learn(Node.Origin origin, double parentBound, Relaxation part) {
        double rise = (part.isPruned(cutoff()) ? cutoff() : part.bound()) - parentBound;
        if (Double.isFinite(rise) && (part.kind() == Kind.SOLVED || part.isPruned(cutoff()))) {
            gains.add(new Pseudocosts.Gain(origin, rise));
        }
    }

    private boolean closes(Relaxation relaxation) {
        isProved &= !relaxation.isPruned(cutoff()) || relaxation.kind() == Kind.REFUTED;
        return relaxation.isPruned(cutoff());
    }

    private void branch(Node node, Bounds box, Relaxation relaxation, boolean mayTry) {
        boolean isSolved = relaxation.kind() == Kind.SOLVED;
        double bound = isSolved && !worker.root.isConvex() ? relaxation.bound() : max(node.bound(), relaxation.bound());
        double[] x = relaxation.x();
        if (isSolved) {
            solved = Optional.of(relaxation);
            fixByReducedCosts(box, relaxation);
            x = Rounding.whereFree(relaxation.at(), worker.root, box);
        }
        List<Split> splits = Split.at(x, box, discrete, Discrete.TOLERANCE);
        if (splits.isEmpty() || relaxation.kind() == Kind.UNBOUNDED) {
            splits = splits.isEmpty() ? Split.at(x, box, discrete, -1) : splits;
            Result fixed = incumbent.solveFixed(
                    worker, splits.isEmpty() ? choicesOfLeaf(box, x) : box.projected(x), relaxation.at());
            point = Optional.of(fixed);
            if (settles(fixed, relaxation, bound, splits.isEmpty())) {
                return;
            }
        }
        Branching.Choice choice = new Branching(this, pseudocosts, box, relaxation).choose(splits, mayTry && isSolved);
        Start start = isSolved ? relaxation.at().asStart() : node.start();
        boolean upFirst = choice.split().down() > LEANING;
        for (boolean up : new boolean[] {upFirst, !upFirst}) {
            Relaxation known = up ? choice.upper() : choice.lower();
            if (known == null || !closes(known)) {
                Node.Origin origin = known == null && isSolved ? choice.split().origin(up) : null;
                double own = known == null || known.kind() != Kind.SOLVED ? bound : max(bound, known.bound());
                children.add(new Node(
                        choice.split().part(box, up).picked(choices), own, node.depth() + 1, start, origin, known));
            }
        }
    }

    /** A point with the leaf's integers, and in each set with the members that the leaf leaves open. */
    private double[] choicesOfLeaf(Bounds box, double[] x) {
        double[] point = box.projected(x);
        for (Discrete.OrderedSet set : discrete.sets()) {
            for (int j : set.members()) {
                point[j] = box.isEquality(j) ? point[j] : 1;
            }
        }
        return point;
    }

    /** Whether the solve with fixed integers leaves nothing to branch on. It may miss the bound, as by a leak in a big-M row. */
    private boolean settles(Result fixed, Relaxation relaxation, double bound, boolean isLeaf) {
        double cost = incumbent.cost(fixed);
        boolean matches = relaxation.kind() == Kind.SOLVED
                && fixed.errors().isFeasible()
                && cost <= bound + SAME_COST * max(1, abs(bound));
        boolean decides = fixed.quality().isSolved() || fixed.quality().isInfeasible();
        if (matches || fixed.quality() == Quality.UNBOUNDED) {
            settledBound = bound;
        } else if (isLeaf && decides && isFixed(fixed)) {
            isProved &= fixed.quality() == Quality.PROVED_INFEASIBLE;
        } else if (isLeaf) {
            unresolvedBound = bound;
        }
        return matches || isLeaf || fixed.quality() == Quality.UNBOUNDED;
    }

    /** An integer too large to split leaves a leaf that its one point does not exhaust. */
    private boolean isFixed(Result fixed) {
        return Vectors.normInf(Vectors.picked(fixed.solution().x(), discrete.integers())) < Split.LARGEST;
    }

    /** The Lagrangian of a convex model rises at least by an integer's reduced cost for each step from its bound. */
    private void fixByReducedCosts(Bounds box, Relaxation relaxation) {
        double room = cutoff() - relaxation.bound();
        for (int j : discrete.integers()) {
            double slope = relaxation.at().z()[j];
            double steps = Math.floor(room / abs(slope) + 1e-3);
            double bound = box.against(j, slope);
            if (worker.root.isConvex()
                    && Double.isFinite(steps)
                    && abs(relaxation.x()[j] - bound) < 1e-3) {
                box.narrow(j, bound - steps, bound + steps);
            }
        }
    }
}
