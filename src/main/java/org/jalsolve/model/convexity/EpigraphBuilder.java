package org.jalsolve.model.convexity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Cut;
import org.jalsolve.model.interval.Envelopes;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;

/** Takes the rows of a model apart into an {@link Epigraph}. */
final class EpigraphBuilder {
    /** A linear form of more variables gets a column, which keeps its tangents short. */
    private static final int LONGEST_FORM = 3;

    /**
     * The convex function that a column stands for: the sign times a node, or without a node the square of the form.
     *
     * @param form the column of the form that stands for the node's operand, or -1
     */
    private record Term(int column, int node, double sign, int form) {}

    /** A row in the columns. */
    private static final class Sum {
        final Map<Integer, Double> slopes = new TreeMap<>();
        final Interval range;
        double constant;

        Sum(Interval range) {
            this.range = range;
        }
    }

    private final Functions functions;
    private final Interval[] rows;
    private final Circuit circuit;
    private final Graph graph;
    private final Shapes shapes;
    private final Propagator known;
    private final boolean isDefined;
    private final List<Sum> sums = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();

    /** The range of each column. */
    private final List<Interval> ranges;

    private final Map<Integer, Integer> definitions = new HashMap<>();
    private final Map<Integer, Integer> columnOfNode = new HashMap<>();

    /** The nodes whose column must not stray to either side. */
    private final boolean[] isHeld;

    EpigraphBuilder(Functions functions, Problem problem, Bounds box) {
        this.functions = functions;
        rows = Interval.box(problem.rows());
        circuit = new Circuit(functions, rows, problem.goal().sign());
        graph = circuit.graph();
        shapes = new Shapes(graph, circuit.enclose(Interval.box(box)));
        Propagator narrowed = new Propagator(circuit, rows);
        boolean hasPoint = narrowed.start(Interval.box(box), Double.POSITIVE_INFINITY);
        // A contradiction here has had no slack, and is left for the linear program to prove.
        known = hasPoint ? narrowed : new Propagator(circuit, Interval.box(Bounds.none(rows.length)));
        isDefined = hasPoint || known.start(Interval.box(box), Double.POSITIVE_INFINITY);
        ranges = new ArrayList<>(List.of(Interval.box(box)));
        isHeld = new boolean[graph.size()];
    }

    Optional<Epigraph> epigraph() {
        Arrays.stream(rows).map(Sum::new).forEach(sums::add);
        Sum cost = new Sum(Interval.ALL);
        boolean fits = isDefined && takeApart(circuit.cost(), 1, cost);
        for (int i = 0; i < rows.length && fits; i++) {
            int sign = (Double.isFinite(rows[i].hi()) ? 1 : 0) - (Double.isFinite(rows[i].lo()) ? 1 : 0);
            fits = takeApart(circuit.row(i), sign, sums.get(i));
        }
        if (!fits) {
            return Optional.empty();
        }
        Envelopes envelopes = new Envelopes(graph, known, this::addEnvelope);
        for (int v = graph.size() - 1; v >= 0; v--) {
            if (isHeld[v]) {
                envelopes.surround(v);
            }
        }
        Bounds sides = boundsOf(sums.stream().map(sum -> sum.range).toList());
        sums.add(cost);
        return Optional.of(new Epigraph(
                linearFunctions(),
                boundsOf(ranges),
                sides,
                termFunctions(),
                terms.stream().mapToInt(Term::column).toArray(),
                IntStream.range(0, ranges.size())
                        .map(j -> definitions.getOrDefault(j, -1))
                        .toArray()));
    }

    private static Bounds boundsOf(List<Interval> ranges) {
        return new Bounds(
                ranges.stream().mapToDouble(Interval::lo).toArray(),
                ranges.stream().mapToDouble(Interval::hi).toArray());
    }

    /**
     * Products that are convex only together become a sum of squares. False if that fails.
     *
     * @param sign 1 if the row has only an upper side, -1 if only a lower one, and otherwise 0
     */
    private boolean takeApart(int node, int sign, Sum sum) {
        Map<Integer, Double> parts = shapes.terms(node);
        Map<Integer, Double> products = new TreeMap<>(parts);
        products.keySet().removeIf(v -> !shapes.isQuadratic(v));
        QuadraticForm quadratic = new QuadraticForm();
        boolean isWhole = sign != 0
                && !products.entrySet().stream().allMatch(part -> isConvex(part.getKey(), sign * part.getValue()))
                && products.entrySet().stream()
                        .allMatch(part -> quadratic.add(
                                sign * part.getValue(),
                                shapes.slopes(graph.operand(part.getKey(), 0)),
                                shapes.slopes(graph.operand(part.getKey(), 1))))
                && quadratic.isConvex();
        parts.forEach((v, factor) -> {
            if (isWhole && products.containsKey(v)) {
                int a = graph.operand(v, 0);
                int b = graph.operand(v, 1);
                addHeld(a, factor * shapes.constantOf(b), sum);
                addHeld(b, factor * shapes.constantOf(a), sum);
                sum.constant -= factor * shapes.constantOf(a) * shapes.constantOf(b);
            } else {
                addPart(v, factor, sign == 0 || !isConvex(v, sign * factor), sum);
            }
        });
        Optional<List<QuadraticForm.Square>> squares = isWhole ? quadratic.squares() : Optional.of(List.of());
        for (QuadraticForm.Square square : squares.orElse(List.of())) {
            int form = columnOfForm(square.form());
            sum.slopes.put(ranges.size(), sign * square.factor());
            terms.add(new Term(ranges.size(), -1, 1, form));
            ranges.add(ranges.get(form).square());
        }
        return squares.isPresent();
    }

