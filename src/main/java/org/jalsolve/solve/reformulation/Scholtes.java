package org.jalsolve.solve.reformulation;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;

/**
 * The smooth form of complementarity conditions by Scholtes (SIAM J. Optim. 11, 2001). Each paired row becomes
 * c(x) − s = 0 with a new variable s, and each finite bound b of its variable adds a row (x − b) s ≤ t. A relaxation fixes
 * the parameter t, and a branch also bounds x and s, so one engine serves both.
 */
public final class Scholtes extends Extension {
    private final Complementarities pairs;
    private final int t;

    public Scholtes(Formulation model) {
        super(model, model.functions().orElseThrow(), model.complementarities().size() + 1);
        pairs = model.complementarities();
        Graph source = model.functions().orElseThrow().graph();
        rewrite((v, image) -> graph.copy(source, v, image));
        t = addParameter();
        for (int k = 0; k < pairs.size(); k++) {
            int s = addVariable(
                    Double.isFinite(pairs.upper(k)) ? -INFINITY : 0,
                    Double.isFinite(pairs.lower(k)) ? INFINITY : 0,
                    pairs.row(k));
            equate(pairs.row(k), s);
            for (double bound : new double[] {pairs.lower(k), pairs.upper(k)}) {
                if (Double.isFinite(bound) && pairs.lower(k) < pairs.upper(k)) {
                    int distance = graph.add(Operator.SUBTRACT, pairs.variable(k), graph.constant(bound));
                    addRow(
                            graph.add(Operator.SUBTRACT, graph.add(Operator.MULTIPLY, distance, s), t),
                            -INFINITY,
                            0,
                            -1);
                }
            }
        }
    }

    /** The bounds of the relaxation in which no product may exceed this. */
    public Bounds relaxation(Bounds variables, double product) {
        return forward(variables).fixing(t, product);
    }

    /** The bounds that hold each pair to the given case. Its products are then 0, and have room to spare. */
    public Bounds branch(Bounds variables, Complementarities.Side[] sides) {
        Problem branch = pairs.branch(sides);
        Bounds bounds = relaxation(variables, 1);
        for (int k = 0; k < pairs.size(); k++) {
            int j = pairs.variable(k);
            bounds.narrow(j, branch.variables().lower()[j], branch.variables().upper()[j]);
            bounds.narrow(
                    slack(k), branch.rows().lower()[pairs.row(k)], branch.rows().upper()[pairs.row(k)]);
        }
        return bounds;
    }

    private int slack(int k) {
        return t + 1 + k;
    }

    /** Each s starts at the value of its row, and takes over that row's multiplier. */
    @Override
    protected void complete(Start start) {
        double[] c = new double[whole.m()];
        whole.evaluator().values(start.x(), c);
        boolean hasBoundMultipliers = Vectors.normInf(start.z()) > 0;
        for (int k = 0; k < pairs.size(); k++) {
            start.x()[slack(k)] = Double.isFinite(c[pairs.row(k)]) ? c[pairs.row(k)] : 0;
            start.z()[slack(k)] = hasBoundMultipliers ? -start.y()[pairs.row(k)] : 0;
        }
    }
}
