package org.jalsolve.engine;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.Method;
import org.jalsolve.engine.core.NewtonSystem;
import org.jalsolve.engine.core.ObjectiveRange;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.engine.core.StoppingTest;
import org.jalsolve.engine.nested.OuterLoop;
import org.jalsolve.engine.primaldual.PrimalDual;
import org.jalsolve.linalg.Resources;
import org.jalsolve.problem.FreeVariables;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Scaling;
import org.jalsolve.result.Account;
import org.jalsolve.result.Budget;
import org.jalsolve.result.Errors;
import org.jalsolve.result.Quality;
import org.jalsolve.result.Result;
import org.jalsolve.result.Solution;
import org.jalsolve.result.Termination;
import org.jalsolve.settings.StructureSettings;

/**
 * Runs single attempts on one structure: an evaluator with its patterns, and the analysis of its Newton matrix. Attempts
 * share nothing else, so a result depends only on its request. An engine serves one thread at a time.
 */
public final class Engine {
    private final Problem structure;
    private final ObjectiveRange range;
    private final NewtonSystem system;

    private Engine(Problem structure, ObjectiveRange range, Resources resources) {
        this.structure = structure;
        this.range = range;
        system = new NewtonSystem(structure, resources);
    }

    /**
     * An engine for the problem's functions. The order of elimination suits the problem's own equalities best.
     *
     * @param range serves the nested method's test of infeasibility, when each subproblem has many starts
     */
    public static Engine compile(Problem problem, ObjectiveRange range, StructureSettings settings, Budget budget) {
        boolean exact = !settings.approximatesHessian() && problem.evaluator().hasHessian();
        Problem structure =
                exact ? problem : problem.withEvaluator(new LimitedMemory(problem.evaluator(), settings.history()));
        return new Engine(
                structure, range, new Resources(settings.threads(), settings.nativeLibraries(), budget::isSpent));
    }

    public Problem structure() {
        return structure;
    }

    /** A rough count of the operations of one iteration. */
    public double workOfAStep() {
        return system.workOfAStep();
    }

    public Attempt solve(Request request, Account account) {
        Problem bounded = structure.withBounds(request.variables(), request.rows());
        FreeVariables view = new FreeVariables(request.ignoresObjective() ? bounded.withoutObjective() : bounded);
        Context context = new Context(view.problem(), request.settings(), system, account);
        boolean nested = request.settings().nested().isPresent();
        system.begin(view);

        Optional<StartingPoint> start = StartingPoint.find(
                context,
                view.restrict(request.start()),
                nested ? OuterLoop.RECIPE : request.strategy().recipe());
        if (start.isEmpty()) {
            Termination cause = account.budget().spent().orElse(Termination.EVALUATION_ERROR);
            Solution given = Solution.evaluated(bounded, request.start().x()).withErrors(Errors.UNKNOWN);
            return new Attempt(
                    new Result(cause, Quality.UNDEFINED, "", given, account.effort()), false, Optional.empty());
        }
        StoppingTest test = new StoppingTest(context, start.get().problem());
        Method method = nested
                ? new OuterLoop(context, start.get(), test, request.strategy(), range)
                : new PrimalDual(context, start.get(), test, request.strategy());
        Ending ending = test.end(iterate(method, account.budget()));

        Solution solution = Solution.evaluated(bounded, view.expand(ending.x()), ending.y(), ending.errors());
        String reason = ending.quality().isSolved() || ending.quality() == Quality.UNBOUNDED ? "" : method.reason();
        Result result = new Result(ending.termination(), ending.quality(), reason, solution, account.effort());
        return new Attempt(result, method.metNonconvexity(), factors(context, view));
    }

    private static Termination iterate(Method method, Budget budget) {
        try {
            return method.iterate();
        } catch (CancellationException cancelled) {
            return budget.spent().orElse(Termination.INTERRUPTED);
        }
    }

    private Optional<KktFactors> factors(Context context, FreeVariables view) {
        Optional<Scaling> scaling = system.factorisedScaling();
        return scaling.isEmpty() ? Optional.empty() : Optional.of(new KktFactors(context, view.free(), scaling.get()));
    }
}
