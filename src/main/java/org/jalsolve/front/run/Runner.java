package org.jalsolve.front.run;

import java.util.Optional;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.model.Formulation;
import org.jalsolve.search.Search;
import org.jalsolve.search.conflict.ConflictFinder;
import org.jalsolve.search.integer.IntegerSearch;
import org.jalsolve.search.multistart.Multistart;
import org.jalsolve.search.spatial.BranchAndBound;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.StructureSettings;

/** Solves a model by the searches that the options ask for. */
public final class Runner {
    private Runner() {}

    /** The options' time limits are counted on the budget's clock. */
    public static Result solve(LoadedModel loaded, Options options, Budget clock, Observer observer) {
        Formulation model = loaded.formulation();
        Settings settings = Resolver.resolve(options, model.problem().n());
        Budget budget = clock.limitedTo(settings.wallSeconds(), settings.cpuSeconds());
        boolean keepsEvaluator = options.get(Option.EVALUATOR) == Option.EvaluatorChoice.ASL;
        Search search = new Search(
                model,
                model.functions().isPresent() && !keepsEvaluator,
                new LocalSolvers(budget),
                settings,
                budget,
                observer);
        announce(search);

        Result result = !model.discrete().isEmpty()
                ? IntegerSearch.solve(search)
                : settings.search().starts() > 0 ? Multistart.solve(search) : solveLocally(search);
        if (settings.search().global()) {
            result = proveGlobally(search, result);
        }
        if (settings.search().findsConflict()) {
            result = explainConflict(search, result);
        }
        if (loaded.questions().isPresent()) {
            Options warm = resources(search)
                    .with(Option.WARM_START_INIT_POINT, true)
                    .with(Option.SECOND_OPINION, Optional.of(false));
            Optional<Settings> forSteps = options.get(Option.SENS_BOUNDCHECK)
                    ? Optional.of(Resolver.resolve(warm, model.problem().n()))
                    : Optional.empty();
            result = SensitivityRun.addTo(result, search, loaded.questions().get(), forSteps);
        }
        for (String remark : loaded.remarks()) {
            result = result.explained(remark);
        }
        return result;
    }

    /** A search over the integers of a convex model may have proved enough already. */
    private static Result proveGlobally(Search search, Result local) {
        boolean isSettled = local.status() == Status.GLOBALLY_OPTIMAL
                && local.findings().tree().orElseThrow().gap()
                        <= search.settings().search().globalGap();
        if (isSettled) {
            return local;
        }
        // Interval branch and bound does not take SOS sets, so with those the solution must stand as a local one.
        Quality unproved = search.model().discrete().sets().isEmpty() ? Quality.FEASIBLE : Quality.OPTIMAL;
        return BranchAndBound.solve(
                search, local.quality() == Quality.GLOBALLY_OPTIMAL ? local.withQuality(unproved) : local);
    }

    private static void announce(Search search) {
        boolean asked = search.settings().structure().approximatesHessian();
        if (asked || !search.problem().evaluator().hasHessian()) {
            search.observer()
                    .onNote("Hessian: limited-memory BFGS"
                            + (asked ? "" : ", since the model has no second derivatives"));
        }
        for (String note : search.settings().notes()) {
            search.observer().onNote(note);
        }
    }

    private static Result solveLocally(Search search) {
        Account account = new Account(
                search.budget(), search.observer(), search.settings().maxIterations());
        return search.solvers()
                .of(search.model(), Policy.THOROUGH, search.settings())
                .solve(search.problem().variables(), search.problem().start(), account);
    }

    /** Looks for a point, or a proof that there is none, where a local solve has found neither. */
    private static Result prove(Search search, Result local, long mostNodes) {
        return search.model().discrete().isEmpty()
                ? BranchAndBound.solve(search, local, mostNodes)
                : IntegerSearch.solve(search, mostNodes);
    }

    /** For the models that the solver sets itself, only the user's options on resources apply. */
    private static Options resources(Search search) {
        StructureSettings given = search.settings().structure();
        return Options.DEFAULTS
                .with(Option.THREADS, given.threads())
                .with(Option.NATIVE_LIBRARIES, given.nativeLibraries())
                .with(Option.SEED, search.settings().search().seed());
    }

    private static Result explainConflict(Search search, Result result) {
        Search trials = new Search(
                search.model(),
                search.taped(),
                search.solvers(),
                Resolver.resolve(resources(search), search.problem().n()),
                search.budget(),
                search.observer());
        return ConflictFinder.explain(trials, Runner::prove, result);
    }
}
