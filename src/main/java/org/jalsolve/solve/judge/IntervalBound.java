package org.jalsolve.solve.judge;

import java.util.List;
import org.jalsolve.model.interval.Columns;
import org.jalsolve.model.interval.Cut;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;

/**
 * Bounds a node of a circuit over the box that a propagator holds. For any multipliers y of some cuts,
 *
 * <pre>target = Σ y cut + (target - Σ y cut)</pre>
 *
 * where each cut lies in its range and the rest is linear in the columns. This is {@link LinearBound}'s argument in
 * interval arithmetic throughout.
 */
public final class IntervalBound {
    private final Columns columns;
    private final Propagator known;
    private Interval[] weights;
    private boolean isRefuted;

    public IntervalBound(Columns columns, Propagator known) {
        this.columns = columns;
        this.known = known;
        weights = columns.noWeights();
    }

    /** What is known of the cost in the propagator's box, from which it has taken all that costs more than the cutoff. */
    public Bound onCost(double cutoff) {
        return new Bound(
                isRefuted ? cutoff : known.value(known.circuit().cost()).lo(), Bound.Grade.PROVED);
    }

    /** Lets propagation follow what has been deduced. False if the box holds no point. */
    public boolean propagate() {
        isRefuted |= !known.propagate();
        return !isRefuted;
    }

    /** A node's reduced cost in the last deduction. */
    public Interval reducedCost(int node) {
        return weights[node];
    }

    /**
     * Evaluates the Lagrangian of sign times the target, and narrows the target and the columns by it. With the sign 0, a
     * positive value is a contradiction. False if the box holds no point.
     */
    public boolean deduce(int target, double sign, List<Cut> cuts, double[] y) {
        weights = columns.noWeights();
        weights[target] = Interval.of(sign);
        Interval least = Interval.ZERO;
        for (int c = 0; c < y.length; c++) {
            if (y[c] != 0 && Double.isFinite(y[c])) {
                Cut cut = cuts.get(c);
                Interval multiplier = Interval.of(y[c]);
                least = least.plus(cut.range().times(multiplier));
                weights[cut.head()] = weights[cut.head()].minus(multiplier);
                weights[cut.a()] = weights[cut.a()].plus(multiplier.times(cut.slopeA()));
                weights[cut.b()] = weights[cut.b()].plus(multiplier.times(cut.slopeB()));
            }
        }
        least = least.plus(columns.eliminateAffine(weights));
        Interval[] terms = new Interval[columns.nodes.length];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = weights[columns.nodes[k]].times(known.value(columns.nodes[k]));
            least = least.plus(terms[k]);
        }
        double room = known.value(target).times(sign).minus(least).hi();
        isRefuted |= !(room >= 0
                && narrowColumns(terms, room)
                && (sign == 0
                        || known.restrict(target, Interval.atLeast(least.lo()).times(sign))));
        return !isRefuted;
    }

    /** No term of the Lagrangian can exceed its own least value by more than the room that all of them have. */
    private boolean narrowColumns(Interval[] terms, double room) {
        for (int k = 0; k < terms.length && Double.isFinite(room); k++) {
            int node = columns.nodes[k];
            Interval term = Interval.of(terms[k].lo()).plus(Interval.of(0, room));
            if (!weights[node].contains(0) && !known.restrict(node, term.over(weights[node]))) {
                return false;
            }
        }
        return true;
    }
}
