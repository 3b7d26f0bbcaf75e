package org.jalsolve.front.run;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/** The largest absolute violation, dual infeasibility and complementarity of a result, as Ipopt defines them. */
final class AbsoluteErrors {
    private AbsoluteErrors() {}

    /** A gradient says nothing at a kink, so a model with kinks keeps the solver's own figure for the second. */
    static Errors of(Formulation model, Result result) {
        Solution at = result.solution();
        Problem problem = result.errors().isFeasible() ? model.pieceAt(at) : model.problem();
        double violation = 0;
        for (int i = 0; i < problem.m(); i++) {
            violation = max(violation, problem.rows().excess(i, at.rows()[i]));
        }
        double dual = Double.isNaN(at.objective()) || Kinks.of(model).isPresent()
                ? at.errors().stationarity()
                : dualInfeasibility(result.quality().isInfeasible() ? problem.withoutObjective() : problem, at);
        double complementarity = max(
                largestProduct(problem.variables(), at.x(), at.z(), 1),
                largestProduct(problem.rows(), at.rows(), at.y(), -1));
        return new Errors(violation, dual, complementarity);
    }

    private static double dualInfeasibility(Problem problem, Solution at) {
        double[] gradient = problem.lagrangianGradient(at.x(), at.y());
        double largest = 0;
        for (int j = 0; j < gradient.length; j++) {
            largest = max(largest, problem.variables().isEquality(j) ? 0 : abs(gradient[j] - at.z()[j]));
        }
        return largest;
    }

    /** Of a multiplier and the distance to the bound that it presses on. */
    private static double largestProduct(Bounds bounds, double[] values, double[] multipliers, double sign) {
        double largest = 0;
        for (int k = 0; k < values.length; k++) {
            double bound = bounds.against(k, sign * multipliers[k]);
            if (Double.isFinite(bound) && !bounds.isEquality(k)) {
                largest = max(largest, abs(multipliers[k] * (values[k] - bound)));
            }
        }
        return largest;
    }
}
