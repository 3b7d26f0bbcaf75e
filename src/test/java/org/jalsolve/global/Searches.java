package org.jalsolve.global;

import java.nio.file.Path;
import java.util.Optional;
import org.jalsolve.engine.Engine;
import org.jalsolve.nl.NlModel;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Status;
import org.jalsolve.run.Loader;
import org.jalsolve.run.Runner;
import org.jalsolve.run.Task;
import org.jalsolve.testing.Model;

/** Runs the searches as the command line does. */
final class Searches {
    private Searches() {}

    static Result solve(Model model, Options options) {
        return Runner.solve(task(model), options, new Budget(), Observer.NONE);
    }

    /** As for a model of callbacks, whose expressions are not known. */
    static Result solveWithoutExpressions(Model model, Options options) {
        Task task = task(model);
        Task opaque = new Task(task.problem(), Optional.empty(), false, task.complements(), task.remarks());
        return Runner.solve(opaque, options, new Budget(), Observer.NONE);
    }

    /** Cancels the search at its first report of progress. */
    static Result interrupt(Model model, Options options) {
        Budget budget = new Budget();
        return Runner.solve(task(model), options, budget, new Observer() {
            @Override
            public void onProgress(double share, String state) {
                budget.cancel();
            }
        });
    }

    /** Looks for a conflict as if a local solve had called the model infeasible at its start. */
    static Result explainAsInfeasible(Model model) {
        Task task = task(model);
        Budget budget = new Budget();
        Search.Solvers solvers = (variant, options) -> new Engine(variant, options, budget);
        Search search = new Search(
                task.problem(),
                task.functions(),
                true,
                task.complements(),
                solvers,
                Options.DEFAULTS,
                budget,
                Observer.NONE);
        Solution start =
                Solution.unevaluated(task.problem(), task.problem().start().x());
        return ConflictFinder.explain(search, new Result(Status.LOCALLY_INFEASIBLE, "", start, new Effort()));
    }

    private static Task task(Model model) {
        NlModel read = model.read();
        Options java = Options.DEFAULTS.with(Option.EVALUATOR, Option.EvaluatorChoice.JAVA);
        return Loader.load(Path.of("model.nl"), read, java, null, Observer.NONE);
    }
}
