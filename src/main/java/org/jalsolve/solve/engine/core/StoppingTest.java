package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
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
import org.jspecify.annotations.Nullable;

/**
 * Judges the points of one attempt on the user's own model, remembers the best, and has the last word on what that
 * point is: no method can claim more than this class has seen.
 */
public final class StoppingTest {
    /** Where no multipliers exist the gap falls only as a root of the violation, so an acceptable one may be this many times the tolerance. */
    private static final double ACCEPTABLE_GAP = 1000;

    /** An acceptable point loses that rank to a feasible one whose cost is lower by this share. */
    private static final double REFUTING_GAIN = 1e-3;

    /** And to any that costs less by this many times its size, which shows that the run had not ended there. */
    private static final double OUTRUN_GAIN = 10;

    /** The barrier's errors may be this share of the tolerance. */
    private static final double BARRIER_SHARE = 0.1;

    /** A point, its multipliers and its errors, in the user's units. */
    private static final class Snapshot implements Ranking.Candidate {
        final double[] x;
        final double[] y;
        double objective = Double.NaN;
        Errors errors = Errors.UNKNOWN;
        Quality quality = Quality.UNDEFINED;
        boolean blurred;

        Snapshot(ScaledProblem problem) {
            x = new double[problem.n()];
            y = new double[problem.m()];
        }

        void set(Snapshot other) {
            Vectors.copy(other.x, x);
            Vectors.copy(other.y, y);
            objective = other.objective;
            errors = other.errors;
            quality = other.quality;
            blurred = other.blurred;
        }

        Ending ending(Termination termination, Quality verdict) {
            return new Ending(termination, verdict, x, y, errors, blurred);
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
    private final @Nullable CutoffTest cutoff;

    /** The scaled multipliers of the latest point, as the method has them. */
    private final double[] latestWeights;

    private double leastAcceptableError = Double.POSITIVE_INFINITY;
    private int acceptableRun;

    public StoppingTest(Context context, ScaledProblem problem) {
        this.context = context;
        this.problem = problem;
        measure = new KktMeasure(problem);
        unboundedness = new UnboundednessTest(context.problem(), problem.sizes());
        Optional<Cutoff> given = context.account().cutoff();
        cutoff = given.isPresent() ? new CutoffTest(problem, given.get()) : null;
        tolerances = context.settings().tolerances();
        ranking = new Ranking(context.problem().goal(), REFUTING_GAIN, false);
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
        latest.errors = measure.measure(at, y);
        problem.unscale(at, measure.multipliers(), latest.x, latest.y);
        latest.blurred = measure.isBlurred();
        latest.objective = problem.userObjective(at);
        latest.quality = mayBeSolution ? quality(latest.errors) : Quality.of(latest.errors);
        if (latestRefutesBest()) {
            demoteBest();
        }
        int order = ranking.compare(latest, best);
        if (order < 0 || (order == 0 && (!isAcceptable() || latest.errors.largest() < best.errors.largest()))) {
            best.set(latest);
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

    private Quality quality(Errors errors) {
        if (errors.optimality() <= tolerance()
                && errors.violation() <= tolerances.violation()
                && measure.largestExcess() <= tolerances.excess()) {
            return Quality.OPTIMAL;
        }
        boolean acceptable =
                max(errors.stationarity(), errors.gap() / ACCEPTABLE_GAP) <= max(tolerances.acceptable(), tolerance())
                        && errors.violation() <= tolerances.acceptableViolation()
                        && measure.largestExcess() <= tolerances.acceptableExcess();
        return acceptable ? Quality.ACCEPTABLE : Quality.of(errors);
    }

    private boolean latestRefutesBest() {
        double gain = ranking.cost(best) - ranking.cost(latest);
        double size = max(measure.objectiveUnit() / problem.scaling().objective(), abs(best.objective));
        return best.quality.isSolved()
                && gain > size * (latest.errors.violation() <= tolerances.violation() ? REFUTING_GAIN : OUTRUN_GAIN);
    }

    public boolean isSolved() {
        return latest.quality == Quality.OPTIMAL;
    }

    /** Whether the latest point is a solution, if only to reduced accuracy. */
    public boolean isAcceptable() {
        return latest.quality.isSolved();
    }

    /** Whether enough acceptable points have passed without halving the error. */
    public boolean hasSettled() {
        return tolerances.acceptableRun() > 0 && acceptableRun >= tolerances.acceptableRun();
    }

    /** The method has tightened its subproblem, so acceptable points have not settled yet. */
    public void expectProgress() {
        acceptableRun = 0;
    }

    /** The points so far have turned out to lie at a saddle, so none is a solution. */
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

    /** Whether the attempt has a cutoff, which the latest point shows that it cannot meet. */
    public boolean isCutOff(Point at) {
        return cutoff != null && cutoff.holds(at, latestWeights);
    }

    public boolean isUnbounded() {
        return unboundedness.isShown();
    }

    public boolean hasSeenFeasiblePoint() {
        return best.errors.isFeasible();
    }

    /** The point that an attempt returns when it stops for this cause, and what that point is. */
    public Ending end(Termination cause) {
        if ((cause == Termination.CONVERGED || cause == Termination.STALLED) && unboundedness.outrunsEnding()) {
            return latest.ending(Termination.DIVERGED, Quality.UNBOUNDED);
        }
        if (cause == Termination.CONVERGED) {
            return latest.ending(cause, latest.quality);
        }
        if (cause == Termination.CUT_OFF) {
            double[] y = context.problem().goal() == Problem.Goal.SATISFY ? certificate() : latest.y;
            return new Ending(cause, Quality.of(latest.errors), latest.x, y, latest.errors, false);
        }
        if (cause == Termination.DIVERGED) {
            return latest.ending(cause, Quality.UNBOUNDED);
        }
        // Once the budget is spent, no factorisation can tell an acceptable point from a saddle.
        if (best.quality.isSolved() && !context.budget().isSpent()) {
            return best.ending(cause, Quality.ACCEPTABLE);
        }
        if (cause == Termination.VIOLATION_STATIONARY && !hasSeenFeasiblePoint()) {
            return new Ending(
                    cause,
                    Quality.LOCALLY_INFEASIBLE,
                    latest.x,
                    certificate(),
                    Errors.ofViolation(latest.errors.violation()),
                    false);
        }
        return best.ending(cause, Quality.of(best.errors));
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
