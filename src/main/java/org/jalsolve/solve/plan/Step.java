package org.jalsolve.solve.plan;

import java.util.Optional;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.settings.AttemptSettings;

/** One attempt that the plan asks for. */
final class Step extends Course {
    final Task task;
    final Strategy strategy;

    Step(Task task, Strategy strategy) {
        this.task = task;
        this.strategy = strategy;
    }

    @Override
    Optional<Step> next() {
        return hasEnded() ? Optional.empty() : Optional.of(this);
    }

    Form form() {
        return task.route().form;
    }

    boolean ignoresObjective() {
        return task.policy().ignoresObjective();
    }

    Attempt attempt() {
        return task.route().attempt(request(), task.account());
    }

    Request request() {
        AttemptSettings settings = task.settings().attempt();
        return new Request(
                task.variables(),
                ignoresObjective(),
                task.start(),
                strategy,
                strategy.choosesMu() ? settings.withoutFirstMu() : settings);
    }

    /** The evidence, without a claim that says nothing about the user's model. */
    Evidence carriedOver(Evidence found) {
        boolean lacksObjective = ignoresObjective() && form().problem().hasObjective();
        boolean counts =
                switch (task.scope()) {
                    case WHOLE -> found.kind() == Evidence.Kind.FARKAS || !lacksObjective;
                    case RELAXED -> found.kind() == Evidence.Kind.FARKAS;
                    case BRANCH -> found.kind() != Evidence.Kind.FARKAS && !lacksObjective;
                    case HELD -> false;
                };
        return counts ? found : found.withoutClaim();
    }

    /** What the plan knows against a stationary point, and the judge cannot. */
    Optional<Doubt.Kind> doubt(Evidence found) {
        return task.ledger().isAbovePlateausEdge(found.at())
                ? Optional.of(Doubt.Kind.PLATEAU)
                : task.scope() == Task.Scope.BRANCH ? Optional.of(Doubt.Kind.OTHER_BRANCHES) : Optional.empty();
    }
}
