package org.jalsolve.solve.reformulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Affine;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A reformulation that rewrites the expressions, and adds variables and rows behind the old ones. A parameter, such as a
 * smoothing, is one more variable, which the bounds of each solve fix. So it changes with no new tape or ordering.
 */
public abstract class Extension implements Reformulation {
    /** A new variable, and the row that tells its size or -1. */
    private record Variable(double lower, double upper, int definingRow) {}

    /** A new row, and the variable that it complements or -1. */
    private record Row(int node, double lower, double upper, int complement) {}

    protected static final double INFINITY = Double.POSITIVE_INFINITY;

    protected final Graph graph;
    protected final Problem whole;

    private final Formulation base;
    private final Functions functions;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> newRows = new ArrayList<>();

    /** For each old row, the new variable that it is to equal, or -1. */
    private final int[] slacks;

    private int[] image = new int[0];
    private @Nullable Formulation extended;

    /** @param added how many variables will be added */
    protected Extension(Formulation base, Functions functions, int added) {
        this.base = base;
        this.functions = functions;
        whole = base.problem();
        graph = new Graph(whole.n() + added, functions.graph().size() + 2 * added);
        slacks = Vectors.filled(whole.m(), -1);
    }

    /** Sets the entries of the new variables, in a start whose old ones are given. */
    protected abstract void complete(Start start);

    /** Writes the old expressions into the new graph. */
    protected final void rewrite(Graph.Rule rule) {
        image = Graph.rewrite(functions.graph(), rule);
    }

    protected final int addVariable(double lower, double upper, int definingRow) {
        variables.add(new Variable(lower, upper, definingRow));
        return whole.n() + variables.size() - 1;
    }

    protected final int addParameter() {
        return addVariable(0, INFINITY, -1);
    }

    protected final int nextRow() {
        return whole.m() + newRows.size();
    }

    protected final void addRow(int node, double lower, double upper, int complement) {
        newRows.add(new Row(node, lower, upper, complement));
    }

    /** Turns an old row c into c − slack = 0. */
    protected final void equate(int row, int slack) {
        slacks[row] = slack;
    }

    @Override
    public final Formulation model() {
        if (extended == null) {
            int m = nextRow();
            Bounds rows = whole.rows().padded(m);
            int[] complements = Arrays.copyOf(base.complements(), m);
            for (int i = 0; i < m; i++) {
                if (i >= whole.m()) {
                    Row row = newRows.get(i - whole.m());
                    rows.narrow(i, row.lower(), row.upper());
                    complements[i] = row.complement();
                } else if (slacks[i] >= 0) {
                    rows.narrow(i, 0, 0);
                }
            }
            Functions rewritten = functions();
            Scaling given = whole.scaling();
            Problem problem = new Problem(
                    new Tape(rewritten),
                    whole.goal(),
                    forward(whole.variables()),
                    rows,
                    forward(whole.start()),
                    new Scaling(
                            given.objective(),
                            Vectors.padded(given.variables(), graph.variables(), 1),
                            Vectors.padded(given.rows(), m, 1)),
                    whole.names());
            extended = new Formulation(problem, Optional.of(rewritten), complements);
        }
        return extended;
    }

    /** The old rows, the new ones and the objective, with those that are now linear written as such. */
    private Functions functions() {
        int[] roots = new int[nextRow() + 1];
        boolean[] affine = Affine.nodes(graph);

        LinearRows linear = new LinearRows(graph.variables());
        for (int r = 0; r < roots.length; r++) {
            int i = r < whole.m() ? r : r == nextRow() ? whole.m() : -1;
            if (i >= 0) {
                linear.addRow(functions, i);
            }
            if (r < whole.m() && slacks[r] >= 0) {
                linear.add(slacks[r], -1);
            }
            int node =
                    i < 0 ? newRows.get(r - whole.m()).node() : image[functions.roots()[i]];
            roots[r] = affine[node] ? graph.constant(Affine.expand(graph, node, linear)) : node;
            linear.endRow();
        }
        return functions.with(graph, roots, linear.pattern(), linear.coefficients());
    }

    @Override
    public final Metric forward(Metric metric) {
        return metric.extendedTo(
                model().problem(),
                variables.stream().mapToInt(Variable::definingRow).toArray());
    }

    @Override
    public final Bounds forward(Bounds given) {
        Bounds bounds = given.padded(graph.variables());
        for (int k = 0; k < variables.size(); k++) {
            bounds.narrow(
                    whole.n() + k, variables.get(k).lower(), variables.get(k).upper());
        }
        return bounds;
    }

    @Override
    public final Start forward(Start given) {
        int n = graph.variables();
        Start start = new Start(
                Arrays.copyOf(whole.variables().projected(given.x()), n),
                Arrays.copyOf(given.y(), nextRow()),
                Arrays.copyOf(given.z(), n));
        complete(start);
        return start;
    }

    @Override
    public final double[] back(double[] x) {
        return Arrays.copyOf(x, whole.n());
    }

    @Override
    public final Solution back(Solution found, Bounds variables, boolean withObjective) {
        Solution at = Solution.evaluated(whole, back(found.x()));
        return new Solution(
                at.x(),
                Arrays.copyOf(found.y(), whole.m()),
                back(found.z()),
                at.rows(),
                at.objective(),
                found.errors());
    }
}
