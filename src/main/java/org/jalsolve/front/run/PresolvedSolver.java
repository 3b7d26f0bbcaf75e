package org.jalsolve.front.run;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.complementarity.ComplementaritySearch;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.plan.PolicySolver;
import org.jalsolve.solve.reformulation.presolve.Presolve;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.NestedSettings;
import org.jalsolve.solve.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The way of every local solve: presolve, the policy's attempts on one engine, and back to the user's model. A verdict
 * that is not true of that model is dropped, and the model is solved as it stands.
 */
final class PresolvedSolver implements LocalSolver {
    /** A form of the model, and the solver of that form. */
    private record Route(Presolve presolve, LocalSolver solver, Infeasibility infeasibility) {}

    /** After a proof of infeasibility, so many iterations look for a point that shows the user where it lies. */
    private static final int ITERATIONS_AFTER_PROOF = 15;

    private final Formulation model;
    private final Formulation original;
    private final Policy policy;
    private final Settings settings;
    private final Budget budget;
    private final Route usual;

    /** The route without presolve, which is set up when it is first needed. */
    private @Nullable Route direct;

    private boolean announced;

    /** The original is the model as the user wrote it, kinks and all, about which alone anything is proved. */
    PresolvedSolver(Formulation model, Formulation original, Policy policy, Settings settings, Budget budget) {
        this.original = original;
        this.model = model;
        this.policy = policy;
        this.settings = settings;
        this.budget = budget;
        usual = route(settings.structure().presolves());
    }

    private Route route(boolean presolves) {
        Presolve presolve = new Presolve(model, presolves);
        Infeasibility infeasibility = new Infeasibility(original, presolve.reduced(), policy.seeksProof());
        Complementarities pairs = presolve.reduced().complementarities();
        if (pairs.size() > 0) {
            return new Route(presolve, new ComplementaritySearch(pairs, policy, settings, budget), infeasibility);
        }
        Engine engine = Engine.compile(
                presolve.reduced().problem(), objectiveRange(model, settings), settings.structure(), budget);
        return new Route(
                presolve,
                new PolicySolver(engine, policy, settings.attempt(), settings.retries(), infeasibility),
                infeasibility);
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
        announce(account);
        boolean isProved = usual.infeasibility().proveAtOnce();
        Result result = solve(usual, variables, start, isProved ? account.limitedTo(ITERATIONS_AFTER_PROOF) : account);
        result = isProved && result.termination() != Termination.EVALUATION_ERROR
                ? usual.infeasibility().proved(result)
                : result;
        if (usual.presolve().changesFunctions()
                && result.quality().isFeasible()
                && result.quality() != Quality.UNBOUNDED) {
            result = confirmed(result, variables, start, account);
        }
        return result;
    }

    private void announce(Account account) {
        Problem reduced = usual.presolve().reduced().problem();
        if (!announced
                && (reduced.n() < model.problem().n()
                        || reduced.m() < model.problem().m())) {
            account.note("Presolve leaves " + Numbers.count(reduced.n(), "variable") + " and "
                    + Numbers.count(reduced.m(), "constraint"));
        }
        announced = true;
    }

    private Result solve(Route route, Bounds variables, Start start, Account account) {
        Presolve presolve = route.presolve();
        long iterationsBefore = account.effort().iterations();
        Result found = route.solver().solve(presolve.reduce(variables), presolve.reduce(start), account);
        return found.status().isLimit() && account.effort().iterations() == iterationsBefore
                ? unmoved(
                        found,
                        model.problem().withBounds(variables, model.problem().rows()),
                        start)
                : found.withSolution(presolve.restore(found.solution(), variables));
    }

    /** The result, if its point is as feasible in the user's model as it claims; otherwise one without presolve. */
    private Result confirmed(Result result, Bounds variables, Start start, Account account) {
        Confirmation confirmation =
                new Confirmation(model.problem(), settings.attempt().tolerances());
        double violation = confirmation.violation(result);
        if (confirmation.holds(result, violation)) {
            return result;
        }
        Optional<Termination> limit = account.limit();
        if (limit.isPresent()) {
            Errors errors = Errors.ofViolation(violation);
            return result.withSolution(result.solution().withErrors(errors))
                    .withQuality(Quality.of(errors))
                    .withTermination(limit.get());
        }
        account.note("At the point found after presolve, the model "
                + (Double.isFinite(violation) ? "is violated by " + Numbers.brief(violation) : "is undefined")
                + ". Solving again without presolve.");
        if (direct == null) {
            direct = route(false);
        }
        return solve(direct, variables, start, account);
    }

    /** A solve that stopped before its first step returns the user's own start. */
    private Result unmoved(Result found, Problem problem, Start start) {
        Solution given = Solution.evaluated(problem, start.x());
        Errors errors =
                Errors.ofViolation(Vectors.normInf(model.complementarities().violations(given.x(), given.rows())));
        return found.withSolution(given.withErrors(errors)).withQuality(Quality.of(errors));
    }
}
