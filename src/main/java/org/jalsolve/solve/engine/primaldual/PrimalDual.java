package org.jalsolve.solve.engine.primaldual;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Method;
import org.jalsolve.solve.engine.core.NegativeCurvature;
import org.jalsolve.solve.engine.core.OtherMinima;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.core.Strategy.Opening;
import org.jalsolve.solve.engine.primaldual.ParameterRules.Change;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Termination;

/** One attempt by the primal-dual method. */
public final class PrimalDual implements Method {
    /** A first μ above this many times the tolerance keeps the iterate visibly off its bounds. */
    private static final double VISIBLE_MU = 100;

    /** The share of shifted steps from which a model counts as plainly nonconvex. */
    private static final double OFTEN = 1.0 / 3;

    private static final int FEW_VARIABLES = 2;
    private static final int MOST_MENDINGS = 2;

    private final Context context;
    private final Subproblem sub;
    private final StoppingTest test;
    private final BarrierRule barrier;
    private final ParameterRules parameters;
    private final Direction direction;
    private final FilterLineSearch search;
    private final TerminationTest termination;
    private final Watchdog watchdog;

    /** No point counts as solved until μ is below this, since a start on a flat stretch may pass the test by chance. */
    private final double trustedBelowMu;

    /** Whether the iterate could be a saddle for all that the steps so far have shown. */
    private boolean maybeSaddle = true;

    private final boolean hasObjective;
    private int steps;
    private int shiftedSteps;
    private int failedSteps;
    private int escapes;
    private int mendings;
    private String event = "";

    public PrimalDual(
            Context context, StartingPoint start, StoppingTest test, Strategy strategy, boolean hasLinearRows) {
        this.context = context;
        this.test = test;
        hasObjective = context.problem().hasObjective();
        double mu = context.settings().firstMu().orElse(strategy.mu());
        sub = new Subproblem(start, mu, context.settings().lagrangian().family().rowTerms(), hasLinearRows);
        direction = new Direction(context, sub);
        boolean isWarm = strategy.opening() == Opening.WARM;
        if (!isWarm) {
            open(start, strategy.opening());
        }
        mu = sub.barrier.mu();
        barrier = new BarrierRule(sub, test, strategy.adaptsBarrier());
        parameters = new ParameterRules(sub, test, barrier);
        if (isWarm) {
            sub.startWarm(start.start(), test, context.settings().firstMu());
        }
        search = new FilterLineSearch(sub, direction, context.budget());
        watchdog = new Watchdog(sub);
        termination = new TerminationTest(sub, test, strategy.patience());
        boolean mayBeFlat = sub.barrier.count() > 0 && hasObjective && !isWarm && mu > VISIBLE_MU * test.tolerance();
        trustedBelowMu = mayBeFlat ? mu : Double.POSITIVE_INFINITY;
    }

    /** Finds the first multipliers, and perhaps a better start. */
    private void open(StartingPoint start, Opening opening) {
        // A user who sets μ or the push has said how to begin.
        boolean mayMove = opening == Opening.COLD
                && sub.hasLinearRows
                && sub.barrier.count() > 0
                && !context.settings().setsOpening();
        boolean isLp = hasObjective
                && context.problem().evaluator().hessianPattern().lower().size() == 0;
        try {
            boolean moved = mayMove && new FarStart(sub, direction).replace(start.isGiven() && !isLp);
            if (!moved && hasObjective && context.problem().rows().equalities() > 0) {
                direction.estimateMultipliers();
            }
        } catch (CancellationException spent) {
            // The attempt ends at its first test.
        }
    }

    @Override
    public Termination iterate() {
        while (true) {
            sub.updateHessian();
            Errors errors = test.record(sub.at, sub.at.y, isTrusted());
            test.report(
                    Iteration.Phase.PRIMAL_DUAL,
                    sub.barrier.mu(),
                    1 / sub.sigma,
                    direction.inertia.delta(),
                    search.lastStep(),
                    event);
            termination.record(errors);
            Optional<Termination> cause = termination.cause(failedSteps, parameters.flatRounds());
            if (cause.isEmpty() && mendLastDigits(errors)) {
                continue;
            }
            if (cause.isEmpty()) {
                double error = Math.max(errors.largest(), sub.barrier.count() > 0 ? sub.barrier.mu() : 0);
                updateSubproblem();
                takeStep();
                maybeSaddle = NegativeCurvature.isSuspect(error, direction.inertia.delta());
            } else if (!leaveSaddle(cause.get())) {
                return cause.get();
            }
        }
    }

