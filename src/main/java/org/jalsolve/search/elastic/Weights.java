package org.jalsolve.search.elastic;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Faults.Change;
import org.jalsolve.solve.result.Faults.Repair;
import org.jalsolve.solve.result.Solution;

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

    /** The same weights for these changes and for what is free. All else is forbidden. */
    Weights allowingOnly(List<Change> changes) {
        Weights fewer = new Weights(forbidding(lower), forbidding(upper), forbidding(rows));
        changes.forEach(change -> fewer.of(change)[change.member().index()] =
                of(change)[change.member().index()]);
        return fewer;
    }

    private static double[] forbidding(double[] weights) {
        return Arrays.stream(weights).map(weight -> weight == 0 ? 0 : -1).toArray();
    }

    /** A bound whose multiplier is well below its weight moves in no solution of the same least sum, and is forbidden. */
    Weights worthMovingAt(Solution least, Repair repair) {
        Weights fewer = allowingOnly(repair.changes());
        Arrays.setAll(fewer.lower, j -> least.z()[j] >= lower[j] / 2 ? lower[j] : fewer.lower[j]);
        Arrays.setAll(fewer.upper, j -> -least.z()[j] >= upper[j] / 2 ? upper[j] : fewer.upper[j]);
        Arrays.setAll(fewer.rows, i -> abs(least.y()[i]) >= rows[i] / 2 ? rows[i] : fewer.rows[i]);
        return fewer;
    }

    /** The weights of this change's kind. */
    double[] of(Change change) {
        return change.member().isRow() ? rows : change.to() < change.from() ? lower : upper;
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
