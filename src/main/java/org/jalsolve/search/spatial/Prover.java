package org.jalsolve.search.spatial;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.solve.result.Budget;
import org.jspecify.annotations.Nullable;

/** Narrows one box at a time and bounds its cost, by propagation and the linear relaxation in turn. */
final class Prover {
    private static final int MOST_ROUNDS = 3;

    /** Two linear programs for each variable pay in the boxes from which all others descend. */
    private static final int THOROUGH_DEPTH = 2;

    /**
     * What is left of a box.
     *
     * @param bound no point in it costs less
     * @param point where the relaxation is least
     * @param split the variable to split next, or -1
     */
    record Remainder(Interval[] box, double bound, double[] point, int split) {}

    private final Circuit circuit;
    private final boolean[] integer;
    private final Budget budget;
    private final Propagator known;
    private final Splitter splitter;
    private final @Nullable LinearRelaxation relaxation;

    /** The rows come from {@link RowRanges}. */
    Prover(Circuit circuit, Interval[] rows, boolean[] integer, Budget budget) {
        this.integer = integer;
        this.circuit = circuit;
        this.budget = budget;
        known = new Propagator(circuit, rows, integer);
        splitter = new Splitter(circuit.graph(), known);
        Optional<Columns> columns = Columns.of(circuit);
        relaxation = columns.isPresent() ? new LinearRelaxation(circuit, rows, columns.get(), known) : null;
    }

    boolean hasRelaxation() {
        return relaxation != null;
    }

    /** Empty if the box is proved to hold no feasible point that costs at most the cutoff. */
    Optional<Remainder> examine(Interval[] box, double cutoff, int depth) {
        if (!known.start(box, cutoff) || (relaxation != null && !relax(relaxation, depth))) {
            return Optional.empty();
        }
        Interval[] left = known.box();
        double[] point = relaxation == null ? new double[left.length] : relaxation.point();
        Arrays.setAll(point, j -> relaxation == null ? left[j].centre() : left[j].nearest(point[j]));
        double[] looseness = relaxation == null ? new double[circuit.graph().size()] : relaxation.looseness();
        double bound = known.value(circuit.cost()).lo();
        int continuous = splitter.choose(looseness, depth, Double.isFinite(bound));
        return Optional.of(new Remainder(left, bound, point, preferringIntegers(continuous, left, point, depth)));
    }

    /** An integer is split on every third level, on the next too if it is fractional, and whenever nothing else can be. */
    private int preferringIntegers(int other, Interval[] box, double[] point, int depth) {
        int best = -1;
        for (int j = 0; j < integer.length; j++) {
            if (integer[j]
                    && Splitter.canSplit(box[j])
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

    /** The two ranges into which the chosen variable is split. */
    Interval[] halves(Remainder left) {
        int j = left.split();
        Interval range = left.box()[j];
        double middle = Splitter.splitPoint(range);
        if (!integer[j]) {
            return new Interval[] {Interval.atMost(middle), Interval.atLeast(middle)};
        }
        boolean fractional = Discrete.fraction(left.point()[j]) > Discrete.TOLERANCE;
        double below = Math.floor(fractional ? left.point()[j] : middle);
        below = Math.min(below, range.hi() - 1);
        return new Interval[] {Interval.atMost(below), Interval.atLeast(below + 1)};
    }

    private boolean relax(LinearRelaxation linear, int depth) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Interval[] before = known.box();
            if (!linear.boundCost()) {
                return false;
            }
            for (int j = 0; j < before.length && depth <= THOROUGH_DEPTH && !budget.isSpent(); j++) {
                if (splitter.isNonlinear(j) && !linear.boundVariable(j)) {
                    return false;
                }
            }
            if (!known.propagate()) {
                return false;
            }
            if (!Propagator.hasShrunk(before, known.box()) || budget.isSpent()) {
                break;
            }
        }
        return true;
    }
}
