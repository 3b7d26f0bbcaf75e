package org.jalsolve.model.propagation;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Pattern;

/**
 * Tries both values of each binary. What both imply holds always, a value that is impossible is ruled out, and a
 * coefficient that is larger than the other variables need is lowered. No integer point is gained or lost.
 */
public final class Probing {
    /** In entries of linear rows, and bounds copied. */
    private static final long MOST_WORK = 20_000_000;

    /** A coefficient changes only by more than this share of itself. */
    private static final double USEFUL = 1e-4;

    /** The room that is taken away stays short by this share of the terms. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_IMPLICATIONS = 100_000;

    private final Formulation model;
    private final RowSlack slack;
    private final LinearPart linear;
    private final Propagation propagation;
    private final double[] coefficients;
    private final Bounds sides;
    private final List<Implication> implications = new ArrayList<>();
    private boolean tightened;

    public Probing(Formulation model, RowSlack slack) {
        this.model = model;
        this.slack = slack;
        propagation = new Propagation(model, slack, Propagation.Intervals.IF_CHEAP);
        linear = propagation.part;
        coefficients = linear.coefficients().clone();
        sides = linear.sides().copy();
    }

    /** Narrows the box, and returns false if it holds no integer point that costs at most the cutoff. */
    public boolean run(Bounds box, double cutoff) {
        if (model.problem().rows().firstEmpty() >= 0
                || !propagation.hasLatticePoint(box)
                || !propagation.narrowThoroughly(box, cutoff)) {
            return false;
        }
        tightened = propagation.divisibility.roundInwards(sides);
        long copied = 0;
        for (int j : model.discrete().integers()) {
            if (box.lower()[j] == 0 && box.upper()[j] == 1 && propagation.work() + copied < MOST_WORK) {
                copied += box.size();
                if (!probe(j, box)) {
                    return false;
                }
            }
        }
        return propagation.narrowThoroughly(box, cutoff);
    }

    /** Those that say more than the box did when their binary was tried. */
    public List<Implication> implications() {
        return implications;
    }

    private boolean probe(int j, Bounds box) {
        Bounds[] sidesOf = {box.copy(), box.copy()};
        for (int value = 0; value <= 1; value++) {
            if (!propagation.fix(sidesOf[value], j, value, Double.POSITIVE_INFINITY)) {
                return propagation.fix(box, j, 1 - value, Double.POSITIVE_INFINITY);
            }
        }
        for (int k = 0; k < box.size(); k++) {
            box.narrow(
                    k,
                    min(sidesOf[0].lower()[k], sidesOf[1].lower()[k]),
                    max(sidesOf[0].upper()[k], sidesOf[1].upper()[k]));
            boolean differs = sidesOf[0].lower()[k] != sidesOf[1].lower()[k]
                    || sidesOf[0].upper()[k] != sidesOf[1].upper()[k];
            if (differs && k != j && implications.size() < MOST_IMPLICATIONS) {
                implications.add(new Implication(
                        j,
                        k,
                        sidesOf[0].lower()[k],
                        sidesOf[0].upper()[k],
                        sidesOf[1].lower()[k],
                        sidesOf[1].upper()[k]));
            }
        }
        Pattern columns = linear.columns();
        for (int q = columns.start()[j]; q < columns.start()[j + 1]; q++) {
            int i = columns.index()[q];
            if (linear.isLinear()[i] && Double.isFinite(sides.lower()[i]) != Double.isFinite(sides.upper()[i])) {
                tighten(i, linear.places()[q], sidesOf);
            }
        }
        return true;
    }

    /** Takes away the room that the row has for certain when the binary at place p has its easier value. */
    private void tighten(int i, int p, Bounds[] sidesOf) {
        double sign = Double.isFinite(sides.upper()[i]) ? 1 : -1;
        double[] side = sign > 0 ? sides.upper() : sides.lower();
        int easier = sign * coefficients[p] > 0 ? 0 : 1;
        double spare = sign * side[i] - ROUNDING * (abs(side[i]) + abs(coefficients[p]));
        for (int q = linear.rows().start()[i]; q < linear.rows().start()[i + 1]; q++) {
            double a = sign * coefficients[q];
            double most = a == 0 ? 0 : a * sidesOf[easier].against(linear.rows().index()[q], -a);
            spare -= most + ROUNDING * abs(most);
        }
        // What is left of the coefficient must be more than the rounding of the data.
        if (spare > USEFUL * abs(coefficients[p]) && spare < abs(coefficients[p]) - slack.at(i, side[i])) {
            coefficients[p] -= Math.signum(coefficients[p]) * spare;
            side[i] -= easier == 0 ? sign * spare : 0;
            tightened = true;
        }
    }

    /** The model with the lowered coefficients and the rounded sides. It needs the Java evaluator. */
    public Formulation tightenedModel() {
        if (!tightened) {
            return model;
        }
        Functions given = model.functions().orElseThrow();
        Bounds rows = model.problem().rows().copy();
        LinearRows terms = new LinearRows(given.n());
        for (int i = 0; i <= given.m(); i++) {
            terms.addRow(given, i);
            for (int p = linear.rows().start()[i]; p < linear.rows().start()[i + 1]; p++) {
                terms.add(linear.rows().index()[p], coefficients[p] - linear.coefficients()[p]);
            }
            terms.endRow();
        }
        for (int i = 0; i < given.m(); i++) {
            rows.lower()[i] += Double.isFinite(rows.lower()[i])
                    ? sides.lower()[i] - linear.sides().lower()[i]
                    : 0;
            rows.upper()[i] += Double.isFinite(rows.upper()[i])
                    ? sides.upper()[i] - linear.sides().upper()[i]
                    : 0;
        }
        Formulation tight = model.with(given.with(given.graph(), given.roots(), terms.pattern(), terms.coefficients()));
        return tight.with(tight.problem().withBounds(model.problem().variables(), rows));
    }
}