    /** For a point that only the rounding of its rows keeps from being optimal. */
    private boolean mendLastDigits(Errors errors) {
        if (!test.isAcceptable()
                || errors.largest() > test.tolerance()
                || test.measure().largestExcess() <= Errors.FEASIBLE
                || !context.allowsLeastSquares()
                || mendings++ >= MOST_MENDINGS) {
            return false;
        }
        // Whatever comes of it, the point is measured again, which also restores the Hessian.
        LastDigits.mend(context, sub, test.measure().rowNoise());
        context.effort().countIteration();
        event = "";
        return true;
    }

    /** In the feasibility mode the multipliers do not belong to the objective. */
    private boolean isTrusted() {
        return sub.barrier.mu() < trustedBelowMu && !(hasObjective && parameters.feasibility.isOn());
    }

    private void takeStep() {
        boolean found = direction.findNewtonStep();
        while (found && parameters.feasibility.steers(direction.step)) {
            found = direction.findNewtonStep();
        }
        boolean isMuFree = barrier.isFree() && !parameters.feasibility.isOn();
        if (found && isMuFree && direction.inertia.delta() == 0 && !watchdog.isWatching()) {
            direction.adaptBarrier(barrier);
            search.acceptance.clearFilter();
        }
        found = found && direction.finishStep();

        boolean shifted = direction.inertia.delta() > 0;
        if (shifted) {
            shiftedSteps++;
            test.noteShift();
        }
        watchdog.beforeStep(shifted);
        boolean onTrust = watchdog.isWatching();
        boolean moved = found && search.advance(onTrust);
        if (watchdog.afterStep(moved, search.share() < 1)) {
            // The shifts that were needed out there would choke every step from here.
            direction.inertia.restart();
        } else if (moved || !onTrust) {
            direction.inertia.afterSearch(moved ? search.share() : 0);
            failedSteps = moved && !search.wasTiny() ? 0 : failedSteps + 1;
        }
        steps++;
        context.effort().countIteration();
    }

    private void updateSubproblem() {
        if (watchdog.isWatching()) {
            event = "on trust";
            return;
        }
        double sigma = sub.sigma;
        double weight = sub.weight;
        Change change = parameters.update(search.alpha(), direction.inertia.delta(), failedSteps > 0);
        event = change.word;
        if (change == Change.BARRIER || sub.sigma < sigma || sub.weight > weight) {
            test.expectProgress();
        }
        afterChange(change);
    }

    /** The one place that drops what was learned about an earlier subproblem. */
    private void afterChange(Change change) {
        if (change != Change.NONE) {
            search.acceptance.clearFilter();
        }
        switch (change) {
            case BARRIER -> watchdog.restartCount();
            case RECENTRED, FEASIBILITY, OPTIMALITY -> {
                failedSteps = 0;
                direction.inertia.restart();
                sub.updateHessian();
            }
            case SADDLE -> {
                failedSteps = 0;
                termination.restart();
                test.rejectAsSaddle();
            }
            case NONE, ESTIMATE, MULTIPLIERS -> {}
        }
    }

    /** A claim that the objective or the violation is least must not rest on a saddle of it. */
    private boolean leaveSaddle(Termination cause) {
        boolean feasible = cause != Termination.VIOLATION_STATIONARY;
        boolean claimsMinimum = !feasible || (maybeSaddle && test.isAcceptable() && hasObjective);
        if (!claimsMinimum
                || escapes++ >= NegativeCurvature.MOST_ESCAPES
                || !direction.findNegativeCurvature()
                || !search.leaveSaddle(feasible)) {
            return false;
        }
        if (feasible) {
            parameters.afterSaddle();
        } else {
            parameters.feasibility.begin();
        }
        afterChange(Change.SADDLE);
        event = Change.SADDLE.word;
        return true;
    }

    @Override
    public OtherMinima otherMinima() {
        int freedom = sub.unknowns.size - sub.m;
        if (shiftedSteps == 0 || sub.barrier.count() == 0 || freedom <= 0) {
            return OtherMinima.NO_SIGN;
        }
        if (sub.problem.n() <= FEW_VARIABLES) {
            return OtherMinima.ELSEWHERE;
        }
        if (shiftedSteps >= OFTEN * steps) {
            // A cost that has vanished is nearly always a sum of squares, which cannot be lower.
            boolean hasVanished =
                    Math.abs(sub.at.f) <= Ranking.SAME_OPTIMUM * test.measure().objectiveUnit();
            return hasVanished ? OtherMinima.NO_SIGN : OtherMinima.CURVATURE;
        }
        return sub.barrier.activeCount(sub.at.x) >= freedom ? OtherMinima.ELSEWHERE : OtherMinima.NO_SIGN;
    }
}
