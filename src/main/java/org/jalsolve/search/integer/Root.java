package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.convexity.Convexity;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.propagation.LinearPart;
import org.jalsolve.model.propagation.Probing;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.search.tree.Worker;

/**
 * The model on which the nodes are solved. It has the optima of the user's, and tighter relaxations.
 *
 * @param box the bounds that propagation and probing have left
 * @param negligible for each variable, a range that is too small to matter to any function
 */
record Root(Formulation model, Bounds box, LinearPart linear, boolean isConvex, Jumps jumps, double[] negligible) {
    private static final double NEGLIGIBLE = 1e-10;

    /** A range of less than this share of a variable's size is a sliver. */
    private static final double SLIVER = 1e-4;

    /** @param box as the probing of the user's model has left it */
    static Root of(Search search, Probing probing, Bounds box) {
        Formulation model = search.model();
        double[] negligible = negligibleRanges(search);
        Formulation tight = tightened(model, probing, box, negligible, search.taped());
        Optional<Bounds> convexRows = tight.functions()
                .filter(functions -> !search.hasComplementarity())
                .flatMap(functions -> Convexity.convexRows(
                        functions,
                        tight.problem().within(model.problem().variables()),
                        tight.problem().variables(),
                        model.discrete().variables()));
        Problem problem = tight.problem()
                .withBounds(
                        tight.problem().variables(),
                        convexRows.orElse(tight.problem().rows()));
        return withoutRedundantRows(tight.with(problem), box, convexRows.isPresent(), new Jumps(model), negligible);
    }

    /** The root of a search within a part of the box, or empty if no point there costs less than the cutoff. */
    Optional<Root> within(Bounds given, double cutoff, Worker worker) {
        Bounds part = given.copy();
        Probing probing = new Probing(model, worker.judge.slack());
        worker.countCompiling();
        return probing.run(part, cutoff)
                ? Optional.of(withoutRedundantRows(
                        tightened(model, probing, part, negligible, worker.search.taped()),
                        part,
                        isConvex,
                        jumps,
                        negligible))
                : Optional.empty();
    }

    private static Formulation tightened(
            Formulation model, Probing probing, Bounds box, double[] negligible, boolean taped) {
        Formulation tight = taped ? probing.tightenedModel() : model;
        return tight.within(withRoom(box, model, negligible));
    }

    /** Frees each side of a linear row that the bounds keep by themselves. */
    private static Root withoutRedundantRows(
            Formulation model, Bounds box, boolean isConvex, Jumps jumps, double[] negligible) {
        LinearPart linear = LinearPart.of(model);
        Bounds variables = model.problem().variables();
        Bounds rows = model.problem().rows().copy();
        for (int i = 0; i < rows.size(); i++) {
            boolean keepsLower = linear.isLinear()[i]
                    && linear.extreme(i, -1, variables) >= linear.sides().lower()[i];
            boolean keepsUpper = linear.isLinear()[i]
                    && linear.extreme(i, 1, variables) <= linear.sides().upper()[i];
            if (!rows.isEquality(i) || (keepsLower && keepsUpper)) {
                rows.lower()[i] = keepsLower ? Double.NEGATIVE_INFINITY : rows.lower()[i];
                rows.upper()[i] = keepsUpper ? Double.POSITIVE_INFINITY : rows.upper()[i];
            }
        }
        return new Root(
                model.with(model.problem().withBounds(variables, rows)), box, linear, isConvex, jumps, negligible);
    }

    /** A share of the variable's unit, and less where a linear term would make much of that. */
    private static double[] negligibleRanges(Search search) {
        LinearPart linear = LinearPart.of(search.model());
        Bounds given = search.problem().variables();
        double[] ones = Vectors.padded(
                search.judgeOf(search.model()).slack().ones(),
                linear.cost() + 1,
                search.metric().objectiveUnit());
        double[] ranges = new double[given.size()];
        for (int j = 0; j < ranges.length; j++) {
            double size =
                    min(given.upper()[j] - given.lower()[j], search.metric().variables()[j]);
            for (int q = linear.columns().start()[j]; q < linear.columns().start()[j + 1]; q++) {
                size = min(size, ones[linear.columns().index()[q]] / abs(linear.coefficients()[linear.places()[q]]));
            }
            ranges[j] = NEGLIGIBLE * size;
        }
        return ranges;
    }

    /** The bounds for the solve of a node with this box. */
    Bounds forSolve(Bounds node) {
        return withRoom(node, model, negligible);
    }

    /**
     * A barrier needs room, so a sliver of a range becomes a point if it is negligible, and otherwise gives way to the
     * model's bounds. Those also stay for a variable that complements a row, since they are part of the condition.
     */
    private static Bounds withRoom(Bounds box, Formulation model, double[] negligible) {
        Bounds given = model.problem().variables();
        Bounds bounds = box.copy();
        boolean[] integer = model.discrete().integrality(box.size());
        for (int j = 0; j < box.size(); j++) {
            double width = box.upper()[j] - box.lower()[j];
            double range = given.upper()[j] - given.lower()[j];
            double size = abs(box.nearest(j, 0));
            if (integer[j]) {
                continue;
            }
            if (width <= max(negligible[j], NEGLIGIBLE * min(range, size))) {
                double value = box.upper()[j] == given.upper()[j] ? box.upper()[j] : box.nearest(j, 0);
                bounds.narrow(j, value, value);
            } else if (width < SLIVER * min(range, max(1, size))) {
                restore(bounds, j, given);
            }
        }
        for (int j : model.complements()) {
            if (j >= 0) {
                restore(bounds, j, given);
            }
        }
        return bounds;
    }

    private static void restore(Bounds bounds, int j, Bounds given) {
        bounds.lower()[j] = given.lower()[j];
        bounds.upper()[j] = given.upper()[j];
    }
}
