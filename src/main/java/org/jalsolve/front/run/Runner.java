package org.jalsolve.front.run;

import java.util.List;
import java.util.Optional;
import org.jalsolve.analysis.structure.StructureCheck;
import org.jalsolve.front.ampl.Message;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.model.Formulation;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.search.Search;
import org.jalsolve.search.conflict.ConflictFinder;
import org.jalsolve.search.conflict.Obstacles;
import org.jalsolve.search.elastic.LeastChange;
import org.jalsolve.search.elastic.Weights;
import org.jalsolve.search.integer.IntegerSearch;
import org.jalsolve.search.multistart.Multistart;
import org.jalsolve.search.spatial.GlobalSearch;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.SearchSettings;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.StructureSettings;

/** Solves a model by the searches that the options ask for. */
public final class Runner {
    private Runner() {}

    /** Resolves the options and chooses the model's metric. The time limits are counted on the budget's clock. */
    public static Search prepare(Formulation model, Options options, Budget clock, Observer observer) {
        Settings settings = Resolver.resolve(options, model.problem().n());
        Budget budget = model.discrete().isEmpty()
                ? clock.limitedTo(settings.wallSeconds(), settings.cpuSeconds())
                : clock.limitedTo(
                        Math.min(settings.wallSeconds(), options.get(Option.MIP_MAXTIME_REAL)),
                        Math.min(settings.cpuSeconds(), options.get(Option.MIP_MAXTIME_CPU)));
        return Search.of(model, isTaped(model, options), settings, budget, observer);
    }

    /** The same for a model whose points are only to be checked, which needs no presolve. */
    public static Search prepareCheck(Formulation model, Options options, Budget clock) {
        Settings settings = Resolver.resolve(options, model.problem().n());
        Budget budget = clock.limitedTo(settings.wallSeconds(), settings.cpuSeconds());
        return new Search(model, Metric.of(model, budget), isTaped(model, options), settings, budget, Observer.NONE);
    }

    private static boolean isTaped(Formulation model, Options options) {
        return model.functions().isPresent() && options.get(Option.EVALUATOR) != Option.EvaluatorChoice.ASL;
    }

    /** The search must have been prepared for this model and these options. */
    public static Result solve(Search search, LoadedModel loaded, Options options) {
        announce(search);
        Result result = options.get(Option.FEASRELAX) > 0
                ? solveRelaxed(search, loaded.weights().orElseGet(() -> Penalties.of(search.model(), options)), options)
                : solveAsGiven(search, options);
        if (loaded.questions().isPresent()) {
            Options warm = resources(search)
                    .with(Option.WARM_START_INIT_POINT, true)
                    .with(Option.SECOND_OPINION, Optional.of(false));
            Optional<Settings> forSteps = options.get(Option.SENS_BOUNDCHECK)
                    ? Optional.of(Resolver.resolve(warm, search.problem().n()))
                    : Optional.empty();
            result = SensitivityRun.addTo(result, search, loaded.questions().get(), forSteps);
        }
        for (String remark : loaded.remarks()) {
            result = result.explained(remark);
        }
        return result.status().isSolved() ? withLooseTolerances(result, options) : result;
    }

    private static Result solveAsGiven(Search search, Options options) {
        StructureCheck check = StructureCheck.of(search);
        Policy policy = Policy.THOROUGH.withSurplus(options.isGiven(Option.ATTEMPTS) ? List.of() : check.slip());
        Result result = search(search, policy);
        return check.addTo(explainInfeasible(
                search, result, check.structure().overdetermined().isPresent()));
    }

    /** If the relaxed model is infeasible too, the fault lies in what must not be relaxed. */
    private static Result solveRelaxed(Search search, Weights weights, Options options) {
        if (search.functions().isEmpty()) {
            throw new InputException("feasrelax needs the expressions of an .nl file, which callbacks do not have");
        }
        int mode = options.get(Option.FEASRELAX);
        Result result = new LeastChange(search, weights, mode % 3 == 2, relaxed -> search(relaxed, Policy.THOROUGH))
                .solve(mode > 3);
        return explainInfeasible(search.on(weights.strictPartOf(search.model()), search.metric()), result, false);
    }

    private static Result explainInfeasible(Search search, Result result, boolean hasSurplus) {
        if (!result.quality().isInfeasible()) {
            return result;
        }
        Result explained = Obstacles.addTo(result, search, hasSurplus);
        return search.settings().search().findsConflict() ? explainConflict(search, explained) : explained;
    }

    private static Result search(Search search, Policy policy) {
        boolean isDiscrete = !search.model().discrete().isEmpty();
        SearchSettings settings = search.settings().search();
        Result result = isDiscrete
                ? IntegerSearch.solve(search)
                : settings.starts() > 0 ? Multistart.solve(search) : solveLocally(search, policy);
        return settings.global()
                ? GlobalSearch.solve(search, result)
                : isDiscrete ? GlobalSearch.glance(search, result) : result;
    }

    /** A later check of the solution can hold it only to what was asked. */
    private static Result withLooseTolerances(Result result, Options options) {
        double tol = options.get(Option.TOL);
        double excess = options.get(Option.CONSTR_VIOL_TOL);
        return result.explained(tol > Errors.FEASIBLE ? Message.ofTolerance(Option.TOL.name(), tol) : "")
                .explained(
                        excess > Options.DEFAULTS.get(Option.CONSTR_VIOL_TOL)
                                ? Message.ofTolerance(Option.CONSTR_VIOL_TOL.name(), excess)
                                : "");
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

    private static Result solveLocally(Search search, Policy policy) {
        Account account = new Account(
                search.budget(), search.observer(), search.settings().maxIterations());
        LocalSolver solver = search.solver(search.model(), policy, search.settings());
        search.reductions().ifPresent(solver::presolveBy);
        return solver.solve(search.problem().variables(), search.problem().start(), account);
    }

    /** Looks for a point, or a proof that there is none, where a local solve has found neither. */
    private static Result prove(Search search, Optional<Result> local, long mostNodes) {
        return local.isPresent()
                ? GlobalSearch.solve(search, local.get(), mostNodes)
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
                search.metric(),
                search.taped(),
                Resolver.resolve(resources(search), search.problem().n()),
                search.budget(),
                search.observer());
        return ConflictFinder.explain(trials, Runner::prove, result);
    }
}
