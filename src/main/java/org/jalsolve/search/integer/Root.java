package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.convexity.Convexity;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.search.Search;

/**
 * The model on which the nodes are solved. It has the optima of the user's, and tighter relaxations.
 *
 * @param box the bounds that propagation and probing have left
 */
record Root(Formulation model, Bounds box, LinearPart linear, boolean isConvex) {
    /** Empty if the bounds and rows prove that there is no integer point. */
    static Optional<Root> of(Search search) {
        Formulation model = search.model();
        Bounds box = model.discrete().roundedInwards(model.problem().variables());
        return tightened(model, box, Double.POSITIVE_INFINITY, search.taped()).map(tight -> {
            Optional<Bounds> convexRows = tight.functions()
                    .filter(functions -> !search.hasComplementarity())
                    .flatMap(functions -> Convexity.convexRows(
                            functions,
                            tight.problem()
                                    .withBounds(
                                            model.problem().variables(),
                                            tight.problem().rows()),
                            tight.problem().variables(),
                            model.discrete().variables()));
            Problem problem = tight.problem()
                    .withBounds(
                            tight.problem().variables(),
                            convexRows.orElse(tight.problem().rows()));
            return withoutRedundantRows(tight.with(problem), box, convexRows.isPresent());
        });
    }

    /** The root of a search within a part of the box, or empty if no point there costs less than the cutoff. */
    Optional<Root> within(Bounds part, double cutoff, boolean taped) {
        Bounds box = part.copy();
        return tightened(model, box, cutoff, taped).map(tight -> withoutRedundantRows(tight, box, isConvex));
    }

    /** Narrows the box, and gives the model with those bounds. */
    private static Optional<Formulation> tightened(Formulation model, Bounds box, double cutoff, boolean taped) {
        LinearPart linear = LinearPart.of(model);
        Propagation propagation = new Propagation(model, linear);
        Probing probing = new Probing(model, linear, propagation);
        if (model.problem().rows().firstEmpty() >= 0 || !propagation.narrow(box, cutoff, true) || !probing.run(box)) {
            return Optional.empty();
        }
        Formulation tight = taped ? probing.tightenedModel() : model;
        return Optional.of(tight.with(
                tight.problem().withBounds(withRoom(box, model), tight.problem().rows())));
    }

    /** Frees each side of a linear row that the bounds keep by themselves. */
    private static Root withoutRedundantRows(Formulation model, Bounds box, boolean isConvex) {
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
        return new Root(model.with(model.problem().withBounds(variables, rows)), box, linear, isConvex);
    }

    Discrete discrete() {
        return model.discrete();
    }

    /** The bounds for the solve of a node with this box. */
    Bounds forSolve(Bounds node) {
        return withRoom(node, model);
    }

    /**
     * A barrier needs room, so a sliver of a range either becomes a point or gives way to the model's bounds. Those also
     * stay for a variable that complements a row, since they are part of the condition.
     */
    private static Bounds withRoom(Bounds box, Formulation model) {
        Bounds given = model.problem().variables();
        Bounds bounds = box.copy();
        boolean[] integer = model.discrete().integrality(box.size());
        for (int j = 0; j < box.size(); j++) {
            double width = box.upper()[j] - box.lower()[j];
            double size = min(given.upper()[j] - given.lower()[j], max(1, abs(box.nearest(j, 0))));
            if (width <= 1e-10 * size) {
                double value = box.upper()[j] == given.upper()[j] ? box.upper()[j] : box.nearest(j, 0);
                bounds.narrow(j, value, value);
            } else if (!integer[j] && (width < 1e-4 * size)) {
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
