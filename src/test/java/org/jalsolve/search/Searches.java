package org.jalsolve.search;

import java.nio.file.Path;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.front.run.Loader;
import org.jalsolve.model.Formulation;
import org.jalsolve.search.conflict.ConflictFinder;
import org.jalsolve.search.spatial.GlobalSearch;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;

/** Runs the searches as the command line does. */
public final class Searches {
    private Searches() {}

    public static Result solve(Model model, Options options) {
        return Solves.solve(task(model, options), options, new Budget(), Observer.NONE);
    }

    /** As for a model of callbacks, whose expressions are not known. */
    public static Result solveWithoutExpressions(Model model, Options options) {
        LoadedModel task = task(model, options);
        LoadedModel opaque =
                new LoadedModel(Formulation.opaque(task.formulation().problem()), task.remarks());
        return Solves.solve(opaque, options, new Budget(), Observer.NONE);
    }

    /** Cancels the search at its first report of progress. */
    public static Result interrupt(Model model, Options options) {
        Budget budget = new Budget();
        return Solves.solve(task(model, options), options, budget, new Observer() {
            @Override
            public void onProgress(double share, String state) {
                budget.cancel();
            }
        });
    }

    /** Looks for a conflict as if a local solve had called the model infeasible at its start. */
    public static Result explainAsInfeasible(Model model) {
        Formulation formulation = task(model, Options.DEFAULTS).formulation();
        Search search = Solves.search(formulation, "");
        Solution start = Solution.unevaluated(
                formulation.problem(), formulation.problem().start().x());
        return ConflictFinder.explain(
                search,
                (part, local, most) -> GlobalSearch.solve(part, local.orElseThrow(), most),
                Solves.result(Termination.VIOLATION_STATIONARY, Quality.LOCALLY_INFEASIBLE, start));
    }

    private static LoadedModel task(Model model, Options options) {
        return Loader.load(
                Path.of("model.nl"),
                model.read(),
                options.with(Option.EVALUATOR, Option.EvaluatorChoice.JAVA),
                null,
                Observer.NONE);
    }
}
