package org.jalsolve.model.interval;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Problem;

/**
 * Constraint propagation over a whole circuit, in the manner of HC4: enclosures go up from the variables to
 * the rows, and the rows' bounds come back down. No point is lost at which all functions are defined, the
 * rows hold, and the cost is at most the cutoff.
 */
public final class Propagator {
    /** Another sweep follows while some variable keeps no more than this share of its width. */
    private static final double USEFUL_SHRINK = 0.9;

    /** Sweeps can converge slowly, and splitting the box is then the better remedy. */
    private static final int MOST_SWEEPS = 16;

    /** A half-line is not pushed out beyond this: x² ≤ x would drive it to overflow, and never empty it. */
    private static final double RUNAWAY = 1e6;

    private final Circuit circuit;
    private final Graph graph;
    private final Interval[] rows;
    private final boolean[] defined;
    private final boolean[] integer;
    private Interval[] values = new Interval[0];
    private final Causes causes;

    /** The rows are the bounds that the circuit was made with. */
    public Propagator(Circuit circuit, Interval[] rows) {
        this(circuit, rows, new boolean[0]);
    }

    /** The same, where the marked variables must be whole. */
    public Propagator(Circuit circuit, Interval[] rows, boolean[] integer) {
        this.integer = integer;
        this.circuit = circuit;
        this.rows = rows;
        graph = circuit.graph();
        defined = circuit.alwaysDefined();
        causes = new Causes(graph, rows.length);
    }

    /**
     * If propagation proves that no point is feasible, the rows on which that proof may rest.
     *
     * @param integer marks the variables that must be whole; it may be empty
     */
    public static Optional<int[]> refute(Functions functions, Problem problem, boolean[] integer) {
        Interval[] rows = RowSlack.usual(problem.m()).ranges(problem.rows());
        Propagator propagator = new Propagator(new Circuit(functions, rows, 0), rows, integer);
        return propagator.start(Interval.box(problem.variables()), Double.POSITIVE_INFINITY)
                ? Optional.empty()
                : Optional.of(propagator.causes.rowsOfFailure());
    }

    public Circuit circuit() {
        return circuit;
    }

    /** What is known of a node's value. */
    public Interval value(int node) {
        return values[node];
    }

    /** What is left of the box. */
    public Interval[] box() {
        return Arrays.copyOf(values, graph.variables());
    }

    /** Starts afresh on a box, and returns false if that proves to hold no point. */
    public boolean start(Interval[] box, double cutoff) {
        values = circuit.enclose(box);
        causes.clear();
        for (int j = 0; j < box.length; j++) {
            if (box[j].isEmpty()) {
                return causes.failAt(j);
            }
        }
        for (int i = 0; i < rows.length; i++) {
            int root = circuit.row(i);
            if (values[root].isEmpty() || !rows[i].contains(values[root])) {
                causes.addRow(root, i);
            }
            if (!restrict(root, rows[i])) {
                return causes.failAt(root);
            }
        }
        return restrict(circuit.cost(), Interval.atMost(cutoff)) && propagate();
    }

    /** Takes in a fact from elsewhere, and returns false if it leaves the node no value. */
    public boolean restrict(int node, Interval range) {
        values[node] = values[node].meet(node < integer.length && integer[node] ? range.wholePart() : range);
        return !values[node].isEmpty();
    }

    /** Sweeps until little changes, and returns false if the box proves to hold no point. */
    public boolean propagate() {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            Interval[] before = box();
            if (!sweepDown() || !sweepUp()) {
                return false;
            }
            if (!hasShrunk(before, values)) {
                break;
            }
        }
        return true;
    }

    /** Whether some interval of the box has become usefully smaller, or has gained a bound. */
    public static boolean hasShrunk(Interval[] before, Interval[] after) {
        for (int j = 0; j < before.length; j++) {
            boolean shrunk = before[j].isBounded()
                    ? after[j].width() < USEFUL_SHRINK * before[j].width()
                    : !after[j].contains(before[j]);
            if (shrunk) {
                return true;
            }
        }
        return false;
    }

    private boolean sweepDown() {
        for (int v = graph.size() - 1; v >= graph.variables(); v--) {
            Operator operator = graph.operator(v);
            if (defined[v] && operator.arity() > 0) {
                int a = graph.operand(v, 0);
                int b = graph.operand(v, 1);
                if (!narrow(a, v, Preimage.ofFirst(operator, values[v], values[a], values[b]))) {
                    return false;
                }
                if (operator.strictOperands() == 2
                        && !narrow(b, v, Preimage.ofSecond(operator, values[v], values[a], values[b]))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean sweepUp() {
        for (int v = graph.variables(); v < graph.size(); v++) {
            if (graph.operator(v).arity() > 0 && !narrow(v, v, Circuit.enclosure(graph, v, values))) {
                return false;
            }
        }
        return true;
    }

    /** Narrows a node by what the given operation implies. */
    private boolean narrow(int node, int operation, Interval range) {
        if (range.contains(values[node]) || (node < graph.variables() && isRunaway(values[node].meet(range)))) {
            return true;
        }
        causes.addOperation(node, operation);
        return restrict(node, range) || !defined[node] || causes.failAt(node);
    }

    private static boolean isRunaway(Interval range) {
        return !range.isEmpty() && !range.isBounded() && Math.abs(range.centre()) > RUNAWAY;
    }
}
