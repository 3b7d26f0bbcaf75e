package org.jalsolve.solve.engine;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Ending;
import org.jalsolve.solve.engine.core.Method;
import org.jalsolve.solve.engine.core.NewtonSystem;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.engine.core.Plateau;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.nested.OuterLoop;
import org.jalsolve.solve.engine.newton.DampedNewton;
import org.jalsolve.solve.engine.primaldual.PrimalDual;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.StructureSettings;
import org.jspecify.annotations.Nullable;

/**
 * Runs single attempts on one structure: an evaluator with its patterns, and the analysis of its Newton matrix. Attempts
 * share nothing else, so a result depends only on its request. An engine serves one thread at a time.
 */
public final class Engine {
    private final Problem structure;
    private final Metric metric;
    private final ObjectiveRange range;
    private final Resources resources;

    /** Set up when an attempt first needs it. */
    private @Nullable NewtonSystem system;

    /** Newton's method on the rows needs no Hessian, and so has a sparser matrix. */
    private @Nullable NewtonSystem rowSystem;

    /**
     * An engine for the problem's functions. The order of elimination suits the problem's own equalities best.
     *
     * @param range serves the nested method's test of infeasibility, when each subproblem has many starts
     */
    public Engine(Problem problem, Metric metric, ObjectiveRange range, StructureSettings settings, Budget budget) {
        boolean exact = !settings.approximatesHessian() && problem.evaluator().hasHessian();
        problem.evaluator().useThreads(settings.threads());
        structure = exact ? problem : problem.withEvaluator(new LimitedMemory(problem.evaluator(), settings.history()));
        this.metric = metric;
        this.range = range;
        resources = new Resources(settings.threads(), settings.nativeLibraries(), budget::isSpent);
    }

    public Attempt solve(Request request, Account account) {
        Strategy strategy = request.strategy();
        boolean newton = strategy.opening().isNewton();
        Problem bounded = (newton ? firstOrder() : structure).withBounds(request.variables(), structure.rows());
        FreeVariables view = new FreeVariables(request.ignoresObjective() ? bounded.withoutObjective() : bounded);
        Metric own = new Metric(
                metric.objective(), Vectors.picked(metric.variables(), view.free()), metric.rows(), metric.hasUnits());
        Context context =
                new Context(view.withoutSettledRows(), request.settings(), newton ? rowSystem() : system(), account);
        context.system().begin(view, newton && view.problem().degreesOfFreedom() <= 0);

        StartingPoint.Recipe recipe =
                request.settings().nested().isPresent() ? OuterLoop.recipe(strategy) : strategy.recipe();
        Optional<StartingPoint> start = context.system()
                .analysingDuring(
                        context, () -> StartingPoint.find(context, own, view.restrict(request.start()), recipe));
        if (start.isEmpty()) {
            Termination cause = account.budget().spent().orElse(Termination.EVALUATION_ERROR);
            Solution given = Solution.evaluated(bounded, request.start().x()).withErrors(Errors.UNKNOWN);
            return new Attempt(Evidence.of(Evidence.Kind.POINT, cause, given), "", false, 0);
        }
        long before = account.effort().iterations();
        StoppingTest test = new StoppingTest(context, start.get().problem());
        Method method = method(context, start.get(), test, strategy);
        Ending ending = test.end(iterate(method, account.budget()));
        Optional<double[]> below = Plateau.pointBelow(start.get(), ending).map(view::expand);
        Solution at = Solution.evaluated(
                bounded, view.expand(ending.x()), ending.y(), ending.errors(), ending.kind() != Evidence.Kind.FARKAS);
        return new Attempt(
                new Evidence(ending.kind(), ending.cause(), at, view.expand(ending.earlier()), below),
                method.reason(),
                method.metNonconvexity(),
                (double) (account.effort().iterations() - before)
                        * context.system().workOfAStep());
    }

    private Method method(Context context, StartingPoint start, StoppingTest test, Strategy strategy) {
        if (strategy.opening().isNewton()) {
            return new DampedNewton(context, start, test, strategy);
        }
        return context.settings().nested().isPresent()
                ? new OuterLoop(context, start, test, strategy, range)
                : new PrimalDual(context, start, test, strategy);
    }

    private Problem firstOrder() {
        return structure.withEvaluator(FirstOrder.of(structure.evaluator()));
    }

    private NewtonSystem system() {
        if (system == null) {
            system = new NewtonSystem(structure, resources);
        }
        return system;
    }

    private NewtonSystem rowSystem() {
        if (rowSystem == null) {
            rowSystem = new NewtonSystem(firstOrder(), resources);
        }
        return rowSystem;
    }

    private static Termination iterate(Method method, Budget budget) {
        try {
            return method.iterate();
        } catch (CancellationException cancelled) {
            return budget.spent().orElse(Termination.INTERRUPTED);
        }
    }
}
