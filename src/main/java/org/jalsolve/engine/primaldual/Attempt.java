package org.jalsolve.engine.primaldual;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.NegativeCurvature;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.engine.core.StoppingTest;
import org.jalsolve.engine.primaldual.Parameters.Change;
import org.jalsolve.engine.primaldual.Strategy.Opening;
import org.jalsolve.options.Option;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Iteration;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Status;
import org.jalsolve.problem.Vectors;

/** One run of the primal-dual method from one start. */
final class Attempt {
    /** A first μ above this many times the tolerance keeps the iterate visibly off its bounds. */
    private static final double VISIBLE_MU = 100;

    private final Context context;
    private final Subproblem sub;
    private final StoppingTest test;
    private final Parameters parameters;
    private final Direction direction;
    private final LineSearch search;
    private final Endings endings;
    private final Watchdog watchdog;
    /** While μ is at least this, no point counts as solved: a flat start near the bounds is no solution. */
    private final double doubtedMu;

    /** Whether the iterate could be a saddle for all that the steps so far have shown. */
    private boolean suspect = true;

    private boolean shifted;
    private int stuckRun;
    private int escapes;
    private String event = "";

    Attempt(Context context, StartingPoint start, Strategy strategy) {
        this.context = context;
        sub = new Subproblem(start, strategy.recipe().push(), strategy.mu(), Parameters.FIRST_SIGMA);
        double mu = context.options().getOr(Option.MU_INIT, Math.min(strategy.mu(), Parameters.balancedMu(sub)));
        sub.barrier.setMu(mu);
        test = new StoppingTest(context, sub.problem);
        parameters = new Parameters(sub, test);
        if (strategy.opening() == Opening.WARM) {
            WarmStart.open(sub, start.start(), test, context.options());
        } else if (strategy.opening() == Opening.SOFT) {
            parameters.recentre(Math.max(1, Vectors.normInf(sub.at.residual)));
        }
        direction = new Direction(context, sub);
        search = new LineSearch(sub, direction, context.budget());
        watchdog = new Watchdog(sub);
        endings = new Endings(sub, test, strategy.patience());
        boolean mayBeFlat = sub.barrier.count() > 0
                && context.problem().goal() != Problem.Goal.SATISFY
                && strategy.opening() != Opening.WARM
                && mu > VISIBLE_MU * test.tolerance();
        doubtedMu = mayBeFlat ? mu : Double.POSITIVE_INFINITY;
    }

    Ending run() {
        try {
            return test.end(iterate());
        } catch (CancellationException cancelled) {
            return test.end(context.budget().spent().orElse(Status.INTERRUPTED));
        }
    }

    /** Whether a step has needed a shift, in a problem with a barrier. Then the barrier's weight may have chosen the minimum. */
    boolean metNonconvexity() {
        return shifted && sub.barrier.count() > 0;
    }

    private Status iterate() {
        while (true) {
            sub.updateHessian();
            Errors errors = test.judge(sub.at, sub.at.y, sub.barrier.mu() >= doubtedMu ? doubtedMu : 0);
            report(errors);
            Optional<Status> ending = test.isSolved()
                    ? Optional.of(Status.OPTIMAL)
                    : endings.check(errors, stuckRun, parameters.flatRounds());
            if (ending.isEmpty()) {
                double error = Math.max(errors.largest(), sub.barrier.count() > 0 ? sub.barrier.mu() : 0);
                updateSubproblem();
                takeStep();
                suspect = NegativeCurvature.isSuspect(error, direction.shift.delta());
            } else if (!leaveSaddle(ending.get())) {
                return ending.get();
            }
        }
    }

    private void updateSubproblem() {
        if (watchdog.isWatching()) {
            event = "on trust";
            return;
        }
        double sigma = sub.sigma;
        Change change = parameters.update(search.alpha(), search.share() < 1, stuckRun > 0);
        event = change.word;
        if (change != Change.NONE) {
            search.acceptance.forget();
        }
        if (change == Change.BARRIER || sub.sigma < sigma) {
            test.expectProgress();
        }
        if (change == Change.BARRIER) {
            watchdog.forget();
        }
        if (change == Change.RECENTRED) {
            direction.shift.forget();
            sub.updateHessian();
        }
    }

    private void takeStep() {
        boolean found = direction.findNewtonStep();
        if (found) {
            direction.lengthen();
        }
        if (found && search.alpha() == 1) {
            direction.bend();
        }
        shifted |= direction.shift.delta() > 0;
        boolean trusted = watchdog.trusts(direction.shift.delta() > 0);
        boolean moved = found && search.advance(trusted);
        watchdog.afterStep(moved, search.share() < 1);
        if (moved || !trusted) {
            direction.shift.afterSearch(moved ? search.share() : 0);
            stuckRun = moved && !search.wasTiny() ? 0 : stuckRun + 1;
        }

        context.effort().countIteration();
    }

    /** A claim that the objective or the violation is least must not rest on a saddle of it. */
    private boolean leaveSaddle(Status ending) {
        boolean feasible = ending != Status.LOCALLY_INFEASIBLE;
        boolean claimsMinimum = !feasible
                || (suspect && test.isAcceptable() && context.problem().goal() != Problem.Goal.SATISFY);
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
        stuckRun = 0;
        search.acceptance.forget();
        endings.forgetProgress();
        test.distrust();
        event = "saddle";
        return true;
    }

    private void report(Errors errors) {
        context.observer()
                .onIteration(new Iteration(
                        Iteration.Phase.PRIMAL_DUAL,
                        context.effort().iterations(),
                        sub.problem.userObjective(sub.at),
                        errors,
                        sub.barrier.mu(),
                        1 / sub.sigma,
                        direction.shift.delta(),
                        search.alpha(),
                        event));
    }
}
