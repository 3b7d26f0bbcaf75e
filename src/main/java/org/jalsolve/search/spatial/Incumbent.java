package org.jalsolve.search.spatial;

import java.util.Arrays;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.SearchSettings;

/** The best point of a branch and bound, and the local solves that look for a better one. */
final class Incumbent {

    /** The cutoff lies this share of the allowed gap below the incumbent. */
    private static final double CUTOFF_SHARE = 0.98;

    /** A converged point is worth this share of the gap more than one that is only feasible. */
    private static final double CONVERGED_BONUS = 0.01;

    private final Search search;
    private final Problem problem;
    private final SearchSettings settings;
    private final Ranking ranking;
    private final LocalSolver solver;

    private final Effort effort = new Effort();
    private final Judge judge;
    private Result best;
    private boolean exists;
    private double cutoff = Double.POSITIVE_INFINITY;

    Incumbent(Search search, Result first) {
        this.search = search;
        Formulation model = search.forThread(search.model());
        problem = model.problem();
        settings = search.settings().search();
        solver = search.solver(model, Policy.STAY_NEAR, search.settings());
        ranking = new Ranking(
                problem.goal(), search.metric().objectiveUnit(), CONVERGED_BONUS * settings.globalGap(), true);
        judge = search.judge();
        best = first;
        offer(first);
    }

    /** The best result that a proof may rely on, or without one the best of the others. */
    Result result() {
        return best;
    }

    /** Of all solves. */
    Effort effort() {
        return effort;
    }

    boolean exists() {
        return exists;
    }

    boolean isUnbounded() {
        return best.quality() == Quality.UNBOUNDED;
    }

    /** Points that cost more than this are of no interest. It never rises. */
    double cutoff() {
        return cutoff;
    }

    /** Whether x is feasible as it stands, and beats the cutoff. */
    boolean isBeatenAt(double[] x) {
        double[] rows = new double[problem.m()];
        boolean beaten = Vectors.normInf(search.model().discrete().violations(x)) <= Discrete.TOLERANCE
                && problem.goal().sign() * problem.evaluator().values(x, rows) < cutoff;
        for (int i = 0; i < rows.length && beaten; i++) {
            beaten = problem.rows().relativeExcess(i, rows[i]) <= settings.incumbentViolation();
        }
        return beaten;
    }

    void solveFrom(Start start) {
        offer(solve(problem.variables(), start));
    }

    private Result solve(Bounds variables, Start start) {
        Discrete discrete = search.model().discrete();

        Bounds fixed = discrete.isEmpty() ? variables : discrete.fixedAt(start.x(), variables);
        return solver.solve(fixed, start, search.silentAccount(settings.incumbentIterations()));
    }

    /** Solves within a box, which the solver cannot leave for another basin, and polishes a gain without it. */
    void solveWithin(Interval[] box, double[] x) {
        Bounds bounds = new Bounds(new double[x.length], new double[x.length]);
        Arrays.setAll(bounds.lower(), j -> box[j].lo());
        Arrays.setAll(bounds.upper(), j -> box[j].hi());
        Result boxed = solve(bounds, Start.at(x, problem.m()));
        Verdict bare = judge.examine(problem.variables(), boxed.solution().x());
        Result unpolished = new Result(boxed.termination(), bare, boxed.effort())
                .explained("The point is feasible, and has no multipliers.");
        if (!counts(unpolished)) {
            effort.add(boxed.effort());
        } else if (offer(unpolished)) {
            solveFrom(Start.at(bare.solution().x(), problem.m()));
        }
    }

    /** Whether a proof may rely on the result. Far out, cancellation can make an objective look too good. */
    private boolean counts(Result result) {
        double[] x = result.solution().x();
        return result.quality() == Quality.UNBOUNDED
                || (result.errors().violation() <= settings.incumbentViolation()
                        && Circuit.objectiveOver(search.functions().orElseThrow(), new Bounds(x, x))
                                                .times(problem.goal().sign())
                                                .hi()
                                        - search.cost(result)
                                <= allowedGap(result));
    }

    private boolean offer(Result result) {
        effort.add(result.effort());
        boolean counts = counts(result);
        boolean better = counts == exists ? ranking.isBetter(result, best) : counts;
        best = better ? result : best;
        exists |= counts;
        if (exists) {
            cutoff = Math.min(cutoff, search.cost(best) - CUTOFF_SHARE * allowedGap(best));
        }
        return better;
    }

    double allowedGap(Result result) {
        return settings.globalGap() * Math.max(1, Math.abs(search.cost(result)));
    }
}
