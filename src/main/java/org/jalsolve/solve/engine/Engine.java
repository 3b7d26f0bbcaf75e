package org.jalsolve.solve.engine;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.linalg.Resources;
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
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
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
    private final ObjectiveRange range;
    private final Resources resources;

    /** Set up when an attempt first needs it. */
    private @Nullable NewtonSystem system;

    /** Newton's method on the rows needs no Hessian, and so has a sparser matrix. */
    private @Nullable NewtonSystem rowSystem;

    private Engine(Problem structure, ObjectiveRange range, Resources resources) {
        this.structure = structure;
        this.range = range;
        this.resources = resources;
    }

    /**
     * An engine for the problem's functions. The order of elimination suits the problem's own equalities best.
     *
     * @param range serves the nested method's test of infeasibility, when each subproblem has many starts
     */
    public static Engine compile(Problem problem, ObjectiveRange range, StructureSettings settings, Budget budget) {
        boolean exact = !settings.approximatesHessian() && problem.evaluator().hasHessian();
        problem.evaluator().useThreads(settings.threads());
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
        return system == null ? 0 : system.workOfAStep();
    }

    public Attempt solve(Request request, Account account) {
        Strategy strategy = request.strategy();
        boolean newton = strategy.opening().isNewton();
        boolean dropsObjective = strategy.opening().seeksFeasibility()
                && !request.ignoresObjective()
                && structure.goal() != Problem.Goal.SATISFY;
        Problem bounded = (newton ? firstOrder() : structure).withBounds(request.variables(), request.rows());
        FreeVariables view =
                new FreeVariables(request.ignoresObjective() || dropsObjective ? bounded.withoutObjective() : bounded);
        Context context =
                new Context(view.withoutSettledRows(), request.settings(), newton ? rowSystem() : system(), account);
        context.system().begin(view, newton && view.problem().degreesOfFreedom() <= 0);

        Optional<StartingPoint> start = context.system()
                .analysingDuring(
                        context,
                        () -> StartingPoint.find(
                                context,
                                view.restrict(request.start()),
                                request.settings().nested().isPresent() ? OuterLoop.RECIPE : strategy.recipe()));
        if (start.isEmpty()) {
            Termination cause = account.budget().spent().orElse(Termination.EVALUATION_ERROR);
            Solution given = Solution.evaluated(bounded, request.start().x()).withErrors(Errors.UNKNOWN);
            return new Attempt(
                    new Result(cause, Quality.UNDEFINED, "", given, account.effort()), false, Optional.empty(), false);
        }
        StoppingTest test = new StoppingTest(context, start.get().problem());
        Method method = method(context, start.get(), test, strategy);
        Ending ending = test.end(iterate(method, account.budget()));
        Optional<double[]> below = Plateau.pointBelow(start.get(), ending);
        ending = dropsObjective ? ending.ofViolationAlone() : ending;

        Solution solution = Solution.evaluated(bounded, view.expand(ending.x()), ending.y(), ending.errors());
        if (ending.quality().isInfeasible()) {
            solution = solution.withMultipliersOf(
                    Solution.evaluated(bounded.withoutObjective(), solution.x(), ending.y(), ending.errors()));
        }
        String reason = ending.quality().isSolved() || ending.quality() == Quality.UNBOUNDED ? "" : method.reason();
        Result result = new Result(ending.termination(), ending.quality(), reason, solution, account.effort());
        return new Attempt(
                result,
                method.metNonconvexity(),
                below.isPresent() ? Optional.of(view.expand(below.get())) : Optional.empty(),
                ending.isBlurred());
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
