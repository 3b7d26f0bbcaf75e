package org.jalsolve.search.elastic;

import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Domains;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Solution;

/**
 * A model in which slacks take up the violations. A row c becomes c + s − t with s, t ≥ 0, and a bound of a variable
 * becomes such a row. Under squares one free slack serves both sides. The model's own variables and rows come first.
 */
final class Elastic {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** What a row of this model holds: a row of the user's, one side of it if its bounds cross, or a bound of a variable. */
    private record Side(boolean isRow, int index, double lower, double upper, double weight) {}

    private record Slack(int row, double sign, double weight) {}

    private final Formulation user;
    private final Problem whole;
    private final Metric metric;
    private final boolean squares;
    private final List<Side> sides = new ArrayList<>();
    private final List<Slack> slacks = new ArrayList<>();
    private final Bounds variables;
    private final Bounds rows;

    /** The model must have expressions, and no bound whose weight is 0. */
    Elastic(Formulation user, Metric metric, Weights weights, boolean squares) {
        this.user = user;
        this.metric = metric;
        this.squares = squares;
        whole = user.problem();
        Bounds own = whole.rows();
        IntPredicate crosses = i -> own.lower()[i] > own.upper()[i] && weights.rows()[i] > 0;
        for (int i = 0; i < whole.m(); i++) {
            sides.add(
                    new Side(true, i, own.lower()[i], crosses.test(i) ? INFINITY : own.upper()[i], weights.rows()[i]));
        }
        IntStream.range(0, whole.m())
                .filter(crosses)
                .forEach(i -> addSide(new Side(true, i, -INFINITY, own.upper()[i], weights.rows()[i])));

        // Where the model is undefined anyway, a bound of 0 costs nothing and keeps the steps inside.
        Bounds kept = weights.strictPartOf(user).problem().variables();
        boolean[] isNonnegative = Domains.nonnegative(user.functions().orElseThrow());
        for (int j = 0; j < whole.n(); j++) {
            double lower = whole.variables().lower()[j];
            if (isNonnegative[j] && lower >= 0 && kept.upper()[j] >= 0) {
                kept.narrow(j, 0, INFINITY);
            }
            addSide(new Side(false, j, lower > kept.lower()[j] ? lower : -INFINITY, INFINITY, weights.lower()[j]));
            addSide(new Side(false, j, -INFINITY, whole.variables().upper()[j], weights.upper()[j]));
        }

        rows = Bounds.none(sides.size());
        for (int i = 0; i < sides.size(); i++) {
            rows.narrow(i, sides.get(i).lower(), sides.get(i).upper());
            addSlacks(i, sides.get(i).weight());
        }
        variables = kept.padded(whole.n() + slacks.size());
        Arrays.fill(variables.lower(), whole.n(), variables.size(), squares ? -INFINITY : 0);
    }

    private void addSide(Side side) {
        if (side.weight() > 0 && (side.lower() > -INFINITY || side.upper() < INFINITY)) {
            sides.add(side);
        }
    }

    private void addSlacks(int i, double weight) {
        if (weight < 0 || rows.isFree(i)) {
            return;
        }
        if (squares || rows.lower()[i] > -INFINITY) {
            slacks.add(new Slack(i, 1, weight));
        }
        if (!squares && rows.upper()[i] < INFINITY) {
            slacks.add(new Slack(i, -1, weight));
        }
    }

    /** The model of the least penalty, which starts at this point of the user's. */
    Formulation ofLeastPenalty(double[] x) {
        Problem.Goal goal = slacks.isEmpty() ? Problem.Goal.SATISFY : Problem.Goal.MINIMISE;
        return model(functions(false), goal, rows, withSlacks(x));
    }

    /** The model of the user's objective, with one more row that holds the penalty at this value. */
    Formulation ofObjective(double penalty, double[] x) {
        Bounds limited = rows.padded(rows.size() + 1);
        limited.narrow(rows.size(), -INFINITY, penalty);
        return model(functions(true), whole.goal(), limited, withSlacks(x));
    }

    private Formulation model(Functions functions, Problem.Goal goal, Bounds onRows, double[] start) {
        Scaling given = whole.scaling();
        Problem problem = new Problem(
                new Tape(functions),
                goal,
                variables,
                onRows,
                Start.at(start, onRows.size()),
                new Scaling(
                        onRows.size() == rows.size() ? 1 : given.objective(),
                        Vectors.padded(given.variables(), variables.size(), 1),
                        Vectors.padded(given.rows(), onRows.size(), 1)),
                names());
        int[] complements = Arrays.copyOf(user.complements(), onRows.size());
        Arrays.fill(complements, whole.m(), complements.length, -1);
        return new Formulation(problem, Optional.of(functions), complements, user.discrete());
    }

