package org.jalsolve.solve.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.judge.Diagnosis;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.reformulation.Reformulation;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.Settings;

/** Solves one model locally, any number of times in turn. A result depends only on the bounds and the start. */
public final class LocalSolver {
    private final Form user;
    private final Policy policy;
    private final Settings settings;
    private final Judge judge;
    private final Route route;
    private final Optional<Kinks> kinks;

    public LocalSolver(Formulation model, Metric metric, Policy policy, Settings settings, Budget budget) {
        this.policy = policy;
        this.settings = settings;
        user = new Form(model, metric);
        judge = new Judge(user, settings, policy.seeksProof());
        route = new Route(user, settings, budget, settings.structure().presolves());
        kinks = settings.structure().presolves() && model.problem().evaluator() instanceof Tape
                ? Kinks.of(model)
                : Optional.empty();
    }

    /** Spares the first solve its presolve, given the reductions of this solver's model. */
    public void presolveBy(List<Reformulation> reductions) {
        route.presolveBy(reductions);
    }

    /** Solves within these bounds on the variables, which lie within the model's own. */
    public Result solve(Bounds variables, Start start, Account account) {
        return solve(variables, start, account, Step::attempt);
    }

    /** The same with another engine, for tests of the plan. */
    Result solve(Bounds variables, Start start, Account account, Function<Step, Attempt> engine) {
        Optional<Verdict> crossed = judge.examineBounds(start.x());
        if (crossed.isPresent()) {
            return new Result(Termination.CONVERGED, crossed.get(), account.effort());
        }
        Ledger ledger = new Ledger(
                Ranking.of(user.problem().goal(), user.metric().objectiveUnit()),
                account,
                judge.hasProof(),
                () -> judge.examine(variables, start.x()));
        Task task = new Task(route, variables, start, policy, settings, Task.Scope.WHOLE, account, ledger);
        Course plan = kinks.isPresent() ? new KinkCourse(task, kinks.get()) : task.plan();
        for (Optional<Step> next = plan.next(); next.isPresent(); next = plan.next()) {
            Step step = next.get();
            Attempt attempt = engine.apply(step);
            Evidence evidence = step.carriedOver(attempt.evidence());
            Verdict verdict =
                    judge.examine(evidence, step.form(), step.task.variables(), variables, step.doubt(evidence));
            step.end(ledger.add(new Entry(step, attempt, verdict)));
        }
        Result result = ledger.result();
        return result.explained(Diagnosis.explain(user.model(), result, settings))
                .explained(policy.seeksProof() ? Diagnosis.farRoot(user, start, result) : "");
    }
}
