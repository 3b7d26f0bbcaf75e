package org.jalsolve.global;

import java.util.Arrays;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.expr.Circuit;
import org.jalsolve.expr.Interval;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Status;

/** The best point of a branch and bound, and the local solves that look for a better one. */
final class Incumbent {
    /** A solve that needs more steps than this is better given up for another start. */
    private static final int MOST_STEPS = 150;

    /** The usual barrier weight would push a start out of the basin that it was chosen for. */
    private static final double SMALL_BARRIER = 1e-4;

    /** The cutoff lies this share of the allowed gap below the incumbent. */
    private static final double CUTOFF_SHARE = 0.98;

    /** A converged point is worth this share of the gap more than one that is only feasible. */
    private static final double CONVERGED_BONUS = 0.01;

    private final Search search;
    private final Problem problem;
    private final Options options;
    private final LocalSolver solver;
    private final double tolerance;
    private final Effort effort = new Effort();
    private Result best;
    private double cutoff = Double.POSITIVE_INFINITY;

    Incumbent(Search search, Result first) {
        this.search = search;
        problem = search.problemForThread();
        Options given = search.options();
        options = given.with(Option.MAX_ITER, given.getOr(Option.MAX_ITER, MOST_STEPS))
                .with(Option.MU_INIT, given.getOr(Option.MU_INIT, SMALL_BARRIER))
                .with(Option.WARM_START_INIT_POINT, false);
        solver = search.solvers().of(problem, options);
        tolerance = given.getOr(Option.CONSTR_VIOL_TOL, Errors.FEASIBLE);
        best = screened(first);
        offer(first);
    }

    /** The best feasible result, or without one the least violated, with the effort of all solves. */
    Result result() {
        return best.withEffort(effort);
    }

    boolean exists() {
        return isFeasible(best);
    }

    boolean isUnbounded() {
        return best.status() == Status.UNBOUNDED;
    }

    /** Points that cost more than this are of no interest. It never rises. */
    double cutoff() {
        return cutoff;
    }

    /** Whether x is feasible as it stands, and beats the cutoff. */
    boolean isBeatenAt(double[] x) {
        double[] rows = new double[problem.m()];
        boolean beaten = problem.goal().sign() * problem.evaluator().values(x, rows) < cutoff;
        for (int i = 0; i < rows.length && beaten; i++) {
            beaten = problem.rows().relativeExcess(i, rows[i]) <= tolerance;
        }
        return beaten;
    }

    void solveFrom(Start start) {
        offer(solver.solve(start, Observer.NONE));
    }

    /** Solves within a box, which the solver cannot leave for another basin, and polishes a gain without it. */
    void solveWithin(Interval[] box, double[] x) {
        Bounds bounds = new Bounds(new double[x.length], new double[x.length]);
        Arrays.setAll(bounds.lower(), j -> box[j].lo());
        Arrays.setAll(bounds.upper(), j -> box[j].hi());
        Result boxed = search.solvers()
                .of(problem.withBounds(bounds, problem.rows()), options)
                .solve(Start.at(x, problem.m()), Observer.NONE);
        Solution at = boxed.solution();
        Errors errors = new Errors(at.errors().violation(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        Solution bare =
                new Solution(at.x(), new double[problem.m()], new double[x.length], at.rows(), at.objective(), errors);
        Result unpolished =
                new Result(Status.STALLED, "The point is feasible, and has no multipliers.", bare, boxed.effort());
        if (!isFeasible(unpolished)) {
            effort.add(boxed.effort());
        } else if (offer(unpolished)) {
            solveFrom(Start.at(at.x(), problem.m()));
        }
    }

    /** Far out, cancellation can make an objective look better than any that the model has. */
    private Result screened(Result result) {
        if (!isFeasible(result) || result.status() == Status.UNBOUNDED) {
            return result;
        }
        double[] x = result.solution().x();
        Interval cost = Circuit.objectiveOver(search.functions().orElseThrow(), new Bounds(x, x))
                .times(problem.goal().sign());
        return cost.hi() - search.cost(result) <= allowedGap(result)
                ? result
                : result.judged(Status.STALLED, "Rounding errors in the objective exceed global_gap at this point.")
                        .withSolution(Solution.unevaluated(problem, x));
    }

    private boolean offer(Result found) {
        Result result = screened(found);
        effort.add(result.effort());
        boolean better = isBetter(result);
        best = better ? result : best;
        if (exists()) {
            cutoff = Math.min(cutoff, search.cost(best) - CUTOFF_SHARE * allowedGap(best));
        }
        return better;
    }

    private boolean isBetter(Result result) {
        if (isUnbounded() || result.status() == Status.UNBOUNDED) {
            return !isUnbounded();
        }
        if (isFeasible(result) && exists()) {
            return merit(result) < merit(best);
        }
        if (isFeasible(result) || exists()) {
            return !exists();
        }
        return result.status().isInfeasible() == best.status().isInfeasible()
                ? result.solution().errors().violation()
                        < best.solution().errors().violation()
                : result.status().isInfeasible();
    }

    private double merit(Result result) {
        return search.cost(result) - (result.status().isSolved() ? CONVERGED_BONUS * allowedGap(result) : 0);
    }

    private double allowedGap(Result result) {
        return options.get(Option.GLOBAL_GAP) * Math.max(1, Math.abs(search.cost(result)));
    }

    private boolean isFeasible(Result result) {
        return result.solution().errors().violation() <= tolerance && Double.isFinite(search.cost(result));
    }
}
