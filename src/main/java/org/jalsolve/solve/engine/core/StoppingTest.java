package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.DualBound;
import org.jalsolve.solve.evidence.Evidence.Kind;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Tolerances;

/**
 * Measures the points of one attempt, remembers the best, and gathers the evidence with which the attempt ends: no method
 * can claim more than this class has seen.
 */
public final class StoppingTest {
    /** What a method thinks of a violation. */
    public enum Suspicion {
        NONE,
        /** Larger penalties have not lowered it. */
        FLAT,
        /** The multipliers will get no better. */
        FINAL
    }

    /** An acceptable point loses that rank to one whose cost is lower by this share, if that is feasible or negative curvature led there. */
    private static final double REFUTING_GAIN = 1e-3;

    /** And to any that costs less by this many times its size, which shows that the run had not ended there. */
    private static final double OUTRUN_GAIN = 10;

    /** The barrier's errors may be this share of the tolerance. */
    private static final double BARRIER_SHARE = 0.1;

    /** A run goes on until no small move removes this share of the violation, which leaves a margin for the way back. */
    private static final double SETTLED_WEIGHTS = 1e-4;

    /**
     * A run is still sliding down a flat valley while its steps move x and lower the cost by this share, and leave as
     * much of the error or of the tolerance. It then goes on from a solved point, for at most so many steps.
     */
    private static final double SLIDING = 1e-3;

    private static final int MOST_SLIDES = 40;

    /** A point, its multipliers and its errors, in the user's units. */
    private static final class Snapshot implements Ranking.Candidate {
        final double[] x;
        final double[] y;
        double objective = Double.NaN;
        double excess;
        Errors errors = Errors.UNKNOWN;
        Quality quality = Quality.UNDEFINED;

        Snapshot(ScaledProblem problem) {
            x = new double[problem.n()];
            y = new double[problem.m()];
        }

        void set(Snapshot other) {
            Vectors.copy(other.x, x);
            Vectors.copy(other.y, y);
            objective = other.objective;
            excess = other.excess;
            errors = other.errors;
            quality = other.quality;
        }

        @Override
        public Quality quality() {
            return quality;
        }

        @Override
        public double objective() {
            return objective;
        }

        @Override
        public Errors errors() {
            return errors;
        }
    }

    private final Context context;
    private final ScaledProblem problem;
    private final KktMeasure measure;
    private final Tolerances tolerances;
    private final Ranking ranking;
    private final Snapshot latest;
    private final Snapshot best;
    private final UnboundednessTest unboundedness;
    private final Snapshot previous;

    /** The scaled multipliers of the latest point, as the method has them. */
    private final double[] latestWeights;

    private double leastAcceptableError = Double.POSITIVE_INFINITY;
    private int acceptableRun;
    private int slides;
    private int shortSteps;
    private boolean wasShifted;
    private boolean isSliding;
    private boolean shiftedSinceBest;

    public StoppingTest(Context context, ScaledProblem problem) {
        this.context = context;
        this.problem = problem;

        unboundedness = new UnboundednessTest(context.problem(), problem.metric());

        tolerances = context.settings().tolerances();
        measure = new KktMeasure(problem, tolerances);
        previous = new Snapshot(problem);
        ranking = new Ranking(context.problem().goal(), problem.metric().objectiveUnit(), REFUTING_GAIN, false);
        latest = new Snapshot(problem);
        best = new Snapshot(problem);
        latestWeights = new double[problem.m()];
    }

    /** The measure of the latest point, with its noise levels. */
    public KktMeasure measure() {
        return measure;
    }

    public double tolerance() {
        return tolerances.optimality();
    }

    /** The barrier weight at which so many bounds disturb neither stationarity nor the gap. */
    public double leastMu(int bounds, Point at) {
        double unit = measure.objectiveUnit();
        double gapShare = Errors.GAP_ALLOWANCE * max(unit, abs(at.f)) / (bounds + 1);
        return BARRIER_SHARE * tolerance() * min(unit, gapShare);
    }

