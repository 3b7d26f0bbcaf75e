package org.jalsolve.engine;

import org.jalsolve.engine.nested.NestedOptions;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Iteration;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Start;

/** Plain solves that count as one: they share the limits, and their iterations are numbered through. */
public final class Series implements Observer {
    private final Options options;
    private final Budget budget;
    private final Observer observer;
    private final Effort effort = new Effort();
    private long latestNumber;

    public Series(Options options, Budget budget, Observer observer) {
        this.options = options;
        this.budget = budget;
        this.observer = observer;
    }

    /** Solves to the user's tolerance, from a point with its multipliers. */
    public Result solve(Problem problem, Start start) {
        return solve(problem, start, true, options.get(Option.TOL));
    }

    /** The effort of the result is that of the whole series. */
    public Result solve(Problem problem, Start start, boolean warm, double tolerance) {
        Options now = remaining().with(Option.WARM_START_INIT_POINT, warm).with(Option.TOL, tolerance);
        return counted(new Engine(problem, now, budget).solve(start, this));
    }

    /** The options for the next solve, which may take the iterations that are left. */
    public Options remaining() {
        return options.with(
                Option.MAX_ITER, (int) Math.max(0, NestedOptions.iterationLimit(options) - effort.iterations()));
    }

    /** Adds a solve that this series has observed. */
    public Result counted(Result result) {
        effort.add(result.effort());
        return result.withEffort(effort);
    }

    /** Counts the iterations of a solve that ended without a result. */
    public void abandon() {
        while (effort.iterations() < latestNumber) {
            effort.countIteration();
        }
    }

    @Override
    public void onNote(String note) {
        observer.onNote(note);
    }

    @Override
    public void onIteration(Iteration row) {
        latestNumber = effort.iterations() + row.number();
        observer.onIteration(new Iteration(
                row.phase(),
                latestNumber,
                row.objective(),
                row.errors(),
                row.mu(),
                row.rho(),
                row.delta(),
                row.alpha(),
                row.event()));
    }
}
