package org.jalsolve.solve.engine.nested;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.engine.nested.InnerSolver.Stop;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.Push;
import org.jalsolve.solve.result.Errors;

/**
 * Algorithm 2 of Gonçalves, Melo and Prudente (2015): each subproblem is minimised over the whole box,
 * here from many starts. Let G = -ΣP at that minimiser, found to within ε. Every term is at most 0 at a
 * feasible point z, so f(x) - f(z) ≤ G + ε; that gives both exits. They are evidence and no proof,
 * because nothing certifies the minimum.
 */
final class BoxSearch {
    /** The source's tolerance on the violation and on G + ε. */
    private static final double TOLERANCE = 1e-4;

    /** A missed minimum would give a false verdict, so the exit for infeasibility waits for this many more rounds of starts. */
    private static final int CONFIRMATIONS = 3;

    private static final Push PUSH = new Push(0.01);

    private final NestedState sub;
    private final InnerSolver inner;
    private final ObjectiveRange range;
    private final int startsEach;
    private final Starts starts;
    private final Point candidate;
    private final Point best;
    private final double[] bestY;
    private final Barrier.Multipliers bestZ;
    private long drawn;
    private boolean active;

    BoxSearch(NestedState sub, InnerSolver inner, ObjectiveRange range) {
        this.sub = sub;
        this.inner = inner;
        this.range = sub.context.settings().lagrangian().isKortBertsekas() ? range : ObjectiveRange.UNKNOWN;
        startsEach = sub.settings.starts();
        starts = new Starts(sub.context.problem(), sub.settings.seed());
        candidate = new Point(sub.n, sub.m);
        best = new Point(sub.n, sub.m);
        bestY = new double[sub.m];
        bestZ = sub.barrier.new Multipliers();
        active = startsEach > 1;
    }

    /** Whether subproblems are still minimised from many starts. */
    boolean isActive() {
        return active;
    }

    /** Whether the exit for infeasibility will come by itself if the problem is infeasible. */
    boolean decidesInfeasibility() {
        return active && Double.isFinite(range.reachFrom(0));
    }

    /** Given the stop from the last iterate, tries the other starts and moves to the lowest minimiser. */
    Stop improve(Stop first, double tolerance) {
        Stop stop = tryStarts(startsEach - 1, first, tolerance);
        for (int k = 0; k < CONFIRMATIONS && seemsInfeasible(tolerance); k++) {
            stop = tryStarts(startsEach, stop, tolerance);
        }
        return stop;
    }

    private Stop tryStarts(int count, Stop first, double tolerance) {
        Stop kept = first;
        double least = sub.value(sub.at);
        double mu = keep();
        for (int k = 0; k < count && sub.test.limit().isEmpty() && !sub.test.isUnbounded(); k++) {
            if (moveToRandomStart()) {
                inner.restart(sub.firstMu);
                Stop stop = inner.minimise(tolerance, false);
                if (stop != Stop.RAN_AWAY && sub.value(sub.at) < least) {
                    kept = stop;
                    least = sub.value(sub.at);
                    mu = keep();
                }
            }
        }
        sub.moveTo(best);
        inner.restart(mu);
        Vectors.copy(bestY, sub.y);
        bestZ.restore();
        return kept;
    }

    private double keep() {
        best.setValues(sub.at);
        Vectors.copy(sub.y, bestY);
        bestZ.save();
        return sub.barrier.mu();
    }

    private boolean moveToRandomStart() {
        double[] x = sub.problem.scaled(starts.get(++drawn)).x();
        Bounds bounds = sub.problem.variables();
        for (int j = 0; j < sub.n; j++) {
            candidate.x[j] = PUSH.inside(x[j], bounds.lower()[j], bounds.upper()[j], 1);
        }
        return sub.problem.evaluate(candidate) && sub.moveTo(candidate);
    }

    /**
     * Applies both exits to the minimiser of a subproblem, and returns the reason if the problem seems infeasible. After
     * either the search ends, and local steps bring x to the usual accuracy, or y to a certificate.
     */
    String applyExits(Errors errors, double tolerance) {
        double bound = bound(tolerance);
        if (seemsInfeasible(tolerance)) {
            active = false;
            return "The least penalty found from " + (1L + CONFIRMATIONS) * startsEach + " starts, "
                    + Numbers.brief(-bound)
                    + ", exceeds all that the objective can change within the bounds, " + Numbers.brief(reach())
                    + ". That is evidence, and no proof.";
        }
        if (errors.violation() <= TOLERANCE
                && bound <= TOLERANCE * Math.max(1, Math.abs(sub.problem.userObjective(sub.at)))) {
            active = false;
            sub.context
                    .account()
                    .note("The search ends after "
                            + Numbers.count(sub.context.effort().outerIterations(), "subproblem")
                            + ": no start found a point that is better by " + Numbers.brief(TOLERANCE) + ".");
        }
        return "";
    }

    /** G + ε, in the user's units. */
    private double bound(double tolerance) {
        return (tolerance - sub.lagrangian.value(sub.at.c))
                / sub.problem.scaling().objective();
    }

    private double reach() {
        return range.reachFrom(sub.problem.userObjective(sub.at));
    }

    private boolean seemsInfeasible(double tolerance) {
        return bound(tolerance) < -reach() && !sub.test.hasSeenFeasiblePoint();
    }
}
