package org.jalsolve.solve.plan;

import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.plan.Policy.From;
import org.jalsolve.solve.plan.Policy.Line;
import org.jalsolve.solve.plan.Policy.When;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.AttemptSettings;
import org.jalsolve.solve.settings.RetrySettings;

/** Carries out a {@link Policy} on an engine. */
public record PolicySolver(
        Engine engine, Policy policy, AttemptSettings settings, RetrySettings retries, Certifier certifier)
        implements LocalSolver {

    public PolicySolver(Engine engine, Policy policy, AttemptSettings settings, RetrySettings retries) {
        this(engine, policy, settings, retries, Certifier.NONE);
    }

    @Override
    public Result solve(Bounds variables, Start start, Account account) {
        return solve(variables, engine.structure().rows(), start, account);
    }

    public Result solve(Bounds variables, Bounds rows, Start start, Account account) {
        Problem problem = engine.structure().withBounds(variables, rows);
        History history = follow(policy, problem, false, start, account);
        if (!history.needsWitness()) {
            return history.result();
        }
        account.note("The point lies so far out that rounding may hide a violation. Looking for a feasible point.");
        Result witness =
                follow(Policy.FEASIBLE_POINT, problem, true, start, account).result();
        if (witness.errors().isFeasible()) {
            return history.result();
        }
        return witness;
    }

    private History follow(Policy table, Problem problem, boolean ignoresObjective, Start start, Account account) {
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
                        problem.variables(),
                        problem.rows(),
                        ignoresObjective,
                        from,
                        line.strategy(),
                        line.strategy().choosesMu() ? settings.withoutFirstMu() : settings);
                Plateaus plateaus = new Plateaus(
                        engine, request, account.limitedTo(line.when().iterations(history)));
                boolean better = history.add(request, plateaus.attempt());
                if (plateaus.hasRefuted()) {
                    history.distrustWorseOptima();
                }
                if (line.when() == When.NONCONVEX) {
                    account.note(better ? "This solution is better." : "The earlier solution stands.");
                }
                if (history.settle(certifier)) {
                    return history;
                }
            }
        }
        Optional<String> finisher = history.finisher();
        if (finisher.isPresent()) {
            account.note("Finished by " + finisher.get() + ".");
        }
        return history;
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
        account.observer().onAttempt(line.strategy().description());
    }
}
