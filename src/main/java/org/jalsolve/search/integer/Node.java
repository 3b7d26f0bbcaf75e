package org.jalsolve.search.integer;

import java.util.Comparator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jspecify.annotations.Nullable;

/**
 * A part of the search that is still open.
 *
 * @param choices the bounds of the variables that {@link Discrete#variables} lists; propagation gives the others again
 * @param bound no point in it costs less, as far as its parent's relaxation shows
 * @param start that relaxation's solution
 * @param origin the branching that made it, if its gain is still to be learned
 * @param known its own relaxation, if strong branching has solved that
 */
record Node(
        Bounds choices,
        double bound,
        int depth,
        Start start,
        @Nullable Origin origin,
        @Nullable Relaxation known) {
    /** @param distance how far the branching moves the parent's point, upwards if positive */
    record Origin(int item, double distance) {}

    /** Among equal bounds the deepest node leads, since it is nearest to an integer point. */
    static final Comparator<Node> TIES = Comparator.comparingInt(node -> -node.depth());

    /** The memory that a node of this model takes at most. */
    static long bytes(Problem problem) {
        return 200 + 32L * problem.n() + 16L * problem.m();
    }
}
