package org.jalsolve.search.complementarity;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Complementarities.Side;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.plan.PolicySolver;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;

/**
 * Tightens a relaxation of the pairs until a branch near its solution can be solved. All relaxations share one engine,
 * and all branches another.
 */
public final class ComplementaritySearch implements LocalSolver {
    /** The bounds t on the products. */
    private static final double[] BOUNDS = {1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10};

    /** Above this t the solution of a relaxation says little about the branch. */
    private static final double TELLING_BOUND = 1e-4;

    /** A relaxation is solved to this share of its t, but at least until it is feasible. */
    private static final double ACCURACY = 1e-2;

    private final Complementarities pairs;
    private final ScholtesRelaxation relaxation;
    private final Engine relaxationEngine;
    private final PolicySolver branchSolver;
    private final Policy coldPolicy;
    private final Settings settings;

    /** The policy is that of a relaxation which has no solved one before it. */
    public ComplementaritySearch(Complementarities pairs, Policy policy, Settings settings, Budget budget) {
        this.pairs = pairs;
        this.settings = settings;
        coldPolicy = policy;
        relaxation = new ScholtesRelaxation(pairs);
        relaxationEngine = Engine.compile(relaxation.problem(1), ObjectiveRange.UNKNOWN, settings.structure(), budget);
        Side[] equalities = new Side[pairs.size()];
        Arrays.fill(equalities, Side.BETWEEN);
        Engine branchEngine =
                Engine.compile(pairs.branch(equalities), ObjectiveRange.UNKNOWN, settings.structure(), budget);
        // The nested method cannot start warm, so it could leave a point without telling whether that is a minimum.
        branchSolver = new PolicySolver(
                branchEngine,
                Policy.NEIGHBOUR,
                settings.attempt().withoutNested(),
                settings.retries().withWarmStart(true));
    }

    /** The conditions read the variables' bounds, so these must be the model's own. */
    @Override
    public Result solve(Bounds variables, Start start, Account account) {
        Branches branches = new Branches(pairs, branchSolver, account);
        Optional<Result> resumed =
                settings.retries().warmStart() ? branches.solveNear(evaluated(start)) : Optional.empty();
        if (resumed.isPresent() && resumed.get().status() != Status.STALLED) {
            return resumed.get();
        }
        return tighten(relaxation.extend(start), account, branches, resumed);
    }

    /** {@code feasible} is the result of a branch on which a feasible point was found, but no solution. */
    private Result tighten(Start start, Account account, Branches branches, Optional<Result> feasibleBefore) {
        Optional<Result> feasible = feasibleBefore;
        Start from = start;
        boolean warm = false;
        for (int k = 0; ; k++) {
            Result relaxed = solveRelaxation(BOUNDS[k], from, warm, account);
            Status status = relaxed.status();
            Solution point = relaxation.restrict(relaxed.solution());
            if (status == Status.EVALUATION_ERROR) {
                return relaxed.withSolution(point);
            }
            if (!status.isLimit() && (BOUNDS[k] <= TELLING_BOUND || status.isInfeasible())) {
                Optional<Result> found = branches.solveNear(point);
                if (found.isPresent() && found.get().status() != Status.STALLED) {
                    boolean cutShort = found.get().status().isLimit()
                            && !found.get().errors().isFeasible();
                    return cutShort ? failure(found.get(), feasible) : found.get();
                }
                feasible = found.isPresent() ? found : feasible;
            }
            if (status.isLimit() || status.isInfeasible() || k == BOUNDS.length - 1) {
                return failure(relaxed.withSolution(point), feasible);
            }
            warm = status.isSolved();
            from = status == Status.UNBOUNDED ? from : relaxed.solution().asStart();
        }
    }

    private Result solveRelaxation(double t, Start from, boolean warm, Account account) {
        account.note("Complementarity: products relaxed to " + Numbers.brief(t));
        Tolerances tolerances = settings.attempt().tolerances().withTarget(Math.min(ACCURACY * t, Errors.FEASIBLE));
        PolicySolver solver = new PolicySolver(
                relaxationEngine,
                warm ? Policy.NEIGHBOUR : coldPolicy,
                settings.attempt().withTolerances(tolerances),
                settings.retries().withWarmStart(warm));
        Problem problem = relaxation.problem(t);
        return solver.solve(problem.variables(), problem.rows(), from, account);
    }

    private Solution evaluated(Start start) {
        Solution at = Solution.evaluated(pairs.problem(), start.x());
        return new Solution(at.x(), start.y(), start.z(), at.rows(), at.objective(), Errors.UNKNOWN);
    }

    /** A relaxation holds every feasible point, so its infeasibility is the problem's, but its success is not. */
    private static Result failure(Result relaxed, Optional<Result> feasible) {
        if (feasible.isPresent()) {
            return relaxed.status().isLimit() ? feasible.get().withTermination(relaxed.termination()) : feasible.get();
        }
        boolean infeasible =
                relaxed.quality().isInfeasible() && !relaxed.errors().isFeasible();
        return relaxed.withQuality(infeasible ? relaxed.quality() : Quality.of(relaxed.errors()));
    }
}