    /** The rows, the penalty, and then the user's objective if that is wanted. */
    private Functions functions(boolean withObjective) {
        Functions old = user.functions().orElseThrow();
        Graph graph = new Graph(variables.size(), old.graph().size());
        int[] image = Graph.rewrite(old.graph(), (v, images) -> graph.copy(old.graph(), v, images));
        LinearRows linear = new LinearRows(variables.size());
        IntList roots = new IntList();
        int zero = graph.constant(0);
        for (int i = 0, k = 0; i < rows.size(); i++) {
            boolean isRow = sides.get(i).isRow();
            int index = sides.get(i).index();
            if (isRow) {
                linear.addRow(old, index);
            } else {
                linear.add(index, 1);
            }
            for (; k < slacks.size() && slacks.get(k).row() == i; k++) {
                linear.add(whole.n() + k, slacks.get(k).sign());
            }
            roots.add(isRow ? image[old.roots()[index]] : zero);
            linear.endRow();
        }
        roots.add(penalty(graph, linear));
        linear.endRow();
        if (withObjective) {
            linear.addRow(old, whole.m());
            roots.add(image[old.roots()[whole.m()]]);
            linear.endRow();
        }
        return old.with(graph, roots.toArray(), linear.pattern(), linear.coefficients());
    }

    private int penalty(Graph graph, LinearRows linear) {
        int sum = graph.constant(0);
        for (int k = 0; k < slacks.size(); k++) {
            if (squares) {
                int square = graph.add(Operator.SQUARE, whole.n() + k);
                sum = graph.add(
                        Operator.ADD,
                        sum,
                        graph.add(
                                Operator.MULTIPLY, graph.constant(slacks.get(k).weight()), square));
            } else {
                linear.add(whole.n() + k, slacks.get(k).weight());
            }
        }
        return sum;
    }

    /** The point with slacks that make up for its violations. */
    private double[] withSlacks(double[] x) {
        double[] values = Solution.evaluatedAsGiven(whole, x).rows();
        double[] point = Arrays.copyOf(x, variables.size());
        for (int k = 0; k < slacks.size(); k++) {
            int i = slacks.get(k).row();
            Side side = sides.get(i);
            double value = (side.isRow() ? values : x)[side.index()];
            double missing = Double.isFinite(value) ? slacks.get(k).sign() * (rows.nearest(i, value) - value) : 0;
            point[whole.n() + k] = squares ? missing : max(0, missing);
        }
        return point;
    }

    /** The user's units, with each slack in that of its row. */
    Metric metricOf(Formulation model) {
        double[] sizes = new double[model.problem().m()];
        for (int i = 0; i < sides.size(); i++) {
            sizes[i] = (sides.get(i).isRow() ? metric.rows() : metric.variables())
                    [sides.get(i).index()];
        }
        double[] units = Arrays.copyOf(metric.variables(), variables.size());
        double penalty = 0;
        for (int k = 0; k < slacks.size(); k++) {
            double unit = sizes[slacks.get(k).row()];
            units[whole.n() + k] = unit;
            penalty = max(penalty, slacks.get(k).weight() * (squares ? unit * unit : unit));
        }
        double size = penalty > 0 ? penalty : 1;
        if (sizes.length == rows.size()) {
            return new Metric(size, units, sizes, metric.hasUnits());
        }
        sizes[rows.size()] = size;
        return new Metric(metric.objective(), units, sizes, metric.hasUnits());
    }

    private Names names() {
        List<String> ofRows = new ArrayList<>();
        for (Side side : sides) {
            ofRows.add(
                    side.isRow()
                            ? whole.names().row(side.index())
                            : (side.upper() == INFINITY ? "the lower bound of " : "the upper bound of ")
                                    + whole.names().variable(side.index()));
        }
        List<String> ofVariables = new ArrayList<>();
        IntStream.range(0, whole.n()).mapToObj(whole.names()::variable).forEach(ofVariables::add);
        slacks.forEach(slack -> ofVariables.add("the change of " + ofRows.get(slack.row())));
        ofRows.add("the least penalty");
        return new Names(ofVariables, ofRows, whole.names().objective());
    }

    /** A solution without its slacks. The multiplier of a new row goes to the bound that the row stands for. */
    Solution back(Solution found) {
        double[] x = Arrays.copyOf(found.x(), whole.n());
        double[] y = Arrays.copyOf(found.y(), whole.m());
        double[] z = Arrays.copyOf(found.z(), whole.n());
        for (int i = whole.m(); i < sides.size(); i++) {
            if (sides.get(i).isRow()) {
                y[sides.get(i).index()] += found.y()[i];
            } else {
                z[sides.get(i).index()] -= found.y()[i];
            }
        }
        return new Solution(x, y, z, Solution.evaluatedAsGiven(whole, x).rows(), found.objective(), found.errors());
    }
}