    /**
     * Measures a point at which the problem's derivatives and Hessian are current, and makes it the latest.
     *
     * @param mayBeSolution false for a point that the method does not trust, however small its errors
     */
    public Errors record(Point at, double[] y, boolean mayBeSolution) {
        previous.set(latest);
        latest.errors = measure.measure(at, y);
        problem.unscale(at, measure.multipliers(), latest.x, latest.y);

        latest.excess = measure.largestExcess();
        latest.objective = problem.userObjective(at);
        latest.quality = mayBeSolution ? measure.quality(latest.errors) : Quality.of(latest.errors);
        // A shift shortens a step however far the minimum is.
        shortSteps = movedFar() ? 0 : shortSteps + (wasShifted ? 0 : 1);
        wasShifted = false;
        isSliding = latest.quality == Quality.OPTIMAL && slid() && slides++ < MOST_SLIDES;
        if (latestRefutesBest()) {
            demoteBest();
        }
        int order = ranking.compare(latest, best);
        if (order < 0 || (order == 0 && (!isAcceptable() || isMoreAccurate()))) {
            best.set(latest);
            shiftedSinceBest = false;
        }
        unboundedness.record(latest.x, ranking.cost(latest));
        Vectors.copy(y, latestWeights);
        if (isAcceptable()) {
            boolean halved = latest.errors.largest() < leastAcceptableError / 2;
            leastAcceptableError = min(leastAcceptableError, latest.errors.largest());
            acceptableRun = halved ? 1 : acceptableRun + 1;
        }
        return latest.errors;
    }

    /** Tells the observer of the latest point. */
    public void report(Iteration.Phase phase, double mu, double rho, double delta, Iteration.Step step, String event) {
        context.account()
                .observer()
                .onIteration(new Iteration(
                        phase,
                        context.effort().iterations(),
                        latest.objective,
                        latest.errors,
                        mu,
                        rho,
                        delta,
                        step,
                        event));
    }

    /** Between two points whose errors meet the tolerance, what rounding has left of the rows decides. */
    private boolean isMoreAccurate() {
        return max(latest.errors.largest(), best.errors.largest()) <= tolerance()
                ? latest.excess <= best.excess
                : latest.errors.largest() < best.errors.largest();
    }

    private boolean movedFar() {
        for (int j = 0; j < latest.x.length; j++) {
            if (abs(latest.x[j] - previous.x[j])
                    > SLIDING * max(abs(latest.x[j]), min(1, problem.metric().variables()[j]))) {
                return true;
            }
        }
        return false;
    }

    private boolean slid() {
        return shortSteps <= 1
                && ranking.cost(previous) - ranking.cost(latest) > SLIDING * abs(latest.objective)
                && latest.errors.stationarity() > SLIDING * min(tolerance(), previous.errors.stationarity());
    }

    private boolean latestRefutesBest() {
        double gain = ranking.cost(best) - ranking.cost(latest);
        double size = max(ranking.unit(), abs(best.objective));
        boolean isTelling = shiftedSinceBest || latest.errors.violation() <= tolerances.violation();
        return best.quality.isSolved() && gain > size * (isTelling ? REFUTING_GAIN : OUTRUN_GAIN);
    }

    public boolean isSolved() {
        return latest.quality == Quality.OPTIMAL && !isSliding;
    }

    /** Whether the latest point is a solution, if only to reduced accuracy. */
    public boolean isAcceptable() {
        return latest.quality.isSolved();
    }

    /** Whether enough acceptable points have passed without halving the error. */
    public boolean hasSettled() {
        return tolerances.acceptableRun() > 0 && acceptableRun >= tolerances.acceptableRun();
    }

    /** A step has needed a shift, so a point that the run has left behind may be no minimum. */
    public void noteShift() {
        shiftedSinceBest = true;
        wasShifted = true;
    }

    /** The method has tightened its subproblem, so acceptable points have not settled yet. */
    public void expectProgress() {
        acceptableRun = 0;
    }

    /** The points so far have turned out to lie at a saddle, or at a root that is not isolated, so none is a solution. */
    public void rejectAsSaddle() {
        latest.quality = Quality.of(latest.errors);
        demoteBest();
    }

    private void demoteBest() {
        best.quality = Quality.of(best.errors);
        leastAcceptableError = Double.POSITIVE_INFINITY;
        acceptableRun = 0;
    }

