package org.jalsolve.front.run;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;

/** Makes the local solver that a model needs, with the safeguards that its evaluator needs. */
record LocalSolvers(Budget budget) implements Search.Solvers {
    @Override
    public LocalSolver of(Formulation model, Policy policy, Settings settings) {
        Optional<String> crossed = Diagnosis.crossedBounds(model.problem());
        if (crossed.isPresent()) {
            return (variables, start, account) -> new Result(
                    Termination.CONVERGED,
                    Quality.PROVED_INFEASIBLE,
                    crossed.get(),
                    Solution.unevaluated(model.problem(), start.x()),
                    account.effort());
        }
        Optional<Kinks> kinks =
                settings.structure().presolves() && model.problem().evaluator() instanceof Tape
                        ? Kinks.of(model)
                        : Optional.empty();
        LocalSolver solver = kinks.isPresent()
                ? new KinkSolver(model, kinks.get(), policy, settings, budget)
                : new PresolvedSolver(model, model, policy, settings, budget);
        return (variables, start, account) -> {
            Result result = explained(model, settings, measured(model, solver.solve(variables, start, account)));
            return model.problem().evaluator() instanceof AslEvaluator asl
                    ? reviewed(model, asl, settings.attempt().tolerances(), result)
                    : result;
        };
    }

    /** The duals of an infeasible point weigh its rows, so its stationarity is that of the weighted violation. */
    private static Result measured(Formulation model, Result result) {
        Solution at = result.solution();
        if (!result.quality().isInfeasible() || !Double.isFinite(at.errors().violation())) {
            return result;
        }
        double slope = Vectors.normInf(model.problem().withoutObjective().projectedGradient(at.x(), at.y()));
        return result.withSolution(at.withErrors(new Errors(at.errors().violation(), slope, 0)));
    }

    private static Result explained(Formulation model, Settings settings, Result result) {
        boolean hasExactHessian = model.problem().evaluator().hasHessian()
                && !settings.structure().approximatesHessian();
        boolean untested = result.status().isSolved()
                && !hasExactHessian
                && model.problem().goal() != Problem.Goal.SATISFY;
        return result.explained(
                untested
                        ? "Without second derivatives, a minimum cannot be told from a saddle."
                        : Diagnosis.explain(model, result));
    }

    private static Result reviewed(Formulation model, AslEvaluator asl, Tolerances tolerances, Result result) {
        if (result.status() == Status.EVALUATION_ERROR) {
            return result.explained(
                    asl.lastError().map(words -> "The ASL says: " + words).orElse(""));
        }
        // With imported functions the ASL is not refused the branches on which it can be wrong.
        boolean mayBeWrong = asl.hasDefinedVariables()
                || !model.functions().orElseThrow().imports().isEmpty();
        return mayBeWrong && result.status().isSolved() ? checkedInJava(model, tolerances, result) : result;
    }

    private static Result checkedInJava(Formulation model, Tolerances tolerances, Result result) {
        Solution solution = result.solution();
        Problem inJava =
                model.problem().withEvaluator(new Tape(model.functions().orElseThrow()));
        Audit audit = Audit.of(model.with(inJava), solution.x(), solution.y());
        double objectiveError =
                Math.abs(audit.objective() - solution.objective()) / Math.max(1, Math.abs(solution.objective()));
        double error = Math.max(audit.errors().largest(), objectiveError);
        double allowed = Math.max(tolerances.optimality(), tolerances.acceptable());
        if (error <= Math.max(allowed, Errors.FEASIBLE)) {
            return result;
        }
        return result.withQuality(Quality.of(audit.errors()))
                .withReason("The point is optimal by the ASL's figures, but the Java evaluator finds an error of "
                        + Numbers.brief(error) + ". Solve with evaluator=java.");
    }
}