    private boolean isConvex(int v, double factor) {
        return shapes.of(v).times(factor) == Curvature.CONVEX;
    }

    private void addHeld(int node, double factor, Sum sum) {
        if (factor != 0) {
            shapes.terms(node).forEach((v, own) -> addPart(v, factor * own, true, sum));
        }
    }

    /** Adds a multiple of a variable, a constant or a nonlinear node. */
    private void addPart(int v, double factor, boolean holds, Sum sum) {
        if (graph.isConstant(v)) {
            sum.constant += factor * graph.value(v);
        } else if (v < graph.variables()) {
            sum.slopes.merge(v, factor, Double::sum);
        } else {
            isHeld[v] |= holds;
            sum.slopes.merge(columnOfNode.computeIfAbsent(v, this::newColumn), signOf(v) * factor, Double::sum);
        }
    }

    /** The column of a concave node stands for its negative. */
    private double signOf(int v) {
        return shapes.of(v) == Curvature.CONCAVE ? -1 : 1;
    }

    private int newColumn(int v) {
        if (isConvex(v, signOf(v))) {
            int a = graph.operand(v, 0);
            boolean hasForm = (graph.operator(v).arity() == 1 || graph.isConstant(graph.operand(v, 1)))
                    && shapes.isLinearInVariables(a)
                    && shapes.slopes(a).size() > LONGEST_FORM;
            int form = hasForm ? columnOfForm(shapes.slopes(a)) : -1;
            terms.add(new Term(ranges.size(), v, signOf(v), form));
        }
        ranges.add(known.value(v).times(signOf(v)));
        return ranges.size() - 1;
    }

    private int columnOfForm(Map<Integer, Double> slopes) {
        Sum definition = new Sum(Interval.ZERO);
        definition.slopes.putAll(slopes);
        definition.slopes.put(ranges.size(), -1.0);
        definitions.put(ranges.size(), sums.size());
        sums.add(definition);
        ranges.add(slopes.entrySet().stream()
                .map(term -> ranges.get(term.getKey()).times(term.getValue()))
                .reduce(Interval.ZERO, Interval::plus));
        return ranges.size() - 1;
    }

    private void addEnvelope(Cut cut) {
        if (cut.isUsable()) {
            Sum sum = new Sum(cut.range());
            addHeld(cut.head(), 1, sum);
            addHeld(cut.a(), -cut.slopeA(), sum);
            addHeld(cut.b(), -cut.slopeB(), sum);
            sums.add(sum);
        }
    }

    private Functions linearFunctions() {
        Graph constants = new Graph(ranges.size(), sums.size());
        LinearRows linear = new LinearRows(ranges.size());
        int[] roots = new int[sums.size()];
        for (int i = 0; i < roots.length; i++) {
            sums.get(i).slopes.forEach(linear::add);
            linear.endRow();
            roots[i] = constants.constant(sums.get(i).constant);
        }
        return functions.with(constants, roots, linear.pattern(), linear.coefficients());
    }

    private Functions termFunctions() {
        Graph own = new Graph(ranges.size(), graph.size());
        boolean[] needed = graph.neededFor(terms.stream()
                .filter(term -> term.form() < 0)
                .mapToInt(Term::node)
                .toArray());
        int[] image = Graph.rewrite(graph, (v, images) -> needed[v] ? own.copy(graph, v, images) : 0);
        int[] roots = new int[terms.size() + 1];
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            int v = term.node();
            if (term.form() < 0) {
                roots[k] = image[v];
            } else if (v < 0) {
                roots[k] = own.add(Operator.SQUARE, term.form());
            } else {
                int operand = own.add(Operator.ADD, term.form(), own.constant(shapes.constantOf(graph.operand(v, 0))));
                int second = graph.operator(v).arity() == 1 ? operand : own.constant(graph.value(graph.operand(v, 1)));
                roots[k] = own.add(graph.operator(v), operand, second);
            }
            roots[k] = term.sign() > 0 ? roots[k] : own.add(Operator.NEGATE, roots[k]);
        }
        roots[terms.size()] = own.constant(0);
        return functions.with(own, roots, Pattern.empty(roots.length, ranges.size()), new double[0]);
    }
}
