package org.jalsolve.solve.engine.nested;

import java.util.Optional;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Method;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.nested.InnerSolver.Stop;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Termination;

/** Algorithm 2.1 of Birgin, Haeser, Maculan and Mallma Ramirez (2024), for any Lagrangian. */
public final class OuterLoop implements Method {
    /** A subproblem that still runs away after its penalty has been raised this often is given up. */
    private static final int MOST_STIFFENINGS = 16;

    private final Context context;
    private final NestedState sub;
    private final InnerSolver inner;
    private final Acceleration acceleration;
    private final BoxSearch search;
    private final OuterTermination termination;
    private final Point origin;
    private String reason = "";

    public OuterLoop(Context context, StartingPoint start, StoppingTest test, Strategy strategy, ObjectiveRange range) {
        this.context = context;
        sub = new NestedState(context, context.settings().nested().orElseThrow(), start, test, strategy);
        inner = new InnerSolver(sub);
        acceleration = new Acceleration(sub);
        search = new BoxSearch(sub, inner, range);
        termination = new OuterTermination(sub);
        origin = new Point(sub.n, sub.m);
    }

    /** Whatever the attempt, the papers' first ρ and multipliers suit functions whose slopes are near 1. */
    public static StartingPoint.Recipe recipe(Strategy strategy) {
        return new StartingPoint.Recipe(strategy.recipe().push(), Scales.UNIT_SLOPES);
    }

    @Override
    public String reason() {
        return reason;
    }

    @Override
    public Termination iterate() {
        if (sub.isWarm && accelerates(sub.judge()) && acceleration.finish()) {
            return solved("Newton acceleration");
        }
        for (int k = 1; ; k++) {
            Stop stop = minimise(tolerance(k));
            Errors errors = sub.judge();
            context.effort().countOuterIteration();
            sub.report(Iteration.Phase.OUTER, 0, 0, stop == Stop.STUCK ? "inexact" : "");
            if (stop == Stop.SOLVED) {
                return solved("the outer loop");
            }
            if (stop == Stop.RAN_AWAY) {
                reason = "The subproblem is unbounded below; a larger rho or multiplier_init may help.";
                return Termination.STALLED;
            }
            if (search.isActive() && sub.test.limit().isEmpty()) {
                reason = search.applyExits(errors, tolerance(k));
            }
            if (accelerates(errors) && acceleration.finish()) {
                return solved("Newton acceleration");
            }
            termination.record(errors);
            Optional<Termination> cause = termination.cause(k, !search.decidesInfeasibility());
            if (cause.isPresent()) {
                return cause.get();
            }
            sub.lagrangian.update(sub.at.c);
        }
    }

    /** Falls tenfold with each subproblem, to a tenth of what the stopping test asks. */
    private double tolerance(int k) {
        return Math.max(sub.test.leastMu(0, sub.at), sub.settings.firstTolerance() * Math.pow(10, 1 - k));
    }

    /** Solves the subproblem. One that is unbounded below is made stiffer and begun again. */
    private Stop minimise(double tolerance) {
        origin.setValues(sub.at);
        double mu = sub.barrier.mu();
        Stop stop = inner.minimise(tolerance, !search.isActive());
        for (int k = 0; stop == Stop.RAN_AWAY && k < MOST_STIFFENINGS && sub.lagrangian.stiffen(); k++) {
            sub.moveTo(origin);
            inner.restart(mu);
            stop = inner.minimise(tolerance, !search.isActive());
        }
        return search.isActive() && stop != Stop.RAN_AWAY ? search.improve(stop, tolerance) : stop;
    }

    private boolean accelerates(Errors errors) {
        return sub.settings.accelerates() && !search.isActive() && errors.withoutGap() <= Acceleration.THRESHOLD;
    }

    private Termination solved(String phase) {
        context.account().note("Finished by " + phase + ".");
        return Termination.CONVERGED;
    }
}
