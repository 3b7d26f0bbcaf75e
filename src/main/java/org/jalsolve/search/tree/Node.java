package org.jalsolve.search.tree;

import java.util.Comparator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * A part of the search that is still open.
 *
 * @param choices the bounds of the variables that can be split; propagation gives the others again
 * @param warm from its parent's relaxation
 * @param origin the branching that made it, if its gain is still to be learned
 * @param known its own relaxation, if a trial has solved that for good
 * @param tried the last solve with fixed choices on the way to it
 */
public record Node(
        Bounds choices,
        Bound bound,
        int depth,
        Warm warm,
        @Nullable Origin origin,
        @Nullable Relaxed known,
        @Nullable Tried tried) {
    /** @param distance how far the branching moves the parent's point, upwards if positive */
    public record Origin(int item, double distance) {}

    public record Tried(Bounds choices, Result result) {}

    /**
     * The lowest bound first. Among equal ones, unbounded nodes show soonest that no proof is to be had, and deep ones
     * are nearest to a point.
     */
    static final Comparator<Node> ORDER = Comparator.comparingDouble(Node::cost)
            .thenComparing(Node::isBounded)
            .thenComparingInt(node -> -node.depth());

    /** The memory that a node of this model takes at most. */
    static long bytes(Problem problem) {
        return 300 + 32L * problem.n() + 16L * problem.m();
    }

    double cost() {
        return bound.cost();
    }

    Node from(Warm other) {
        return new Node(choices, bound, depth, other, origin, known, tried);
    }

    private boolean isBounded() {
        return Vectors.allFinite(choices.lower()) && Vectors.allFinite(choices.upper());
    }
}
