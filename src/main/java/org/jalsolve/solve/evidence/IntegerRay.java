package org.jalsolve.solve.evidence;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;

/**
 * Follows a ray from an integer point in ever longer strides. The integers take whole multiples of their steps and stay
 * there, while the other variables are projected back onto the rows.
 */
public record IntegerRay(Formulation model, Metric metric) {
    /** The first strides take every multiple, and later ones skip so as to favour no period. */
    private static final double GROWTH = 1.37;

    public boolean escapes(double[] origin, double[] steps) {
        Problem problem = model.problem();
        Discrete discrete = model.discrete();
        boolean moves = false;
        for (int j : discrete.integers()) {
            if (Discrete.fraction(steps[j]) != 0
                    || (steps[j] != 0 && Double.isFinite(problem.variables().against(j, -steps[j])))) {
                return false;
            }
            moves |= steps[j] != 0;
        }
        Interval[] curves = curves();
        Optional<Circuit> circuit = model.functions().map(functions -> new Circuit(functions, curves, 0));
        double[] last = origin;
        double lastCost = Double.POSITIVE_INFINITY;
        int free = 0;
        for (double multiple = 1; moves && free < Pursuit.FREE_STRIDES; multiple = Math.ceil(GROWTH * multiple)) {
            double[] x = new double[origin.length];
            Vectors.combine(origin, multiple, steps, x);
            Bounds fixed = discrete.fixedAt(x, problem.variables());
            x = fixed.projected(x);
            Projection projection = new Projection(problem.within(fixed));
            boolean overflows = projection.evaluate(x) < Pursuit.OVERFLOWING_COST;
            double cost = overflows ? Pursuit.OVERFLOWING_COST : projection.project(x);
            boolean holds = (overflows ? projection.rowsHoldPlainly() : !Double.isNaN(cost))
                    && (circuit.isEmpty() || hold(circuit.get(), curves, x));
            if (!holds || fixed.firstEmpty() >= 0) {
                return false;
            }
            if (multiple > Pursuit.BEYOND_BOUNDS) {
                boolean goesOn = overflows
                        || (cost < 0
                                && Pursuit.falls(lastCost, cost, metric)
                                && lastCost - cost > Pursuit.NEGLIGIBLE * projection.costTerms(x)
                                && !projection.hasRowAhead(last, x));
                if (!goesOn) {
                    return false;
                }
                free++;
            }
            last = x;
            lastCost = cost;
        }
        return moves;
    }

    /** The nonlinear rows in integers alone, and no bounds on the others. */
    private Interval[] curves() {
        Problem problem = model.problem();
        Pattern rows = problem.evaluator().jacobianPattern();
        Bounds fixed = model.discrete().fixedAt(problem.start().x(), problem.variables());
        Interval[] ranges = RowSlack.usual(problem.m()).ranges(problem.rows());
        for (int i = 0; i < ranges.length; i++) {
            boolean isCurve = !model.isLinear(i) && rows.columnsOf(i).allMatch(fixed::isEquality);
            ranges[i] = isCurve ? ranges[i] : Interval.ALL;
        }
        return ranges;
    }

    /** The terms of such a row can dwarf its violation, so it must hold in interval arithmetic. */
    private static boolean hold(Circuit circuit, Interval[] ranges, double[] x) {
        Interval[] values = circuit.enclose(Interval.box(new Bounds(x, x)));
        return IntStream.range(0, ranges.length).allMatch(i -> ranges[i].contains(values[circuit.row(i)]));
    }
}
