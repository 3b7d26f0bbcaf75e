package org.jalsolve.search.outer;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.convexity.Epigraph;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.propagation.Implication;
import org.jalsolve.model.propagation.LinearPart;
import org.jalsolve.model.propagation.Probing;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.judge.Bound;

/**
 * The linear part of an epigraph, after probing.
 *
 * @param cost its slopes, and last its constant
 * @param refutation reaches the cutoff if probing has left no point
 */
record LinearModel(
        List<Row> rows,
        double[] cost,
        Bounds box,
        boolean[] integer,
        List<Implication> implications,
        Bound refutation) {
    /** Probing runs again once the terms that a binary switches off have their rows, which lowers the big M beside them. */
    static LinearModel of(Epigraph epigraph, Discrete discrete, RowSlack given, double cutoff) {
        Bounds box = epigraph.columns().copy();
        Formulation model = Formulation.of(
                        epigraph.linear(),
                        Problem.Goal.MINIMISE,
                        epigraph.columns(),
                        epigraph.rows(),
                        new double[box.size()])
                .with(discrete);
        Probing probing = new Probing(model, given.padded(model.problem().m()));
        Bound refutation = Bound.byProbing(probing, box, cutoff);
        List<Row> switches = refutation.reaches(cutoff)
                ? List.of()
                : new Tangents(epigraph, discrete, box, probing.implications()).switchingRows();
        if (!switches.isEmpty()) {
            model = withRows(probing.tightenedModel(), switches, box);
            probing = new Probing(model, given.padded(model.problem().m()));
            refutation = Bound.byProbing(probing, box, cutoff);
        }
        box = refutation.reaches(cutoff) ? epigraph.columns() : box;
        LinearPart linear = LinearPart.of(probing.tightenedModel());
        double[] cost = new double[box.size() + 1];
        linear.rows().addRow(linear.cost(), linear.coefficients(), 1, cost);
        cost[box.size()] = linear.costConstant();
        return new LinearModel(
                rowsOf(linear, epigraph.rows().size(), given.padded(linear.cost()), box),
                cost,
                box,
                discrete.integrality(box.size()),
                probing.implications(),
                refutation);
    }

    private static Formulation withRows(Formulation model, List<Row> more, Bounds box) {
        Functions given = model.functions().orElseThrow();
        int m = given.m();
        Bounds sides = model.problem().rows().padded(m + more.size());
        LinearRows terms = new LinearRows(given.n());
        int[] roots = Vectors.filled(sides.size() + 1, given.graph().constant(0));
        for (int i = 0; i < roots.length; i++) {
            if (i < m || i == sides.size()) {
                terms.addRow(given, min(i, m));
                roots[i] = given.roots()[min(i, m)];
            } else {
                Row row = more.get(i - m);
                for (int p = 0; p < row.index().length; p++) {
                    terms.add(row.index()[p], row.value()[p]);
                }
                sides.narrow(i, row.lower(), row.upper());
            }
            terms.endRow();
        }
        Functions functions = given.with(given.graph(), roots, terms.pattern(), terms.coefficients());
        return Formulation.of(functions, Problem.Goal.MINIMISE, box.copy(), sides, new double[box.size()])
                .with(model.discrete());
    }

    /** The first so many rows, without those that the box keeps by itself. */
    private static List<Row> rowsOf(LinearPart linear, int count, RowSlack slack, Bounds box) {
        List<Row> rows = new ArrayList<>();

        for (int i = 0; i < count; i++) {
            double lower = linear.sides().lower()[i];
            double upper = linear.sides().upper()[i];
            if (linear.extreme(i, -1, box) < lower || linear.extreme(i, 1, box) > upper) {
                rows.add(Row.of(
                        linear.rows(),
                        linear.coefficients(),
                        i,
                        lower,
                        upper,
                        max(slack.at(i, lower), slack.at(i, upper))));
            }
        }
        return rows;
    }
}
