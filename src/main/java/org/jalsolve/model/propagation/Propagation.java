package org.jalsolve.model.propagation;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jspecify.annotations.Nullable;

/** All that narrows a node's bounds without a solve: the linear rows, interval arithmetic on the others, and the sets. */
public final class Propagation {
    /** Which rows go through interval arithmetic. */
    public enum Intervals {
        NONE,
        /** The nonlinear ones, at the root and on a small model. */
        IF_CHEAP,
        /** The nonlinear ones, always. */
        NONLINEAR,
        /** All, and nothing is rounded in any other way. */
        ALL
    }

    /** Interval arithmetic is slow, so it is cheap only on a graph of up to so many nodes. */
    private static final int SMALL_GRAPH = 1500;

    private static final int LARGEST_GRAPH = 200_000;

    /** What a node of that graph costs, in entries of a linear row. */
    private static final int COST_OF_A_NODE = 100;

    final LinearPart part;
    final Divisibility divisibility;

    private final LinearPropagation linear;
    private final Discrete discrete;
    private final boolean[] integer;
    private final RowSlack slack;
    private final Intervals intervals;
    private final @Nullable Propagator enclosures;
    private final int graphSize;
    private long intervalPasses;
    private double leastCost;

    public Propagation(Formulation model, RowSlack slack, Intervals intervals) {
        Problem problem = model.problem();
        this.slack = slack;
        this.intervals = intervals;
        discrete = model.discrete();
        integer = discrete.integrality(problem.n());
        part = intervals == Intervals.ALL ? LinearPart.of(Formulation.opaque(problem)) : LinearPart.of(model);
        linear = new LinearPropagation(part, slack, integer);
        divisibility = new Divisibility(part, slack, integer, problem.variables());
        Interval[] rows = slack.ranges(problem.rows());
        for (int i = 0; i < rows.length; i++) {
            rows[i] = part.isLinear()[i] ? Interval.ALL : rows[i];
        }
        enclosures = model.functions()
                .filter(functions -> intervals == Intervals.ALL
                        || (intervals != Intervals.NONE && functions.graph().size() <= LARGEST_GRAPH))
                .map(functions -> new Propagator(
                        new Circuit(functions, rows, problem.goal().sign()), rows, integer))
                .orElse(null);
        graphSize = enclosures == null ? 0 : enclosures.circuit().graph().size() - problem.n();
    }

    /** In entries of linear rows. */
    public long work() {
        return linear.work() + intervalPasses * COST_OF_A_NODE * graphSize;
    }

    /** What interval arithmetic knows of the last box that it has narrowed. */
    public Optional<Propagator> enclosures() {
        return Optional.ofNullable(enclosures);
    }

    /** No point of the last box that was narrowed costs less. */
    public double leastCost() {
        return leastCost;
    }

    /** Narrows the box, and returns false if it holds no point that costs at most the cutoff. */
    public boolean narrow(Bounds box, double cutoff) {
        return narrow(box, cutoff, intervals != Intervals.IF_CHEAP || graphSize <= SMALL_GRAPH);
    }

    /** The same with interval arithmetic, however costly. */
    boolean narrowThoroughly(Bounds box, double cutoff) {
        return narrow(box, cutoff, true);
    }

    /** False if the linear equations have no whole solution. Binaries are left to the tree. */
    boolean hasLatticePoint(Bounds box) {
        boolean isWide = Arrays.stream(discrete.integers()).anyMatch(j -> box.upper()[j] - box.lower()[j] > 1);
        return !isWide || Lattice.mayHavePoint(part, slack, integer);
    }

    private boolean narrow(Bounds box, double cutoff, boolean usesIntervals) {
        leastCost = Double.NEGATIVE_INFINITY;
        if (box.firstEmpty() >= 0) {
            return false;
        }
        linear.touchAll();
        if (!linear.run(box, cutoff) || !applySets(box, cutoff) || !divisibility.holds(box)) {
            return false;
        }
        if (enclosures == null || !usesIntervals) {
            return true;
        }
        intervalPasses++;
        if (!enclosures.start(Interval.box(box), cutoff)) {
            return false;
        }
        leastCost = enclosures.value(enclosures.circuit().cost()).lo();
        for (int j = 0; j < box.size(); j++) {
            Interval range = enclosures.value(j);
            if (range.lo() > box.lower()[j] || range.hi() < box.upper()[j]) {
                box.narrow(j, range.lo(), range.hi());
                linear.touch(j);
            }
        }
        return linear.run(box, cutoff);
    }

    /** Fixes one variable, and follows that through the linear rows alone. */
    public boolean fix(Bounds box, int j, double value, double cutoff) {
        if (box.excess(j, value) > 0) {
            return false;
        }
        box.narrow(j, value, value);
        linear.touch(j);
        return linear.run(box, cutoff) && divisibility.holds(box);
    }

    /** A member that cannot be 0 forces those too far from it to be. */
    private boolean applySets(Bounds box, double cutoff) {
        for (Discrete.OrderedSet set : discrete.sets()) {
            int[] members = set.members();
            int from = 0;
            int to = members.length;
            for (int k = 0; k < members.length; k++) {
                if (box.excess(members[k], 0) > Discrete.TOLERANCE) {
                    from = max(from, k - set.width() + 1);
                    to = min(to, k + set.width());
                }
            }
            for (int k = 0; k < members.length; k++) {
                if (k < from || k >= to) {
                    box.narrow(members[k], 0, 0);
                    linear.touch(members[k]);
                }
            }
        }
        return discrete.sets().isEmpty() || (box.firstEmpty() < 0 && linear.run(box, cutoff));
    }
}
