package org.jalsolve.solve.plan;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.settings.Settings;

/** A problem that a course is to solve, on a route's form, and all that it is given for that. */
record Task(
        Route route,
        Bounds variables,
        Start start,
        Policy policy,
        Settings settings,
        Scope scope,
        Account account,
        Ledger ledger) {
    /** How the problem is related to the user's. */
    enum Scope {
        WHOLE,
        /** It holds every feasible point, and more. */
        RELAXED,
        /** It is one branch of the complementarity conditions. */
        BRANCH,
        /** Some variables are held, only to find a better point. */
        HELD
    }

    /** The course for the form as it stands, whatever kinks it has left. */
    Course plan() {
        return route.form.model().hasComplementarity() ? new Tightening(this) : new Stage(this);
    }

    Task on(Route other, Bounds bounds, Start from, Scope relation) {
        return new Task(other, bounds, from, policy, settings, relation, account, ledger);
    }

    Task from(double[] x) {
        return on(route, variables, Start.at(x, start.y().length), scope);
    }

    Task following(Policy table, Settings given) {
        return new Task(route, variables, start, table, given, scope, account, ledger);
    }

    Task limitedTo(long iterations) {
        return new Task(route, variables, start, policy, settings, scope, account.limitedTo(iterations), ledger);
    }

    /** Whether no attempt is left to make, or none is needed. */
    boolean mustEnd() {
        return account.limit().isPresent() || ledger.isConclusive();
    }
}
