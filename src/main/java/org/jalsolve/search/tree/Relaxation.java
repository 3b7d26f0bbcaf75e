package org.jalsolve.search.tree;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.propagation.Propagation;
import org.jalsolve.solve.judge.Bound;

/** A way to bound the cost within a box. It serves one thread at a time. */
public interface Relaxation {
    /** Each box has been through this before it is relaxed. */
    Propagation propagation();

    /** The relaxation of a node. It may take from the box what costs more than the cutoff. */
    Relaxed solve(Bounds box, Node node, double cutoff);

    /** A quicker and perhaps weaker one, for a trial of a split or a step of a heuristic. */
    default Relaxed estimate(Bounds box, Warm from, double cutoff) {
        return new Relaxed(Relaxed.Kind.FAILED, Bound.NONE, from);
    }

    /** Takes in the solution of the model with its discrete choices fixed. Tells whether that can raise a bound. */
    default boolean refineAt(double[] x) {
        return false;
    }

    /** Whether a solution with fixed discrete choices is the best for those. */
    default boolean isConvex() {
        return false;
    }

    /** A rough count of the work so far, apart from local solves, in the unit of {@link Crew#work}. */
    long work();
}
