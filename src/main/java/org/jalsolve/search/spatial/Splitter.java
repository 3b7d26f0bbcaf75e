package org.jalsolve.search.spatial;

import java.util.Arrays;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.interval.Columns;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.search.tree.Split;

/** Chooses where to split the box that a propagator holds. */
final class Splitter {
    /** Every so many levels the widest variable is split, whatever the relaxation says, so that all shrink. */
    private static final int WIDEST_EVERY = 6;

    /** The width that an unbounded operand counts with. */
    private static final double HUGE = 1e30;

    private final Graph graph;
    private final Propagator known;
    private final boolean[] nonlinear;
    private double[] firstWidths = new double[0];

    Splitter(Graph graph, Propagator known) {
        this.graph = graph;
        this.known = known;
        nonlinear = new boolean[graph.size()];
        for (int v = graph.size() - 1; v >= 0; v--) {
            for (int k = 0; k < graph.operator(v).arity(); k++) {
                nonlinear[graph.operand(v, k)] |= nonlinear[v] || !Columns.isAffine(graph, v);
            }
        }
    }

    boolean isNonlinear(int variable) {
        return nonlinear[variable];
    }

    /**
     * The variable to split, which is beyond splitting only if no other would help; or -1 if there is none.
     *
     * @param looseness what each node took from the bound; it is overwritten
     */
    int choose(double[] looseness, int depth, boolean hasBound) {
        if (firstWidths.length == 0) {
            firstWidths = new double[graph.size()];
            Arrays.setAll(firstWidths, v -> known.value(v).width());
        }
        passDown(looseness);
        int blamed = -1;
        int widest = -1;
        int open = -1;
        for (int j = 0; j < graph.variables(); j++) {
            if (!known.value(j).isBounded()) {
                open = open < 0 || isMoreUrgent(j, open, looseness, hasBound) ? j : open;
            } else if (nonlinear[j] && Split.canHalve(known.value(j))) {
                widest = widest < 0 || relativeWidth(j) > relativeWidth(widest) ? j : widest;
                blamed = looseness[j] > (blamed < 0 ? 0 : looseness[blamed]) ? j : blamed;
            }
        }
        if (widest >= 0 && depth % WIDEST_EVERY == WIDEST_EVERY - 1) {
            return widest;
        }
        if (open >= 0 && (!hasBound || widest < 0 || looseness[open] > (blamed < 0 ? 0 : looseness[blamed]))) {
            return open;
        }
        return blamed >= 0 && hasBound ? blamed : widest;
    }

    /**
     * Among unbounded variables, those that have loosened the bound come first, and then the one that is least far
     * out. While the cost has no bound, free ones precede even those: any rounding in their reduced costs spoils the
     * Lagrangian.
     */
    private boolean isMoreUrgent(int j, int other, double[] looseness, boolean hasBound) {
        boolean isFree = known.value(j).contains(Interval.ALL);
        if (!hasBound && isFree != known.value(other).contains(Interval.ALL)) {
            return isFree;
        }
        if ((looseness[j] > 0) != (looseness[other] > 0)) {
            return looseness[j] > 0;
        }
        return Math.abs(known.value(j).centre()) < Math.abs(known.value(other).centre());
    }

    /** Shares each node's looseness among its operands: by their widths in a sum, and otherwise by relative widths. */
    private void passDown(double[] looseness) {
        double[] shares = new double[3];
        for (int v = graph.size() - 1; v >= graph.variables(); v--) {
            Operator operator = graph.operator(v);
            double total = 0;
            for (int k = 0; k < operator.arity() && looseness[v] > 0; k++) {
                Interval range = known.value(graph.operand(v, k));
                boolean isSum = operator == Operator.ADD || operator == Operator.SUBTRACT;
                shares[k] = range.isEmpty()
                        ? 0
                        : !range.isBounded() ? HUGE : isSum ? range.width() : relativeWidth(graph.operand(v, k));
                total += shares[k];
            }
            for (int k = 0; k < operator.arity() && total > 0; k++) {
                looseness[graph.operand(v, k)] += looseness[v] * (shares[k] / total);
            }
        }
    }

    /** Relative to the first box, or to the node's own size where that was unbounded. */
    private double relativeWidth(int v) {
        Interval range = known.value(v);
        double full = Double.isFinite(firstWidths[v])
                ? firstWidths[v]
                : Math.max(1, range.abs().hi());
        return full > 0 ? range.width() / full : 0;
    }
}
