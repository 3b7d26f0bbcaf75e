package org.jalsolve.engine.complementarity;

import java.util.Optional;
import org.jalsolve.engine.Diagnosis;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.engine.Series;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Numbers;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Pairs;
import org.jalsolve.problem.RelaxedPairs;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Status;

/** Tightens a relaxation of the pairs until a branch near its solution can be solved. */
public final class Complementarity implements LocalSolver {
    /** The bounds t on the products. */
    private static final double[] BOUNDS = {1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10};

    /** Above this t the solution of a relaxation says little about the branch. */
    private static final double TELLING_BOUND = 1e-4;

    /** A relaxation is solved to this share of its t, but at least until it is feasible. */
    private static final double ACCURACY = 1e-2;

    private final Pairs pairs;
    private final RelaxedPairs relaxation;
    private final Options options;
    private final Budget budget;

    public Complementarity(Pairs pairs, Options options, Budget budget) {
        this.pairs = pairs;
        this.options = options;
        this.budget = budget;
        relaxation = new RelaxedPairs(pairs);
    }

    @Override
    public Result solve(Start start, Observer observer) {
        Series series = new Series(options, budget, observer);
        Branches branches = new Branches(pairs, series);
        Optional<Result> resumed =
                options.get(Option.WARM_START_INIT_POINT) ? branches.solveNear(evaluated(start)) : Optional.empty();
        if (resumed.isPresent() && resumed.get().status() != Status.STALLED) {
            return resumed.get();
        }
        return tighten(relaxation.extend(start), series, branches, resumed);
    }

    /** A stalled result is that of a branch on which a feasible point was found. */
    private Result tighten(Start start, Series series, Branches branches, Optional<Result> stalledBefore) {
        Optional<Result> stalled = stalledBefore;
        Start from = start;
        boolean warm = false;
        for (int k = 0; ; k++) {
            double t = BOUNDS[k];
            series.onNote("Complementarity: products relaxed to " + Numbers.brief(t));
            Result relaxed = series.solve(relaxation.problem(t), from, warm, Math.min(ACCURACY * t, Errors.FEASIBLE));
            Status status = relaxed.status();
            Solution point = relaxation.restrict(relaxed.solution());
            if (status == Status.PROVED_INFEASIBLE || status == Status.EVALUATION_ERROR) {
                return relaxed.withSolution(point);
            }
            if (!status.isLimit() && (t <= TELLING_BOUND || status.isInfeasible())) {
                Optional<Result> found = branches.solveNear(point);
                if (found.isPresent() && found.get().status() != Status.STALLED) {
                    boolean cutShort = found.get().status().isLimit()
                            && !found.get().solution().errors().isFeasible();
                    return cutShort ? failure(found.get(), stalled) : found.get();
                }
                stalled = found.isPresent() ? found : stalled;
            }
            if (status.isLimit() || status.isInfeasible() || k == BOUNDS.length - 1) {
                return failure(relaxed.withSolution(point), stalled);
            }
            warm = status.isSolved();
            from = status == Status.UNBOUNDED ? from : relaxed.solution().asStart();
        }
    }

    private Solution evaluated(Start start) {
        Solution at = Solution.unevaluated(pairs.problem(), start.x());
        double objective = pairs.problem().evaluator().values(at.x(), at.rows());
        return new Solution(at.x(), start.y(), start.z(), at.rows(), objective, Errors.UNKNOWN);
    }

    /** A relaxation holds every feasible point, so its infeasibility is the problem's, but its success is not. */
    private Result failure(Result relaxed, Optional<Result> stalled) {
        Status status = relaxed.status();
        if (stalled.isPresent()) {
            return status.isLimit() ? stalled.get().judged(status, stalled.get().reason()) : stalled.get();
        }
        boolean infeasible =
                status.isInfeasible() && !relaxed.solution().errors().isFeasible();
        return relaxed.judged(status.isLimit() || infeasible ? status : Status.STALLED, worstRows(relaxed.solution()));
    }

    private String worstRows(Solution at) {
        double[] violations = pairs.violations(at.x(), at.rows());
        return Diagnosis.worstRows(pairs.problem(), violations, violations);
    }
}
