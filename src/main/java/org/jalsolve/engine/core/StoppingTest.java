package org.jalsolve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.KktMeasure;
import org.jalsolve.problem.Point;
import org.jalsolve.problem.ScaledProblem;
import org.jalsolve.problem.Status;
import org.jalsolve.problem.Vectors;

/**
 * Judges the points of one run on the user's own model, remembers the best, and has the last word on
 * the run's status: no method can claim more than this class has seen.
 */
public final class StoppingTest {
    /** Where no multipliers exist the gap falls only as a root of the violation, so an acceptable one may be this many times the tolerance. */
    private static final double ACCEPTABLE_GAP = 1000;

    /** A point that passed for acceptable was none, if a feasible one has a cost that is lower by this share. */
    private static final double REFUTING_GAIN = 1e-3;

    /** The barrier's errors may be this share of the tolerance. */
    private static final double BARRIER_SHARE = 0.1;

    /** A point, its multipliers and its errors, in the user's units. */
    private static final class Snapshot {
        final double[] x;
        final double[] y;
        double cost = Double.POSITIVE_INFINITY;
        Errors errors = Errors.UNKNOWN;

        Snapshot(double[] x, int m) {
            this.x = x;
            y = new double[m];
        }

        void set(Snapshot other) {
            Vectors.copy(other.x, x);
            Vectors.copy(other.y, y);
            cost = other.cost;
            errors = other.errors;
        }

        Ending ending(Status status) {
            return new Ending(status, x.clone(), y.clone(), cost, errors, "");
        }
    }

    private final Context context;
    private final ScaledProblem problem;
    private final KktMeasure measure;
    private final double tolerance;
    private final double violationTolerance;
    private final double acceptableTolerance;
    private final int patience;
    private final int iterationLimit;
    private final Snapshot latest;
    private final Snapshot best;
    private final Runaway runaway;
    private boolean unbounded;
    private double acceptableMark = Double.POSITIVE_INFINITY;
    private int acceptableRun;

    public StoppingTest(Context context, ScaledProblem problem) {
        this.context = context;
        this.problem = problem;
        Options options = context.options();
        measure = new KktMeasure(problem);
        runaway = new Runaway(context.problem());
        tolerance = options.get(Option.TOL);
        violationTolerance = options.getOr(Option.CONSTR_VIOL_TOL, min(tolerance, Errors.FEASIBLE));
        acceptableTolerance = options.get(Option.ACCEPTABLE_TOL);
        patience = options.get(Option.ACCEPTABLE_ITER);
        iterationLimit = options.get(Option.MAX_ITER);
        latest = new Snapshot(new double[problem.n()], problem.m());
        best = new Snapshot(new double[problem.n()], problem.m());
    }

    /** The measure of the latest point, with its noise levels. */
    public KktMeasure measure() {
        return measure;
    }

    public double tolerance() {
        return tolerance;
    }

    /** The barrier weight at which so many bounds disturb neither stationarity nor the gap. */
    public double leastMu(int bounds, Point at) {
        double unit = problem.scaling().objective();
        double gapShare = Errors.GAP_ALLOWANCE * max(unit, abs(at.f)) / (bounds + 1);
        return BARRIER_SHARE * tolerance * min(unit, gapShare);
    }

    /**
     * Measures a point at which the problem's derivatives and Hessian are current, and makes it the latest.
     *
     * @param doubt the least stationarity error to assume, for a point that the method does not trust yet
     */
    public Errors judge(Point at, double[] y, double doubt) {
        Errors errors = measure.measure(at, y);

        problem.unscale(at, measure.multipliers(), latest.x, latest.y);
        latest.cost = at.f / problem.scaling().objective();
        latest.errors = errors.stationarity() < doubt ? new Errors(errors.violation(), doubt, errors.gap()) : errors;
        if (refutesBest()) {
            distrustBest();
        }
        if (isBetter(latest, best)) {
            best.set(latest);
            unbounded |= latest.errors.isFeasible() && runaway.isShownBy(latest.x, latest.cost);
        }
        if (isAcceptable(latest.errors)) {
            boolean halved = latest.errors.largest() < acceptableMark / 2;
            acceptableMark = min(acceptableMark, latest.errors.largest());
            acceptableRun = halved ? 1 : acceptableRun + 1;
        }
        return latest.errors;
    }

