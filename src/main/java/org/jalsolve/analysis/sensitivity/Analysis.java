package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Sensitivities;
import org.jalsolve.solve.settings.Settings;

/**
 * Answers the questions about one solution of a smooth, continuous problem.
 *
 * @param solver for the quadratic programs that follow a change of the active set, if the estimates are to follow one
 */
public record Analysis(
        Questions questions,
        Metric metric,
        Settings settings,
        Budget budget,
        Optional<Function<Problem, Result>> solver) {
    /** Derivatives cancel if they do so to this share, or to ten times the solution's own errors. */
    private static final double LEAST_TOLERANCE = 1e-10;

    /** The result with its sensitivities, and with a line in its reason for all that limits them. */
    public Result addTo(Result result, Problem problem) {
        if (!problem.evaluator().hasHessian()) {
            return refused(result, "they need second derivatives");
        }
        QuadraticModel model = new QuadraticModel(problem, result.solution(), constants(problem));
        if (!model.isFinite()) {
            return refused(result, "a first or second derivative is undefined at the solution");
        }
        try {
            KktSystem system = new KktSystem(model, metric, settings, budget);
            Errors errors = result.errors();
            double tolerance = max(LEAST_TOLERANCE, 10 * errors.withoutGap());
            Optional<ActiveSet> active = ActiveSet.find(system);
            Optional<Degeneracy> degeneracy = active.flatMap(found -> Degeneracy.find(system, found, tolerance));
            return degeneracy.isEmpty()
                    ? refused(
                            result,
                            "the solution is degenerate, and its second derivatives are not those of a strict optimum")
                    : answered(result, system, active.orElseThrow(), degeneracy.get());
        } catch (CancellationException spent) {
            return refused(result, "the time ran out, or the run was interrupted");
        }
    }

    /** The result with the reason why it has no sensitivities. */
    public static Result refused(Result result, String cause) {
        return result.explained("There are no sensitivities: " + cause + ".");
    }

    private boolean[] constants(Problem problem) {
        boolean[] isConstant = new boolean[problem.n()];
        for (int j = 0; j < isConstant.length; j++) {
            isConstant[j] = problem.variables().isEquality(j);
        }
        for (Perturbation perturbation : questions.perturbations()) {
            Arrays.stream(perturbation.parameters()).forEach(j -> isConstant[j] = false);
        }
        return isConstant;
    }

    private Result answered(Result result, KktSystem system, ActiveSet active, Degeneracy degeneracy) {
        List<String> remarks = describe(system.model, active, degeneracy);
        boolean isDegenerate = !remarks.isEmpty();
        List<Sensitivities.Estimate> estimates = new ArrayList<>();
        if (!questions.perturbations().isEmpty()) {
            Estimator estimator = new Estimator(system, active, solver, remarks::add);
            for (Perturbation perturbation : questions.perturbations()) {
                estimator.estimate(perturbation).ifPresent(estimates::add);
            }
        }
        Optional<Sensitivities.ReducedHessian> hessian =
                questions.independent().length == 0 ? Optional.empty() : reducedHessian(system, remarks);
        return result.withFindings(
                        result.findings().withSensitivities(new Sensitivities(estimates, hessian, isDegenerate)))
                .explained(String.join("\n", remarks));
    }

    private Optional<Sensitivities.ReducedHessian> reducedHessian(KktSystem system, List<String> remarks) {
        Optional<Sensitivities.ReducedHessian> hessian = ReducedHessians.of(system, questions.independent());
        if (hessian.isEmpty()) {
            remarks.add("The reduced Hessian is singular, so it has no inverse.");
        } else if (hessian.get().matrix().isEmpty()) {
            remarks.add(
                    "The active constraints tie the reduced Hessian's variables, so only its inverse exists, and that is singular.");
        }
        return hessian;
    }

    private static List<String> describe(QuadraticModel model, ActiveSet active, Degeneracy degeneracy) {
        List<String> remarks = new ArrayList<>();
        String opening = "The solution is degenerate: ";
        if (active.weak().length > 0) {
            remarks.add(opening + "a bound is met, or nearly, without a multiplier by " + model.names(active.weak())
                    + ", so sensitivities may depend on the direction of the change. A smaller tol may settle that.");
        }
        if (degeneracy.dependent().length > 0) {
            remarks.add(opening + "with the active bounds, the gradients of " + model.names(degeneracy.dependent())
                    + " are dependent, so the multipliers are not unique.");
        }
        if (degeneracy.flat().length > 0) {
            String names = model.names(degeneracy.flat());
            remarks.add(
                    degeneracy.isExactlyFlat()
                            ? opening + "to second order it costs nothing to move " + names
                                    + ", so an estimate may be one of many."
                            : "The solution is ill-conditioned, and may be degenerate: it costs almost nothing to move "
                                    + names + ".");
        }
        if (degeneracy.slow().length > 0) {
            remarks.add(opening + "its derivatives are singular in " + model.names(degeneracy.slow())
                    + ", so the sensitivities cannot be trusted.");
        }
        return remarks;
    }
}
