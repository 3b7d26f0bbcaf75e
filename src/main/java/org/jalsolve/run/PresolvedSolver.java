package org.jalsolve.run;

import java.util.Optional;
import org.jalsolve.engine.Engine;
import org.jalsolve.engine.core.ObjectiveRange;
import org.jalsolve.interval.Circuit;
import org.jalsolve.interval.Interval;
import org.jalsolve.policy.LocalSolver;
import org.jalsolve.policy.Policy;
import org.jalsolve.policy.PolicySolver;
import org.jalsolve.presolve.Formulation;
import org.jalsolve.presolve.Presolve;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Complementarities;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Start;
import org.jalsolve.result.Account;
import org.jalsolve.result.Budget;
import org.jalsolve.result.Errors;
import org.jalsolve.result.Quality;
import org.jalsolve.result.Result;
import org.jalsolve.result.Solution;
import org.jalsolve.search.complementarity.ComplementaritySearch;
import org.jalsolve.settings.NestedSettings;
import org.jalsolve.settings.Settings;
import org.jalsolve.support.Vectors;

/** The way of every local solve: presolve, the policy's attempts on one engine, and back to the user's model. */
final class PresolvedSolver implements LocalSolver {
    private final Formulation model;
    private final Presolve presolve;
    private final LocalSolver solver;
    private final boolean hasExactHessian;

    PresolvedSolver(Formulation model, Policy policy, Settings settings, Budget budget) {
        this.model = model;
        presolve = new Presolve(model);
        hasExactHessian = model.problem().evaluator().hasHessian()
                && !settings.structure().approximatesHessian();
        Formulation reduced = presolve.reduced();
        Complementarities pairs = reduced.complementarities();
        if (pairs.size() > 0) {
            solver = new ComplementaritySearch(pairs, policy, settings, budget);
        } else {
            Engine engine =
                    Engine.compile(reduced.problem(), objectiveRange(model, settings), settings.structure(), budget);
            solver = new PolicySolver(engine, policy, settings.attempt(), settings.retries());
        }
    }

    private static ObjectiveRange objectiveRange(Formulation model, Settings settings) {
        Optional<NestedSettings> nested = settings.attempt().nested();
        if (nested.isEmpty() || nested.get().starts() == 1 || model.functions().isEmpty()) {
            return ObjectiveRange.UNKNOWN;
        }
        Interval range =
                Circuit.objectiveOver(model.functions().get(), model.problem().variables());
        return range.isEmpty() ? ObjectiveRange.UNKNOWN : new ObjectiveRange(range.lo(), range.hi());
    }

    @Override
    public Result solve(Bounds variables, Start start, Account account) {
        long iterationsBefore = account.effort().iterations();
        Result found = solver.solve(presolve.reduce(variables), presolve.reduce(start), account);
        Result result = found.status().isLimit() && account.effort().iterations() == iterationsBefore
                ? unmoved(
                        found,
                        model.problem().withBounds(variables, model.problem().rows()),
                        start)
                : found.withSolution(presolve.restore(found.solution()));
        boolean untested = result.status().isSolved()
                && !hasExactHessian
                && model.problem().goal() != Problem.Goal.SATISFY;
        return result.explained(
                untested
                        ? "Without second derivatives, a minimum cannot be told from a saddle."
                        : Diagnosis.explain(model, result));
    }

    /** A solve that stopped before its first step returns the user's own start. */
    private Result unmoved(Result found, Problem problem, Start start) {
        Solution given = Solution.evaluated(problem, start.x());
        Errors errors =
                Errors.ofViolation(Vectors.normInf(model.complementarities().violations(given.x(), given.rows())));
        return found.withSolution(given.withErrors(errors)).withQuality(Quality.of(errors));
    }
}
