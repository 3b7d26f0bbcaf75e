package org.jalsolve.policy;

import java.util.Optional;
import org.jalsolve.engine.Engine;
import org.jalsolve.engine.Request;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.policy.Policy.From;
import org.jalsolve.policy.Policy.Line;
import org.jalsolve.policy.Policy.When;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Start;
import org.jalsolve.result.Account;
import org.jalsolve.result.Errors;
import org.jalsolve.result.Quality;
import org.jalsolve.result.Result;
import org.jalsolve.settings.AttemptSettings;
import org.jalsolve.settings.RetrySettings;

/** Carries out a {@link Policy} on an engine. */
public record PolicySolver(Engine engine, Policy policy, AttemptSettings settings, RetrySettings retries)
        implements LocalSolver {
    @Override
    public Result solve(Bounds variables, Start start, Account account) {
        return solve(variables, engine.structure().rows(), start, account);
    }

    public Result solve(Bounds variables, Bounds rows, Start start, Account account) {
        Problem problem = engine.structure().withBounds(variables, rows);
        Result result = follow(policy, problem, false, start, account);
        if (result.quality() != Quality.UNBOUNDED
                || rows.violation(result.solution().rows()) <= Errors.FEASIBLE) {
            return result;
        }
        account.note(
                "The objective falls without limit, so far out that rounding hides the rows. Looking for a feasible point.");
        Result witness = follow(Policy.FEASIBLE_POINT, problem, true, start, account);
        return witness.errors().isFeasible() ? result : witness;
    }

    private Result follow(Policy table, Problem problem, boolean ignoresObjective, Start start, Account account) {
        History history = new History(engine, problem, retries, account.effort());
        for (Line line : table.lines()) {
            for (int k = 0; (k == 0 || line.from() == From.RANDOM_POINTS) && applies(line, history, account); k++) {
                Start from =
                        switch (line.from()) {
                            case START -> start;
                            case BEST_POINT ->
                                Start.at(history.best().solution().x(), problem.m());
                            case RANDOM_POINTS -> StartingPoint.scattered(problem, start, k);
                        };
                announce(line, history, account);
                Request request = new Request(
                        problem.variables(), problem.rows(), ignoresObjective, from, line.strategy(), settings);
                boolean better = history.add(
                        request,
                        engine.solve(request, account.limitedTo(line.when().iterations(history))));
                if (line.when() == When.NONCONVEX) {
                    account.note(better ? "This solution is better." : "The earlier solution stands.");
                }
            }
        }
        Optional<String> finisher = history.finisher();
        if (finisher.isPresent()) {
            account.note("Finished by " + finisher.get() + ".");
        }
        return history.result();
    }

    /** The first attempt runs even on a spent account, so that there is a point to return. */
    private boolean applies(Line line, History history, Account account) {
        if (settings.nested().isPresent()) {
            return history.isEmpty() && line.when() == When.UNSOLVED;
        }
        boolean mayGoOn = history.isEmpty()
                || (line.when() == When.NONCONVEX
                        ? account.limit().isEmpty()
                        : !history.latest().termination().isLimit());
        return mayGoOn && line.when().holds(history);
    }

    private static void announce(Line line, History history, Account account) {
        if (!history.isEmpty()) {
            String why = line.when() == When.NONCONVEX
                    ? "The model is not convex, so it may have a lower minimum"
                    : "That attempt ended: " + history.latest().status().words();
            account.note(why + ". Trying " + line.strategy().description() + ".");
        }
    }
}
