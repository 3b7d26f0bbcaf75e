package org.jalsolve.search.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Columns;
import org.jalsolve.model.interval.Cut;
import org.jalsolve.model.interval.Enclosures;
import org.jalsolve.model.interval.Envelopes;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.lp.Basis;
import org.jalsolve.numerics.lp.DualSimplex;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.judge.IntervalBound;
import org.jspecify.annotations.Nullable;

/** Puts linear cuts around a box, and lets a linear program suggest multipliers for the judge's {@link IntervalBound}. */
final class LinearRelaxation {
    /** How often tangents are added at the linear program's solution. */
    private static final int TANGENT_ROUNDS = 3;

    /** An operation whose column is this close to its true value, relatively, needs no further tangent. */
    private static final double CLOSE = 1e-7;

    /** Lets errors decide the split where no multiplier does. */
    private static final double LEAST_WEIGHT = 1e-6;

    /** A column counts as at least this wide, relative to its size. */
    private static final double LEAST_WIDTH = 1e-9;

    /** Keeps the reduced cost of a column with one bound on the safe side of 0, in spite of rounding. */
    private static final double TILT = 1e-10;

    private static final int STEPS_A_COLUMN = 10;

    private final Circuit circuit;
    private final Graph graph;
    private final Interval[] rows;
    private final Columns columns;
    private final int[] nodes;
    private final Propagator known;
    private final Envelopes envelopes;
    private final List<Cut> cuts = new ArrayList<>();
    private final double[] looseness;
    private final IntervalBound check;

    /** The program's unknowns are the columns less these, so that a narrow box keeps its digits. */
    private final double[] origin;

    private final double[] sizes;
    private DualSimplex program = new DualSimplex(new double[0]);
    private double[] point;
    private @Nullable Basis last;
    private long work;

    LinearRelaxation(Interval[] rows, Columns columns, Propagator known, IntervalBound check, @Nullable Basis parent) {
        last = parent;
        circuit = known.circuit();
        this.rows = rows;
        this.columns = columns;
        this.known = known;
        this.check = check;
        origin = new double[columns.nodes.length];
        sizes = new double[origin.length];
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
        boolean solved = solve();
        for (int round = 0; solved && round < TANGENT_ROUNDS && addTangents(); round++) {
            solved = solve();
        }
        readPoint();
        last = program.outline();
        Arrays.fill(looseness, 0);
        double[] y = program.multipliers();
        for (int c = 0; c < y.length; c++) {
            looseness[cuts.get(c).owner()] += Math.abs(y[c]);
        }
        boolean survives = check.deduce(circuit.cost(), solved ? 1 : 0, cuts, y);
        weighErrors();
        return survives;
    }

    @Nullable
    Basis basis() {
        return last;
    }

    long work() {
        return work + program.work();
    }

    /** False if the cuts seem to have no solution. */
    private boolean solve() {
        return program.solve(Double.POSITIVE_INFINITY, STEPS_A_COLUMN * (nodes.length + 1))
                != DualSimplex.Ending.INFEASIBLE;
    }

    private void readPoint() {
        point = program.point();
        Vectors.combine(point, 1, origin, point);
    }

    /** After {@link #boundCost}: bounds a variable from both sides in the same way. */
    boolean boundVariable(int j) {
        for (int sign = -1; sign <= 1; sign += 2) {
            Interval range = known.value(j);
            if (point[j] != (sign > 0 ? range.lo() : range.hi())) {
                aimAt(j, sign);
                if (!check.deduce(j, solve() ? sign : 0, cuts, program.multipliers())) {
                    return false;
                }
            }
        }
        return true;
    }

    private void build() {
        Interval[] box = new Interval[nodes.length];
        Arrays.setAll(box, k -> known.value(nodes[k]));
        Bounds moves = Bounds.none(box.length);
        for (int k = 0; k < box.length; k++) {
            origin[k] = box[k].centre();
            double magnitude = Math.max(1, Math.abs(origin[k]));
            sizes[k] = box[k].isBounded() ? Math.max(box[k].width(), LEAST_WIDTH * magnitude) : magnitude;
            moves.narrow(k, box[k].lo() - origin[k], box[k].hi() - origin[k]);
        }
        work += program.work();
        program = new DualSimplex(sizes);
        program.setBounds(moves.lower(), moves.upper());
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
        if (last != null && Arrays.stream(box).allMatch(Interval::isBounded)) {
            program.imitate(last);
        }
    }

    private void add(Cut cut) {
        if (cut.isUsable()) {
            double[] form = new double[nodes.length + 1];
            columns.addForm(cut.head(), 1, form);
            columns.addForm(cut.a(), -cut.slopeA(), form);
            columns.addForm(cut.b(), -cut.slopeB(), form);
            cuts.add(cut);
            double shift = form[nodes.length] + Vectors.dot(origin, form);
            program.add(Row.of(
                    form, nodes.length, cut.range().lo() - shift, cut.range().hi() - shift));
        }
    }

    private void aimAt(int node, double sign) {
        double[] form = new double[nodes.length + 1];
        columns.addForm(node, sign, form);
        double largest = 0;
        for (int k = 0; k < nodes.length; k++) {
            largest = Math.max(largest, Math.abs(form[k]) * sizes[k]);
        }
        for (int k = 0; k < nodes.length; k++) {
            Interval range = known.value(nodes[k]);
            int open = (Double.isInfinite(range.lo()) ? 1 : 0) - (Double.isInfinite(range.hi()) ? 1 : 0);
            form[k] += open * TILT * largest / sizes[k];
        }
        program.setCost(form);
    }

    private boolean addTangents() {
        readPoint();
        int before = cuts.size();
        for (int k = graph.variables(); k < nodes.length; k++) {
            if (envelopes.isContinuous(nodes[k]) && error(k) > CLOSE * Math.max(1, Math.abs(point[k]))) {
                envelopes.touch(nodes[k], operandAtPoint(nodes[k], 0), operandAtPoint(nodes[k], 1));
            }
        }
        return cuts.size() > before;
    }

    private void weighErrors() {
        double[] multipliers = looseness.clone();
        Arrays.fill(looseness, 0);
        for (int k = graph.variables(); k < nodes.length; k++) {
            int v = nodes[k];
            looseness[v] =
                    error(k) * (multipliers[v] + Math.abs(check.reducedCost(v).centre()) + LEAST_WEIGHT);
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
