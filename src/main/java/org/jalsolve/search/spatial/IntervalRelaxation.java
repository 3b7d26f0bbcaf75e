package org.jalsolve.search.spatial;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Columns;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.propagation.Propagation;
import org.jalsolve.search.tree.Node;
import org.jalsolve.search.tree.Relaxation;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Split;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.IntervalBound;
import org.jalsolve.solve.result.Budget;

/** Narrows one box at a time and bounds its cost, by propagation and the linear relaxation in turn. */
final class IntervalRelaxation implements Relaxation {
    private static final int MOST_ROUNDS = 3;

    /** Two linear programs for each variable pay in the boxes from which all others descend. */
    private static final int THOROUGH_DEPTH = 2;

    /** Each box costs about so much for each node of the circuit, in the unit of {@link Relaxation#work}. */
    private static final int WORK_OF_A_NODE = 300;

    private final Propagation propagation;
    private final Propagator known;
    private final Circuit circuit;
    private final Interval[] rows;
    private final int[] integers;
    private final Budget budget;
    private final Splitter splitter;
    private final Optional<Columns> columns;
    private long work;

    IntervalRelaxation(Formulation model, RowSlack slack, Budget budget) {
        this.budget = budget;
        propagation = new Propagation(model, slack, Propagation.Intervals.ALL);
        known = propagation.enclosures().orElseThrow();
        circuit = known.circuit();
        rows = slack.ranges(model.problem().rows());
        integers = model.discrete().integers();
        splitter = new Splitter(circuit.graph(), known);
        columns = Columns.of(circuit);
    }

    boolean hasLinearRelaxation() {
        return columns.isPresent();
    }

    boolean callsImported() {
        return circuit.callsImported();
    }

    @Override
    public Propagation propagation() {
        return propagation;
    }

    /** The propagator still holds the box. */
    @Override
    public Relaxed solve(Bounds box, Node node, double cutoff) {
        double[] point = new double[box.size()];
        Arrays.setAll(point, j -> known.value(j).centre());
        double[] looseness = new double[circuit.graph().size()];
        Bound bound = Bound.NONE;
        Warm warm = node.warm();
        if (columns.isPresent()) {
            IntervalBound check = new IntervalBound(columns.get(), known);
            LinearRelaxation linear = new LinearRelaxation(
                    rows, columns.get(), known, check, node.warm().basis());
            relax(linear, check, node.depth());
            work += linear.work();
            bound = check.onCost(cutoff);
            warm = new Warm(warm.start(), linear.basis());
            point = linear.point();
            looseness = linear.looseness();
        }
        if (bound.reaches(cutoff)) {
            return new Relaxed(Relaxed.Kind.ENCLOSED, bound, node.warm());
        }
        for (int j = 0; j < point.length; j++) {
            box.narrow(j, known.value(j).lo(), known.value(j).hi());
            point[j] = box.nearest(j, point[j]);
        }
        int continuous = splitter.choose(
                looseness,
                node.depth(),
                Double.isFinite(known.value(circuit.cost()).lo()));
        return new Relaxed(
                Relaxed.Kind.ENCLOSED, bound, warm, point, preferringIntegers(continuous, point, node.depth()));
    }

    private void relax(LinearRelaxation linear, IntervalBound check, int depth) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Interval[] before = known.box();
            work += (long) WORK_OF_A_NODE * circuit.graph().size();
            if (!linear.boundCost()) {
                return;
            }
            for (int j = 0; j < before.length && depth <= THOROUGH_DEPTH && !budget.isSpent(); j++) {
                if (splitter.isNonlinear(j) && !linear.boundVariable(j)) {
                    return;
                }
            }
            if (!check.propagate() || !Propagator.hasShrunk(before, known.box()) || budget.isSpent()) {
                return;
            }
        }
    }

    /** An integer is split on every third level, on the next too if it is fractional, and whenever nothing else can be. */
    private int preferringIntegers(int other, double[] point, int depth) {
        int best = -1;
        for (int j : integers) {
            if (Split.canHalve(known.value(j))
                    && (best < 0 || Discrete.fraction(point[j]) > Discrete.fraction(point[best]))) {
                best = j;
            }
        }
        boolean leads = best >= 0
                && (other < 0
                        || depth % 3 == 0
                        || (depth % 3 == 1 && Discrete.fraction(point[best]) > Discrete.TOLERANCE));
        return leads ? best : other;
    }

    @Override
    public long work() {
        return work + propagation.work();
    }
}