    private boolean refutesBest() {
        return isAcceptable(best.errors)
                && latest.errors.violation() <= min(violationTolerance, Errors.FEASIBLE)
                && best.cost - latest.cost > REFUTING_GAIN * max(1, abs(best.cost));
    }

    /** An acceptable point is ranked by its error, a feasible one by its cost, and any other by its violation. */
    private boolean isBetter(Snapshot a, Snapshot b) {
        if (isAcceptable(a.errors) || isAcceptable(b.errors)) {
            return isAcceptable(a.errors) && (!isAcceptable(b.errors) || a.errors.largest() < b.errors.largest());
        }
        if (a.errors.isFeasible() && b.errors.isFeasible()) {
            return a.cost <= b.cost;
        }
        return !(a.errors.violation() > b.errors.violation());
    }

    public boolean isSolved() {
        return latest.errors.optimality() <= tolerance && latest.errors.violation() <= violationTolerance;
    }

    /** Whether the latest point would count as a solution to reduced accuracy. */
    public boolean isAcceptable() {
        return isAcceptable(latest.errors);
    }

    private boolean isAcceptable(Errors errors) {
        return max(errors.stationarity(), errors.gap() / ACCEPTABLE_GAP) <= max(acceptableTolerance, tolerance)
                && errors.violation() <= max(min(acceptableTolerance, Errors.FEASIBLE), violationTolerance);
    }

    /** Whether enough acceptable points have passed without halving the error. */
    public boolean hasSettled() {
        return patience > 0 && acceptableRun >= patience;
    }

    /** The method has tightened its subproblem, so acceptable points have not settled yet. */
    public void expectProgress() {
        acceptableRun = 0;
    }

    /** Withdraws the credit of the points so far, which have turned out to lie at a saddle. */
    public void distrust() {
        latest.errors = new Errors(latest.errors.violation(), 1, latest.errors.gap());
        distrustBest();
    }

    private void distrustBest() {
        best.errors = new Errors(best.errors.violation(), 1, best.errors.gap());
        acceptableMark = Double.POSITIVE_INFINITY;
        acceptableRun = 0;
    }

    /** The limit that the run has reached, if any. */
    public Optional<Status> limit() {
        return context.effort().iterations() >= iterationLimit
                ? Optional.of(Status.ITERATION_LIMIT)
                : context.budget().spent();
    }

    public boolean isUnbounded() {
        return unbounded;
    }

    /** The ending of a run that stops for the given cause, corrected by what the run has seen. */
    public Ending end(Status cause) {
        if (cause == Status.OPTIMAL || cause == Status.UNBOUNDED) {
            return (cause == Status.OPTIMAL ? latest : best).ending(cause);
        }
        // Once the budget is spent, no factorisation can tell an acceptable point from a saddle.
        if (isAcceptable(best.errors) && !context.budget().getAsBoolean()) {
            return best.ending(Status.ACCEPTABLE);
        }
        if (cause == Status.LOCALLY_INFEASIBLE) {
            return hasSeenFeasiblePoint() ? best.ending(Status.STALLED) : latest.ending(cause);
        }
        boolean overflowed =
                cause == Status.STALLED && hasSeenFeasiblePoint() && runaway.explainsStall(best.x, best.cost);
        return best.ending(overflowed ? Status.UNBOUNDED : cause);
    }

    /** The same, with a reason that is kept if the status is. */
    public Ending end(Status cause, String reason) {
        Ending ending = end(cause);
        return ending.status() == cause ? ending.judged(cause, reason) : ending;
    }

    public boolean hasSeenFeasiblePoint() {
        return best.errors.isFeasible();
    }
}
