package org.jalsolve.engine.complementarity;

import org.jalsolve.engine.Engine;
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
final class Series implements Observer {
    private final Options options;
    private final Budget budget;
    private final Observer observer;
    private final Effort effort = new Effort();

    Series(Options options, Budget budget, Observer observer) {
        this.options = options;
        this.budget = budget;
        this.observer = observer;
    }

    /** Solves to the user's tolerance, from a point with its multipliers. */
    Result solve(Problem problem, Start start) {
        return solve(problem, start, true, options.get(Option.TOL));
    }

    /** The effort of the result is that of the whole series. */
    Result solve(Problem problem, Start start, boolean warm, double tolerance) {
        int left = (int) Math.max(0, options.get(Option.MAX_ITER) - effort.iterations());
        Options now = options.with(Option.MAX_ITER, left)
                .with(Option.WARM_START_INIT_POINT, warm)
                .with(Option.TOL, tolerance);
        Result result = new Engine(problem, now, budget).solve(start, this);
        effort.add(result.effort());
        return result.withEffort(effort);
    }

    @Override
    public void onNote(String note) {
        observer.onNote(note);
    }

    @Override
    public void onIteration(Iteration row) {
        observer.onIteration(new Iteration(
                row.phase(),
                effort.iterations() + row.number(),
                row.objective(),
                row.errors(),
                row.mu(),
                row.rho(),
                row.delta(),
                row.alpha(),
                row.event()));
    }
}
