package org.jalsolve.solve.engine.primaldual;

import java.util.Optional;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Method;
import org.jalsolve.solve.engine.core.NegativeCurvature;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.core.Strategy.Opening;
import org.jalsolve.solve.engine.primaldual.ParameterRules.Change;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Termination;

/** One attempt by the primal-dual method. */
public final class PrimalDual implements Method {
    /** A first μ above this many times the tolerance keeps the iterate visibly off its bounds. */
    private static final double VISIBLE_MU = 100;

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

    private final boolean estimatesMultipliers;
    private boolean everShifted;
    private int failedSteps;
    private int escapes;
    private String event = "";

    public PrimalDual(Context context, StartingPoint start, StoppingTest test, Strategy strategy) {
        this.context = context;
        this.test = test;
        double mu = context.settings().firstMu().orElse(strategy.mu());
        sub = new Subproblem(start, mu, context.settings().lagrangian().family().rowTerms());
        barrier = new BarrierRule(sub, test, strategy.adaptsBarrier());
        parameters = new ParameterRules(sub, test, barrier);
        if (strategy.opening() == Opening.WARM) {
            sub.startWarm(start.start(), test, context.settings().firstMu());
        } else if (strategy.opening() == Opening.SOFT || strategy.opening() == Opening.LEAST_VIOLATION) {
            parameters.recentre(Math.max(1, Vectors.normInf(sub.at.residual)));
        }
        direction = new Direction(context, sub);
        search = new FilterLineSearch(sub, direction, context.budget());
        estimatesMultipliers = strategy.opening() == Opening.STIFF
                && context.problem().rows().equalities() > 0
                && context.problem().goal() != Problem.Goal.SATISFY
                && context.problem().evaluator().hessianPattern().links() == 0;
        watchdog = new Watchdog(sub);
        termination = new TerminationTest(sub, test, strategy.patience());
        boolean mayBeFlat = sub.barrier.count() > 0
                && context.problem().goal() != Problem.Goal.SATISFY
                && strategy.opening() != Opening.WARM
                && mu > VISIBLE_MU * test.tolerance();
        trustedBelowMu = mayBeFlat ? mu : Double.POSITIVE_INFINITY;
    }

    @Override
    public Termination iterate() {
        if (estimatesMultipliers) {
            direction.estimateMultipliers();
        }
        while (true) {
            sub.updateHessian();
            Errors errors = test.record(sub.at, sub.at.y, sub.barrier.mu() < trustedBelowMu);
            test.report(
                    Iteration.Phase.PRIMAL_DUAL,
                    sub.barrier.mu(),
                    1 / sub.sigma,
                    direction.inertia.delta(),
                    search.lastStep(),
                    event);
            termination.record(errors);
            Optional<Termination> cause = termination.cause(failedSteps, parameters.flatRounds());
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

    private void takeStep() {
        boolean found = direction.findNewtonStep();
        if (found && barrier.isFree() && direction.inertia.delta() == 0 && !watchdog.isWatching()) {
            direction.adaptBarrier(barrier);
            search.acceptance.clearFilter();
        }
        found = found && direction.finishStep();

        boolean shifted = direction.inertia.delta() > 0;
        if (shifted) {
            everShifted = true;
            test.noteShift();
        }
        watchdog.beforeStep(shifted);
        boolean onTrust = watchdog.isWatching();
        boolean moved = found && search.advance(onTrust);
        if (watchdog.afterStep(moved, search.share() < 1)) {
            // The shifts that were needed out there would choke every step from here.
            direction.inertia.restart();
            direction.inertia.afterSearch(1);
        } else if (moved || !onTrust) {
            direction.inertia.afterSearch(moved ? search.share() : 0);
            failedSteps = moved && !search.wasTiny() ? 0 : failedSteps + 1;
        }
        context.effort().countIteration();
    }

    private void updateSubproblem() {
        if (watchdog.isWatching()) {
            event = "on trust";
            return;
        }
        double sigma = sub.sigma;
        double weight = sub.weight;
        Change change = parameters.update(search.alpha(), failedSteps > 0);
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
            case RECENTRED -> {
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
        boolean claimsMinimum = !feasible
                || (maybeSaddle && test.isAcceptable() && context.problem().goal() != Problem.Goal.SATISFY);
        if (!claimsMinimum
                || escapes++ >= NegativeCurvature.MOST_ESCAPES
                || !direction.findNegativeCurvature()
                || !search.leaveSaddle(feasible)) {
            return false;
        }
        if (feasible) {
            parameters.afterSaddle();
        } else {
            parameters.recentre(Vectors.normInf(sub.at.residual));
        }
        afterChange(Change.SADDLE);
        event = Change.SADDLE.word;
        return true;
    }

    @Override
    public boolean metNonconvexity() {
        return everShifted && sub.barrier.count() > 0;
    }
}
