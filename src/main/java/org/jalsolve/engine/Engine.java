package org.jalsolve.engine;

import java.util.Optional;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.NewtonSystem;
import org.jalsolve.engine.core.ObjectiveRange;
import org.jalsolve.engine.nested.Nested;
import org.jalsolve.engine.nested.NestedOptions;
import org.jalsolve.engine.primaldual.PrimalDual;
import org.jalsolve.linalg.Resources;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.FreeVariables;
import org.jalsolve.problem.LimitedMemory;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Status;
import org.jspecify.annotations.Nullable;

/**
 * Finds local solutions of one problem. An engine may solve from many starts, which share its symbolic
 * analysis and nothing else: a result depends only on its start. It serves one thread at a time.
 */
public final class Engine implements LocalSolver {
    /** The problem as the methods see it. */
    private record Prepared(FreeVariables view, Problem problem, NewtonSystem system) {}

    private final Problem whole;
    private final Options options;
    private final Budget budget;
    private final ObjectiveRange range;
    private final boolean nested;
    private @Nullable Prepared prepared;

    public Engine(Problem problem, Options options, Budget budget) {
        this(problem, options, budget, ObjectiveRange.UNKNOWN);
    }

    /** The range serves the test of infeasibility that goes with the option subproblem_starts. */
    public Engine(Problem problem, Options options, Budget budget, ObjectiveRange range) {
        this.range = range;
        whole = problem;
        this.options = options.with(Option.MAX_ITER, NestedOptions.iterationLimit(options));
        this.budget = budget;
        nested = NestedOptions.areChosen(options);
    }

    @Override
    public Result solve(Start start, Observer observer) {
        Effort effort = new Effort();
        Optional<String> crossed = Diagnosis.crossedBounds(whole);
        if (crossed.isPresent()) {
            return new Result(Status.PROVED_INFEASIBLE, crossed.get(), Solution.unevaluated(whole, start.x()), effort);
        }
        Prepared ready = prepare(observer);
        Context context = new Context(ready.problem(), options, ready.system(), budget, observer, effort);
        Start free = ready.view().restrict(start);
        Ending ending = run(context, free);
        if (ending.status() == Status.UNBOUNDED && !isPlainlyFeasible(ready.problem(), ending.x())) {
            observer.onNote(
                    "The objective falls without limit, so far out that rounding hides the rows. Looking for a feasible point.");
            Ending witness = run(
                    new Context(ready.problem().withoutObjective(), options, ready.system(), budget, observer, effort),
                    free);
            ending = witness.errors().isFeasible() ? ending : witness;
        }
        Solution solution = effort.iterations() == 0 && ending.status().isLimit()
                ? Completion.atStart(whole, start)
                : Completion.of(whole, ready.view().expand(ending.x()), ending.y(), ending.errors());
        boolean untested = ending.status().isSolved()
                && !ready.problem().evaluator().isHessianExact()
                && whole.goal() != Problem.Goal.SATISFY;
        return new Result(ending.status(), ending.reason(), solution, effort)
                .explained(
                        untested
                                ? "Without second derivatives, a minimum cannot be told from a saddle."
                                : Diagnosis.explain(whole, ending.status(), solution));
    }

    private Ending run(Context context, Start start) {
        return nested ? Nested.solve(context, start, range) : PrimalDual.solve(context, start);
    }

    /** Whether the rows hold with no allowance for rounding. */
    private static boolean isPlainlyFeasible(Problem problem, double[] x) {
        double[] rows = new double[problem.m()];
        problem.evaluator().values(x, rows);
        return problem.rows().violation(rows) <= Errors.FEASIBLE;
    }

    private Prepared prepare(Observer observer) {
        if (prepared == null) {
            FreeVariables view = new FreeVariables(whole);
            Problem problem = view.problem();
            boolean asked = options.get(Option.HESSIAN_APPROXIMATION) == Option.HessianChoice.LIMITED_MEMORY;
            if (asked || !problem.evaluator().hasHessian()) {
                observer.onNote(
                        "Hessian: limited-memory BFGS" + (asked ? "" : ", since the model has no second derivatives"));
                problem = problem.withEvaluator(
                        new LimitedMemory(problem.evaluator(), options.get(Option.LIMITED_MEMORY_MAX_HISTORY)));
            }
            Resources resources =
                    new Resources(options.get(Option.THREADS), options.get(Option.NATIVE_LIBRARIES), budget);
            prepared = new Prepared(view, problem, new NewtonSystem(problem, resources));
        }
        return prepared;
    }
}