    /** The limit that the attempt has reached, if any. */
    public Optional<Termination> limit() {
        return context.account().limit();
    }

    /**
     * Why an attempt that is not solved ends at the latest point, if it does.
     *
     * @param suspicion how far the method suspects that the violation cannot fall
     * @param hasStalled whether the method has stopped making progress
     */
    public Optional<Termination> cause(Point at, Suspicion suspicion, boolean hasStalled) {
        if (isUnbounded()) {
            return Optional.of(Termination.DIVERGED);
        }
        if (isCutOff(at)) {
            return Optional.of(Termination.CUT_OFF);
        }
        if (!latest.errors.isFeasible()
                && suspicion != Suspicion.NONE
                && isViolationStationary(at, suspicion == Suspicion.FINAL)) {
            return Optional.of(Termination.VIOLATION_STATIONARY);
        }
        Optional<Termination> limit = limit();
        return limit.isEmpty() && hasStalled ? Optional.of(Termination.STALLED) : limit;
    }

    /** Whether the attempt has a cutoff, which the latest point shows that it cannot meet. */
    private boolean isCutOff(Point at) {
        Optional<Cutoff> given = context.account().cutoff();
        if (given.isEmpty()) {
            return false;
        }
        double cost = context.problem().hasObjective()
                ? given.get().cost() * problem.scaling().objective()
                : Double.POSITIVE_INFINITY;
        return dualBound(at).seemsCutOff(at.f, new Cutoff(cost, given.get().caution()));
    }

    /**
     * Whether the multipliers of the latest point show that no small move lowers its violation.
     *
     * @param hasStalled whether they will get no better, so that the judge may as well see them now
     */
    private boolean isViolationStationary(Point at, boolean hasStalled) {
        return dualBound(at).isLocalCertificate(hasStalled ? DualBound.STUBBORN : SETTLED_WEIGHTS, problem::unit);
    }

    private DualBound dualBound(Point at) {
        return new DualBound(
                problem.slopes(at),
                problem.variables(),
                at.c,
                problem.rows(),
                problem.scaling().rows(),
                latestWeights);
    }

    public boolean isUnbounded() {
        return unboundedness.isShown();
    }

    public boolean hasSeenFeasiblePoint() {
        return best.quality.isFeasible();
    }

    /** The evidence of an attempt that stops for this cause. */
    public Ending end(Termination cause) {
        boolean hasSettled = cause == Termination.CONVERGED || cause == Termination.STALLED;
        if (cause == Termination.DIVERGED || (hasSettled && unboundedness.outrunsEnding())) {
            return new Ending(
                    Kind.RAY,
                    Termination.DIVERGED,
                    unboundedness.later(),
                    latest.y,
                    latest.errors,
                    unboundedness.earlier());
        }
        if (cause == Termination.CONVERGED) {
            return ending(Kind.STATIONARY, cause, latest, latest.y);
        }
        if (cause == Termination.CUT_OFF) {
            return ending(Kind.POINT, cause, latest, context.problem().hasObjective() ? latest.y : certificate());
        }
        if (cause == Termination.VIOLATION_STATIONARY && !hasSeenFeasiblePoint()) {
            return ending(Kind.FARKAS, cause, latest, certificate());
        }
        // Once the budget is spent, no factorisation can tell an acceptable point from a saddle.
        return ending(
                best.quality.isSolved() && !context.budget().isSpent() ? Kind.STATIONARY : Kind.POINT,
                cause,
                best,
                best.y);
    }

    private static Ending ending(Kind kind, Termination cause, Snapshot point, double[] y) {
        return new Ending(kind, cause, point.x, y, point.errors, point.x);
    }

    /** The multipliers of an infeasible point grow without limit, so only their direction is given. */
    private double[] certificate() {
        double[] weights = new double[latestWeights.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Double.isFinite(problem.rows().against(i, -latestWeights[i]))
                    ? latestWeights[i] * problem.scaling().rows()[i]
                    : 0;
        }
        Vectors.scale(weights, 1 / max(Double.MIN_NORMAL, Vectors.normInf(weights)));
        return weights;
    }
}
