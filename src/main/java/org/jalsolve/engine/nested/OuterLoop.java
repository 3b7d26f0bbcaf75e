package org.jalsolve.engine.nested;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.ObjectiveRange;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.engine.nested.InnerSolver.Outcome;
import org.jalsolve.options.Option;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Iteration;
import org.jalsolve.problem.Point;
import org.jalsolve.problem.Status;

/** Algorithm 2.1 of Birgin, Haeser, Maculan and Mallma Ramirez (2024), for any Lagrangian. */
final class OuterLoop {
    /** A subproblem that still runs away after its penalty has been raised this often is given up. */
    private static final int MOST_STIFFENINGS = 16;

    private final Context context;
    private final Subproblem sub;
    private final InnerSolver inner;
    private final Acceleration acceleration;
    private final BoxSearch search;
    private final Endings endings;
    private final Point origin;

    OuterLoop(Context context, StartingPoint start, ObjectiveRange range) {
        this.context = context;
        sub = new Subproblem(context, start);
        inner = new InnerSolver(sub);
        acceleration = new Acceleration(sub);
        search = new BoxSearch(sub, inner, range);
        endings = new Endings(sub);
        origin = new Point(sub.n, sub.m);
    }

    Ending run() {
        try {
            return iterate();
        } catch (CancellationException cancelled) {
            return sub.test.end(context.budget().spent().orElse(Status.INTERRUPTED));
        }
    }

    private Ending iterate() {
        for (int k = 1; ; k++) {
            Outcome outcome = minimise(tolerance(k));
            Errors errors = sub.judge();
            context.effort().countOuterIteration();
            sub.report(Iteration.Phase.OUTER, errors, 0, 0, outcome == Outcome.STUCK ? "inexact" : "");
            if (outcome == Outcome.SOLVED) {
                return solved("the outer loop");
            }
            if (outcome == Outcome.RAN_AWAY) {
                return sub.test.end(
                        Status.STALLED, "The subproblem is unbounded below; a larger rho or multiplier_init may help.");
            }
            Optional<String> infeasible = search.isActive() && sub.test.limit().isEmpty()
                    ? search.applyExits(errors, tolerance(k))
                    : Optional.empty();
            if (infeasible.isPresent()) {
                return sub.test.end(Status.LOCALLY_INFEASIBLE, infeasible.get());
            }
            if (accelerates(errors) && acceleration.finish()) {
                return solved("Newton acceleration");
            }
            Optional<Status> ending = endings.check(errors, !search.decidesInfeasibility());
            if (ending.isPresent()) {
                return sub.test.end(ending.get());
            }
            sub.lagrangian.update(sub.at.c);
        }
    }

    /** Falls tenfold with each subproblem, to a tenth of what the stopping test asks. */
    private double tolerance(int k) {
        return Math.max(
                sub.test.leastMu(0, sub.at), context.options().get(Option.SUBPROBLEM_TOL) * Math.pow(10, 1 - k));
    }

    /** Solves the subproblem. One that is unbounded below is made stiffer and begun again. */
    private Outcome minimise(double tolerance) {
        origin.setValues(sub.at);
        double mu = sub.barrier.mu();
        Outcome outcome = inner.minimise(tolerance, !search.isActive());
        for (int k = 0; outcome == Outcome.RAN_AWAY && k < MOST_STIFFENINGS && sub.lagrangian.stiffen(); k++) {
            sub.moveTo(origin);
            inner.restart(mu);
            outcome = inner.minimise(tolerance, !search.isActive());
        }
        return search.isActive() && outcome != Outcome.RAN_AWAY ? search.improve(outcome, tolerance) : outcome;
    }

    private boolean accelerates(Errors errors) {
        return context.options().get(Option.ACCELERATION)
                && !search.isActive()
                && Math.max(errors.violation(), errors.stationarity()) <= Acceleration.THRESHOLD;
    }

    private Ending solved(String phase) {
        context.observer().onNote("Finished by " + phase + ".");
        return sub.test.end(Status.OPTIMAL);
    }
}
