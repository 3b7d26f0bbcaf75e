package org.jalsolve.front.run;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.reformulation.presolve.Residuals;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.Tolerances;

/** Checks on a model that a point, found on another form of it, is as feasible as its quality says. */
record Confirmation(Problem problem, Tolerances tolerances) {
    /** The relative violation, in which the absolute tolerance counts too; infinite if the model is undefined. */
    double violation(Result result) {
        Quality quality = result.quality();
        double excess = quality == Quality.OPTIMAL
                ? tolerances.excess()
                : quality.isSolved() ? tolerances.acceptableExcess() : Double.POSITIVE_INFINITY;
        return Residuals.violation(problem, result.solution(), allowed(quality), excess);
    }

    boolean holds(Result result, double violation) {
        return violation <= allowed(result.quality());
    }

    private double allowed(Quality quality) {
        return quality == Quality.OPTIMAL
                ? tolerances.violation()
                : quality.isSolved() ? tolerances.acceptableViolation() : Errors.FEASIBLE;
    }
}
