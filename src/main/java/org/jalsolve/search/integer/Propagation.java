package org.jalsolve.search.integer;

import static java.lang.Math.abs;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.interval.RowRanges;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jspecify.annotations.Nullable;

/** All that narrows a node's bounds without a solve: the linear rows, interval arithmetic on the others, and the sets. */
final class Propagation {
    /** Interval arithmetic is slow, so it runs at every node only on a graph of up to so many nodes. */
    private static final int SMALL_GRAPH = 1500;

    private static final int LARGEST_GRAPH = 200_000;

    /** What a node of that graph costs, in entries of a linear row. */
    private static final int COST_OF_A_NODE = 100;

    private final LinearPropagation linear;
    private final Discrete discrete;
    private final boolean[] integer;
    private final @Nullable Propagator nonlinear;
    private final int graphSize;
    private long intervalPasses;

    Propagation(Formulation model, LinearPart part) {
        Problem problem = model.problem();
        discrete = model.discrete();
        integer = discrete.integrality(problem.n());
        linear = new LinearPropagation(part, integer);
        Interval[] rows = RowRanges.of(problem.rows());
        for (int i = 0; i < rows.length; i++) {
            rows[i] = part.isLinear()[i] ? Interval.ALL : rows[i];
        }
        Optional<Circuit> circuit = model.functions()
                .filter(functions -> functions.graph().size() <= LARGEST_GRAPH)
                .map(functions -> new Circuit(functions, rows, problem.goal().sign()));
        nonlinear = circuit.map(found -> new Propagator(found, rows, integer)).orElse(null);
        graphSize = circuit.map(found -> found.graph().size() - problem.n()).orElse(0);
    }

    /** In entries of linear rows. */
    long work() {
        return linear.work() + intervalPasses * COST_OF_A_NODE * graphSize;
    }

    /**
     * Narrows the box, and returns false if it holds no point that costs at most the cutoff.
     *
     * @param isRoot whether to use interval arithmetic even on a large model
     */
    boolean narrow(Bounds box, double cutoff, boolean isRoot) {
        if (box.firstEmpty() >= 0) {
            return false;
        }
        linear.touchAll();
        if (!linear.run(box, cutoff) || !applySets(box, cutoff)) {
            return false;
        }
        if (nonlinear == null || (graphSize > SMALL_GRAPH && !isRoot)) {
            return true;
        }
        intervalPasses++;
        if (!nonlinear.start(Interval.box(box), cutoff)) {
            return false;
        }
        for (int j = 0; j < box.size(); j++) {
            Interval range = nonlinear.value(j);
            if (range.lo() > box.lower()[j] || range.hi() < box.upper()[j]) {
                box.narrow(j, range.lo(), range.hi());
                linear.touch(j);
            }
        }
        return linear.run(box, cutoff);
    }

    /** Fixes one variable, and follows that through the linear rows alone. */
    boolean fix(Bounds box, int j, double value, double cutoff) {
        if (box.excess(j, value) > 0) {
            return false;
        }
        box.narrow(j, value, value);
        linear.touch(j);
        return linear.run(box, cutoff);
    }

    /** A member that cannot be 0 forces those too far from it to be. */
    private boolean applySets(Bounds box, double cutoff) {
        for (Discrete.OrderedSet set : discrete.sets()) {
            int[] members = set.members();
            for (int k = 0; k < members.length; k++) {
                for (int other = 0; box.excess(members[k], 0) > Discrete.TOLERANCE && other < members.length; other++) {
                    if (abs(other - k) >= set.width() && !fix(box, members[other], 0, cutoff)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
