package org.jalsolve.solve.engine;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.Series;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Ending;
import org.jalsolve.solve.engine.core.Method;
import org.jalsolve.solve.engine.core.NearStart;
import org.jalsolve.solve.engine.core.NewtonSystem;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.engine.core.OtherMinima;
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
    private final boolean hasLinearRows;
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
    public Engine(
            Problem problem,
            boolean hasLinearRows,
            Metric metric,
            ObjectiveRange range,
            StructureSettings settings,
            Budget budget) {
        this.hasLinearRows = hasLinearRows && problem.m() > 0;
        boolean exact = !settings.approximatesHessian() && problem.evaluator().hasHessian();
        problem.evaluator().useThreads(settings.threads());
        structure = exact ? problem : problem.withEvaluator(new LimitedMemory(problem.evaluator(), settings.history()));
        this.metric = metric;
        this.range = range;
        resources = new Resources(settings.threads(), settings.nativeLibraries(), budget::isSpent);
    }

    /** The problem within a request's bounds, its free variables, and the start, unless none can be evaluated. */
    private record Setup(Problem bounded, FreeVariables view, Context context, Optional<StartingPoint> start) {}

    public Attempt solve(Request request, Account account) {
        Setup setup = setUp(request, account);
        if (setup.start.isEmpty()) {
            Termination cause = account.budget().spent().orElse(Termination.EVALUATION_ERROR);
            Solution given =
                    Solution.evaluated(setup.bounded, request.start().x()).withErrors(Errors.UNKNOWN);
            return new Attempt(Evidence.of(Evidence.Kind.POINT, cause, given), "", OtherMinima.NO_SIGN, 0, false);
        }
        StartingPoint start = setup.start.get();
        FreeVariables view = setup.view;
        long before = account.effort().iterations();
        StoppingTest test = new StoppingTest(setup.context, start.problem());
        Method method = method(setup.context, start, test, request.strategy());
        Ending ending = test.end(iterate(method, account.budget()));
        Optional<double[]> below = Plateau.pointBelow(start, ending).map(view::expand);
        Solution at = Solution.evaluated(
                setup.bounded,
                view.expand(ending.x()),
                ending.y(),
                ending.errors(),
                ending.kind() != Evidence.Kind.FARKAS);
        return new Attempt(
                new Evidence(ending.kind(), ending.cause(), at, view.expand(ending.earlier()), below),
                method.reason(),
                method.otherMinima(),
                (double) (account.effort().iterations() - before)
                        * setup.context.system().workOfAStep(),
                method.isRegularRoot());
    }

    /** The request's start with multipliers to match, if it is near a solution. This takes no step. */
    public Optional<Solution> readStart(Request request, Account account) {
        if (!request.start().isGivenWithin(request.variables())) {
            return Optional.empty();
        }
        Setup setup = setUp(request, account);
        try {
            return setup.start
                    .flatMap(start -> new NearStart(setup.context, start).multipliers())
                    .map(y -> Solution.evaluated(setup.bounded, request.start().x(), y, Errors.UNKNOWN, true));
        } catch (CancellationException spent) {
            return Optional.empty();
        }
    }

    private Setup setUp(Request request, Account account) {
        Strategy strategy = request.strategy();
        boolean newton = strategy.isNewton();
        Problem bounded = (newton ? firstOrder() : structure).within(request.variables());
        FreeVariables view = new FreeVariables(request.ignoresObjective() ? bounded.withoutObjective() : bounded);
        Metric own = new Metric(
                metric.objective(), Vectors.picked(metric.variables(), view.free()), metric.rows(), metric.hasUnits());
        Context context =
                new Context(view.withoutSettledRows(), request.settings(), newton ? rowSystem() : system(), account);
        context.system().begin(view, newton ? Series.QUASI_DEFINITE : Series.GENERAL);
        StartingPoint.Recipe recipe =
                request.settings().nested().isPresent() ? OuterLoop.recipe(strategy) : strategy.recipe();
        Optional<StartingPoint> start = context.system()
                .analysingDuring(
                        context, () -> StartingPoint.find(context, own, view.restrict(request.start()), recipe));
        return new Setup(bounded, view, context, start);
    }

    private Method method(Context context, StartingPoint start, StoppingTest test, Strategy strategy) {
        if (strategy.isNewton()) {
            return new DampedNewton(context, start, test, strategy);
        }
        return context.settings().nested().isPresent()
                ? new OuterLoop(context, start, test, strategy, range)
                : new PrimalDual(context, start, test, strategy, hasLinearRows);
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
