package org.jalsolve.search.spatial;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.search.Search;
import org.jalsolve.search.tree.Incumbent;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Verdict;

/** The local solves that look for a better point while a global search goes on. */
final class Scout {
    /** Local solves cost far more than boxes, so the boxes between two of them grow by this factor. */
    private static final double SOLVE_SPACING = 1.25;

    private final Search search;
    private final Worker worker;
    private final Incumbent incumbent;
    private final Problem problem;
    private final Discrete discrete;
    private final LocalSolver solver;
    private final long size;
    private final Starts starts;
    private final Ranking ranking;
    private Result fallback;
    private long nextSolve;
    private int solves;

    Scout(Worker worker, Incumbent incumbent, Result first) {
        this.worker = worker;
        this.incumbent = incumbent;
        search = worker.search;
        Formulation model = search.forThread(search.model());
        problem = model.problem();
        discrete = model.discrete();
        solver = search.solver(model, Policy.STAY_NEAR, search.settings());
        size = Worker.sizeOf(model);
        starts = new Starts(problem, search.settings().search().seed());
        ranking = Ranking.of(problem.goal(), search.metric().objectiveUnit());
        fallback = first;
        offer(first);
    }

    /** The incumbent, or without one the best of the other results. */
    Result best() {
        return incumbent.best().orElse(fallback);
    }

    /** Looks around the point of a box's relaxation if that beats the cutoff as it stands, and otherwise ever more seldom. */
    void visit(Bounds box, double[] x, long boxes) {
        if (beatsCutoff(x)) {
            solveWithin(box, x);
        }
        if (boxes >= nextSolve) {
            nextSolve = (long) (SOLVE_SPACING * boxes) + 1;
            switch (solves++ % 3) {
                case 0 -> offer(solve(problem.variables(), Start.at(x, problem.m())));
                case 1 -> solveWithin(box, x);
                default -> offer(solve(problem.variables(), starts.get(solves)));
            }
        }
    }

    private boolean beatsCutoff(double[] x) {
        double[] rows = new double[problem.m()];
        return discrete.holdsAt(x)
                && problem.goal().sign() * problem.evaluator().values(x, rows) < incumbent.cutoff()
                && problem.rows().violation(rows) <= Errors.FEASIBLE;
    }

    private Result solve(Bounds variables, Start start) {
        return worker.run(
                solver,
                size,
                discrete.fixedAt(start.x(), variables),
                start,
                search.silentAccount(search.settings().search().incumbentIterations()));
    }

    /** Solves within a box, which the solver cannot leave for another basin, and polishes a gain without it. */
    private void solveWithin(Bounds box, double[] x) {
        Result boxed = solve(box, Start.at(x, problem.m()));
        Verdict bare = worker.judge.examineRounded(boxed.solution().x());
        Result unpolished = new Result(boxed.termination(), bare, boxed.effort())
                .explained("The point is feasible, and has no multipliers.");
        if (isReliable(unpolished) && incumbent.offer(unpolished)) {
            offer(solve(problem.variables(), Start.at(bare.solution().x(), problem.m())));
        }
    }

    private void offer(Result result) {
        if (!(isReliable(result) && incumbent.offer(result))
                && discrete.isEmpty()
                && ranking.isBetter(result, fallback)) {
            fallback = result;
        }
    }

    /** Whether a proof may rely on the objective. */
    private boolean isReliable(Result result) {
        return result.quality() == Quality.UNBOUNDED
                || (result.quality().isFeasible()
                        && worker.judge.flattery(result.verdict()) <= incumbent.allowedGap(result));
    }
}
