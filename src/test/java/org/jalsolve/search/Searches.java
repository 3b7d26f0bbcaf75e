package org.jalsolve.search;

import java.nio.file.Path;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.front.run.Loader;
import org.jalsolve.front.run.Runner;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.search.conflict.ConflictFinder;
import org.jalsolve.search.spatial.BranchAndBound;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.testing.Model;

/** Runs the searches as the command line does. */
public final class Searches {
    private Searches() {}

    public static Result solve(Model model, Options options) {
        return Runner.solve(task(model), options, new Budget(), Observer.NONE);
    }

    /** As for a model of callbacks, whose expressions are not known. */
    public static Result solveWithoutExpressions(Model model, Options options) {
        LoadedModel task = task(model);
        LoadedModel opaque =
                new LoadedModel(Formulation.opaque(task.formulation().problem()), task.remarks());
        return Runner.solve(opaque, options, new Budget(), Observer.NONE);
    }

    /** Cancels the search at its first report of progress. */
    public static Result interrupt(Model model, Options options) {
        Budget budget = new Budget();
        return Runner.solve(task(model), options, budget, new Observer() {
            @Override
            public void onProgress(double share, String state) {
                budget.cancel();
            }
        });
    }

    /** Looks for a conflict as if a local solve had called the model infeasible at its start. */
    public static Result explainAsInfeasible(Model model) {
        Formulation formulation = task(model).formulation();
        Budget budget = new Budget();
        Search.Solvers solvers = (part, policy, settings) -> new PolicySolver(
                Engine.compile(part.problem(), ObjectiveRange.UNKNOWN, settings.structure(), budget),
                policy,
                settings.attempt(),
                settings.retries());
        Search search =
                new Search(formulation, true, solvers, Resolver.resolve(Options.DEFAULTS, 1), budget, Observer.NONE);
        Solution start = Solution.unevaluated(
                formulation.problem(), formulation.problem().start().x());
        return ConflictFinder.explain(
                search,
                BranchAndBound::solve,
                new Result(Termination.VIOLATION_STATIONARY, Quality.LOCALLY_INFEASIBLE, "", start, new Effort()));
    }

    private static LoadedModel task(Model model) {
        NlModel read = model.read();
        Options java = Options.DEFAULTS.with(Option.EVALUATOR, Option.EvaluatorChoice.JAVA);
        return Loader.load(Path.of("model.nl"), read, java, null, Observer.NONE);
    }
}
