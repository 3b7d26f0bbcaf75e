package org.jalsolve.search.elastic;

import java.util.function.DoublePredicate;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;

/**
 * What it costs to violate each bound. A negative weight forbids that, and a weight of 0 drops the bound.
 *
 * @param lower one for each variable
 * @param upper one for each variable
 * @param rows one for both bounds of each row
 */
public record Weights(double[] lower, double[] upper, double[] rows) {
    /** The model with only the bounds whose weights pass this test. */
    Formulation keeping(Formulation model, DoublePredicate kept) {
        Problem problem = model.problem();
        return model.with(problem.withBounds(
                keeping(problem.variables(), lower, upper, kept), keeping(problem.rows(), rows, rows, kept)));
    }

    /** The model with only what must not be relaxed. */
    public Formulation strictPartOf(Formulation model) {
        return keeping(model, weight -> weight < 0);
    }

    private static Bounds keeping(Bounds bounds, double[] below, double[] above, DoublePredicate kept) {
        Bounds some = Bounds.none(bounds.size());
        for (int k = 0; k < bounds.size(); k++) {
            some.narrow(
                    k,
                    kept.test(below[k]) ? bounds.lower()[k] : Double.NEGATIVE_INFINITY,
                    kept.test(above[k]) ? bounds.upper()[k] : Double.POSITIVE_INFINITY);
        }
        return some;
    }
}
