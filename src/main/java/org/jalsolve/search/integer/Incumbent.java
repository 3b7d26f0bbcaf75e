package org.jalsolve.search.integer;

import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.search.Search;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.settings.Settings;

/** The best integer point. Each is the result of a solve of the user's own model, with the discrete choices fixed. */
final class Incumbent {
    /** The cutoff lies this share of the allowed gap below the incumbent. */
    private static final double CUTOFF_SHARE = 0.98;

    private static final int FIXED_ITERATIONS = 500;

    private final Search search;
    private final Ranking ranking;
    private Optional<Result> best = Optional.empty();
    private double cutoff = Double.POSITIVE_INFINITY;

    Incumbent(Search search) {
        this.search = search;
        ranking = new Ranking(
                search.problem().goal(),
                search.metric().objectiveUnit(),
                min(1e-9, search.settings().search().integers().relativeGap()),
                true);
    }

    Optional<Result> best() {
        return best;
    }

    /** Points that cost more than this are of no interest. It never rises. */
    double cutoff() {
        return cutoff;
    }

    double cost(Result result) {
        return search.cost(result);
    }

    boolean isUnbounded() {
        return best.isPresent() && best.get().quality() == Quality.UNBOUNDED;
    }

    /** Takes in a result of {@link #solveFixed}, and tells whether it is the new best. */
    boolean offer(Result found) {
        boolean better = (found.errors().isFeasible() || found.quality() == Quality.UNBOUNDED)
                && Double.isFinite(cost(found))
                && (best.isEmpty() || ranking.isBetter(found, best.get()));
        if (better) {
            best = Optional.of(found);
            double cost = cost(found);
            cutoff = min(
                    cutoff,
                    cost - CUTOFF_SHARE * search.settings().search().integers().allowedGap(cost));
        }
        return better;
    }

    /**
     * Solves with the discrete choices nearest to these fixed, from the solution of a relaxation. The model is compiled
     * anew, so that presolve removes what the choices switch off. Any thread may call this.
     */
    Result solveFixed(Worker worker, double[] choices, Solution near) {
        Problem whole = search.problem();
        Bounds bounds = search.model().discrete().fixedAt(choices, whole.variables());
        Formulation fixed = search.forThread(search.model()).within(bounds);
        Settings settings = search.settings().withWarmStart(true).onOneThread();
        return worker.run(
                search.solver(fixed, Policy.ONE_OF_MANY, settings),
                bounds,
                new Start(bounds.projected(near.x()), near.y(), new double[whole.n()]),
                search.silentAccount(min(FIXED_ITERATIONS, settings.maxIterations())));
    }
}
