package org.jalsolve.search.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Enclosures;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;

/**
 * Bounds the cost over a box by the Lagrangian of a linear relaxation. For any multipliers y of the cuts,
 *
 * <pre>cost = Σ y cut + (cost - Σ y cut)</pre>
 *
 * where each cut lies in its range and the rest is linear in the columns. A linear program suggests y, and the
 * right side is evaluated in intervals, so poor multipliers give a weak bound and never a wrong one (Neumaier
 * and Shcherbina's safe bound).
 */
final class LinearRelaxation {
    /** How often tangents are added at the linear program's solution. */
    private static final int TANGENT_ROUNDS = 3;

    /** An operation whose column is this close to its true value, relatively, needs no further tangent. */
    private static final double CLOSE = 1e-7;

    /** Lets errors decide the split where no multiplier does. */
    private static final double LEAST_WEIGHT = 1e-6;

    private final Circuit circuit;
    private final Graph graph;
    private final Interval[] rows;
    private final Columns columns;
    private final int[] nodes;
    private final Propagator known;
    private final Envelopes envelopes;
    private final List<Cut> cuts = new ArrayList<>();
    private final double[] looseness;
    private Simplex program = new Simplex(new Interval[0]);
    private double[] point;

    LinearRelaxation(Circuit circuit, Interval[] rows, Columns columns, Propagator known) {
        this.circuit = circuit;
        this.rows = rows;
        this.columns = columns;
        this.known = known;
        graph = circuit.graph();
        nodes = columns.nodes;
        envelopes = new Envelopes(graph, known, this::add);
        looseness = new double[graph.size()];
        point = new double[nodes.length];
    }

    /** The variables at the last solution. */
    double[] point() {
        return Arrays.copyOf(point, graph.variables());
    }

    /** For each node, an estimate of what its relaxation took from the last bound. */
    double[] looseness() {
        return looseness.clone();
    }

    /** Tells the propagator the bound and what follows from it; returns false if the box holds no point. */
    boolean boundCost() {
        build();
        aimAt(circuit.cost(), 1);
        boolean solved = program.solve();
        for (int round = 0; solved && round < TANGENT_ROUNDS && addTangents(); round++) {
            solved = program.solve();
        }
        point = program.point();
        Arrays.fill(looseness, 0);
        double[] y = program.multipliers();
        for (int c = 0; c < y.length; c++) {
            looseness[cuts.get(c).owner()] += Math.abs(y[c]);
        }
        Interval[] weights = columns.noWeights();
        boolean survives = deduce(circuit.cost(), solved ? 1 : 0, weights);
        weighErrors(weights);
        return survives;
    }

    /** After {@link #boundCost}: bounds a variable from both sides in the same way. */
    boolean boundVariable(int j) {
        for (int sign = -1; sign <= 1; sign += 2) {
            Interval range = known.value(j);
            if (point[j] != (sign > 0 ? range.lo() : range.hi())) {
                aimAt(j, sign);
                if (!deduce(j, program.solve() ? sign : 0, columns.noWeights())) {
                    return false;
                }
            }
        }
        return true;
    }

    private void build() {
        Interval[] box = new Interval[nodes.length];
        Arrays.setAll(box, k -> known.value(nodes[k]));
        program = new Simplex(box);
        cuts.clear();
        // Without the cutoff the program stays feasible, and a bound survives unbounded columns where a ray does not.
        if (Arrays.stream(box).allMatch(Interval::isBounded)) {
            add(Cut.on(
                    circuit.cost(), Interval.atMost(known.value(circuit.cost()).hi())));
        }
        for (int i = 0; i < rows.length; i++) {
            add(Cut.on(circuit.row(i), rows[i]));
        }
        for (int v : nodes) {
            envelopes.surround(v);
        }
    }

    private void add(Cut cut) {
        if (cut.isUsable()) {
            double[] form = new double[nodes.length + 1];
            columns.addForm(cut.head(), 1, form);
            columns.addForm(cut.a(), -cut.slopeA(), form);
            columns.addForm(cut.b(), -cut.slopeB(), form);
            cuts.add(cut);
            program.add(form, cut.range());
        }
    }

    private void aimAt(int node, double sign) {
        double[] form = new double[nodes.length + 1];
        columns.addForm(node, sign, form);
        program.restart(form);
    }

    private boolean addTangents() {
        point = program.point();
        int before = cuts.size();
        for (int k = graph.variables(); k < nodes.length; k++) {
            if (envelopes.isContinuous(nodes[k]) && error(k) > CLOSE * Math.max(1, Math.abs(point[k]))) {
                envelopes.touch(nodes[k], operandAtPoint(nodes[k], 0), operandAtPoint(nodes[k], 1));
            }
        }
        return cuts.size() > before;
    }

    /**
     * Evaluates the Lagrangian of sign times the target, and narrows the target and the columns by it. With the
     * sign 0, a positive value is a contradiction.
     *
     * @param weights zeros, which receive the reduced costs
     */
    private boolean deduce(int target, double sign, Interval[] weights) {
        weights[target] = Interval.of(sign);
        Interval least = Interval.ZERO;
        double[] y = program.multipliers();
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
        Interval[] terms = new Interval[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            terms[k] = weights[nodes[k]].times(known.value(nodes[k]));
            least = least.plus(terms[k]);
        }
        double room = known.value(target).times(sign).minus(least).hi();
        return room >= 0
                && narrowColumns(weights, terms, room)
                && (sign == 0
                        || known.restrict(target, Interval.atLeast(least.lo()).times(sign)));
    }

    /** No term of the Lagrangian can exceed its own least value by more than the room that all of them have. */
    private boolean narrowColumns(Interval[] weights, Interval[] terms, double room) {
        for (int k = 0; k < nodes.length && Double.isFinite(room); k++) {
            Interval term = Interval.of(terms[k].lo()).plus(Interval.of(0, room));
            if (!weights[nodes[k]].contains(0) && !known.restrict(nodes[k], term.over(weights[nodes[k]]))) {
                return false;
            }
        }
        return true;
    }

    private void weighErrors(Interval[] reducedCosts) {
        double[] multipliers = looseness.clone();
        Arrays.fill(looseness, 0);
        for (int k = graph.variables(); k < nodes.length; k++) {
            int v = nodes[k];
            looseness[v] = error(k) * (multipliers[v] + Math.abs(reducedCosts[v].centre()) + LEAST_WEIGHT);
        }
    }

    /** How far column k lies from the true result of its operation, or its width where that is not to be had. */
    private double error(int k) {
        int v = nodes[k];
        if (envelopes.isContinuous(v)) {
            Interval b = Interval.of(operandAtPoint(v, 1));
            Interval result = Enclosures.of(graph.operator(v), Interval.of(operandAtPoint(v, 0)), b, b);
            if (result.isBounded()) {
                return Math.abs(result.centre() - point[k]);
            }
        }
        return known.value(v).isBounded() ? known.value(v).width() : 1 + Math.abs(point[k]);
    }

    private double operandAtPoint(int v, int k) {
        return columns.valueOf(graph.operand(v, k), point);
    }
}
