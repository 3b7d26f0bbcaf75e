package org.jalsolve.model.convexity;

import java.util.Map;
import java.util.Optional;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;

/** Tells whether a model minimises a convex function over a convex set. */
public final class Convexity {
    private final Functions functions;
    private final Problem problem;
    private final Circuit circuit;
    private final Graph graph;
    private final Shapes shapes;

    private Convexity(Functions functions, Problem problem, Bounds box) {
        this.functions = functions;
        this.problem = problem;
        circuit = new Circuit(
                functions, Interval.box(problem.rows()), problem.goal().sign());
        graph = circuit.graph();
        shapes = new Shapes(graph, circuit.enclose(Interval.box(box)));
    }

    /**
     * Bounds on the rows with which the model is convex within the box and has the same optima, if it finds any. They
     * are the model's own, but that a row which only defines a term of the objective keeps one side.
     *
     * @param discrete the variables that cannot move freely
     */
    public static Optional<Bounds> convexRows(Functions functions, Problem problem, Bounds box, int[] discrete) {
        Convexity model = new Convexity(functions, problem, box);
        Bounds rows = problem.rows().copy();
        double[] pressure = model.pressureOnRows(discrete);
        for (int i = 0; i < rows.size(); i++) {
            int row = model.circuit.row(i);
            if (model.shapes.of(row) != Curvature.AFFINE && rows.isEquality(i) && pressure[i] != 0) {
                (pressure[i] > 0 ? rows.lower() : rows.upper())[i] = -pressure[i] * Double.POSITIVE_INFINITY;
            }
            if ((Double.isFinite(rows.upper()[i]) && !model.isConvex(row, 1))
                    || (Double.isFinite(rows.lower()[i]) && !model.isConvex(row, -1))) {
                return Optional.empty();
            }
        }
        return model.isConvex(model.circuit.cost(), 1) ? Optional.of(rows) : Optional.empty();
    }

    /**
     * For each row, 1 or -1 if the objective drives it up or down without limit, through a variable that occurs linearly
     * in these two and nowhere else. Otherwise 0.
     */
    private double[] pressureOnRows(int[] discrete) {
        Pattern linear = functions.linear();
        double[] coefficients = functions.coefficients();
        int m = functions.m();
        boolean[] tied = functions.graph().neededFor(functions.roots());
        for (int j : discrete) {
            tied[j] = true;
        }
        int[] uses = new int[functions.n()];
        double[] cost = new double[functions.n()];
        for (int p = 0; p < linear.start()[m]; p++) {
            uses[linear.index()[p]] += coefficients[p] != 0 ? 1 : 0;
        }
        linear.addRow(m, coefficients, problem.goal().sign(), cost);
        double[] pressure = new double[m];
        for (int i = 0; i < m; i++) {
            for (int p = linear.start()[i]; p < linear.start()[i + 1]; p++) {
                int j = linear.index()[p];
                boolean isFree = Double.isInfinite(problem.variables().against(j, cost[j]));
                if (!tied[j] && uses[j] == 1 && isFree && cost[j] * coefficients[p] != 0) {
                    pressure[i] = -Math.signum(cost[j] * coefficients[p]);
                }
            }
        }
        return pressure;
    }

    /** Whether this multiple of the node is convex: term by term, but for the quadratic terms, which count as a whole. */
    private boolean isConvex(int node, double sign) {
        if (shapes.of(node).times(sign).isConvex()) {
            return true;
        }
        QuadraticForm form = new QuadraticForm();
        for (Map.Entry<Integer, Double> term : shapes.terms(node).entrySet()) {
            int v = term.getKey();
            double factor = sign * term.getValue();
            boolean fits = shapes.isQuadratic(v)
                    ? form.add(factor, shapes.slopes(graph.operand(v, 0)), shapes.slopes(graph.operand(v, 1)))
                    : shapes.of(v).times(factor).isConvex();
            if (!fits) {
                return false;
            }
        }
        return form.isConvex();
    }
}
