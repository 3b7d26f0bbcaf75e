package org.jalsolve.solve.engine.newton;

import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Method;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.StoppingTest;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Structure;
import org.jalsolve.solve.result.Termination;

/**
 * One attempt by damped Newton steps on a square system. Each variable is clipped at its own bounds, so that one near a bound
 * does not shorten the step of all. With an objective, an isolated root is the solution.
 */
public final class DampedNewton implements Method {
    private static final int HALVINGS = 25;

    /** A step of length α must lower the residual, or the next step, by this share of α. */
    private static final double ARMIJO = 1e-4;

    /** The attempt stalls after this many steps in a row that are shorter than this. */
    private static final int MOST_SHORT_STEPS = 5;

    private static final double SHORT_STEP = 1e-3;

    /** A variable goes at most this share of the way to its bound. */
    private static final double CLIP = 0.99;

    /** If the first step must be cut, it is damped with this share of the residual. */
    private static final double DAMPING = 1e-3;

    /** The steps diverge once so many in a row have left the residual above the first, in the first scales. */
    private static final int MOST_WORSE_STEPS = 10;

    /** A step changes the scaled Jacobian by at most about this many times its own length. */
    private static final double MARGIN = 10;

    private final Context context;
    private final ScaledProblem problem;
    private final StoppingTest test;
    private final Strategy strategy;
    private final Linearisation linear;
    private final boolean hasObjective;
    private final Point at;
    private final Point trial;
    private final double[] y;
    private final double[] dx;
    private final double[] nextDx;
    private double[] firstWeights = {};
    private double firstResidual;

    private double alpha;
    private int trials;
    private double lastLength;
    private boolean isRegularRoot;

    public DampedNewton(Context context, StartingPoint start, StoppingTest test, Strategy strategy) {
        this.context = context;
        this.test = test;
        this.strategy = strategy;
        problem = start.problem();
        hasObjective = context.problem().hasObjective();
        at = new Point(problem.n(), problem.m());
        trial = new Point(problem.n(), problem.m());
        y = new double[problem.m()];
        dx = new double[problem.n()];
        nextDx = new double[problem.n()];
        start.evaluateInto(at);
        linear = new Linearisation(context, problem, at.x);
    }

    @Override
    public Termination iterate() {
        Termination cause = takeSteps();
        // After a short enough step, its factors tell that the root is regular for the price of one solve.
        isRegularRoot = cause == Termination.CONVERGED
                && !hasObjective
                && trials > 0
                && problem.jacobianPattern().size() <= Structure.MOST_ENTRIES
                && (linear.isFarFromSingular(MARGIN * lastLength)
                        || (linear.factorise(at) && linear.isFarFromSingular(0)));
        if (hasObjective && test.isAcceptable() && !multipliersLast()) {
            test.rejectAsSaddle();
            return cause.isLimit() ? cause : Termination.STALLED;
        }
        return cause;
    }

    @Override
    public boolean isRegularRoot() {
        return isRegularRoot;
    }

    /**
     * Beside a root that is not isolated the Jacobian is regular, and has huge multipliers that fit any objective. One more
     * step, right onto the root, shows that they do not last.
     */
    private boolean multipliersLast() {
        linear.step(at, dx);
        Vectors.combine(at.x, 1, dx, dx);
        Vectors.copy(problem.variables().projected(dx), trial.x);
        return !problem.differentiate(trial) || linear.balances(y);
    }

    private Termination takeSteps() {
        for (int steps = 0, shortSteps = 0, worseSteps = 0; ; steps++) {
            boolean factorised = hasObjective && linear.factorise(at);
            if (factorised) {
                linear.multipliers(y);
            }
            test.record(at, y, !hasObjective || (factorised && linear.isRegular()));
            test.report(
                    Iteration.Phase.NEWTON,
                    0,
                    0,
                    0,
                    new Iteration.Step(Vectors.normInf(dx), alpha, Double.NaN, trials),
                    "");
            if (test.isSolved()) {
                return Termination.CONVERGED;
            }
            Optional<Termination> limit = test.limit();
            if (limit.isPresent()) {
                return limit.get();
            }
            boolean hopeless = steps >= strategy.patience()
                    || shortSteps >= MOST_SHORT_STEPS
                    || worseSteps >= MOST_WORSE_STEPS
                    || test.hasSettled();
            if (hopeless || !(factorised || linear.factorise(at)) || !(steps == 0 ? takeFirstStep() : takeStep())) {
                return Termination.STALLED;
            }
            shortSteps = alpha < SHORT_STEP ? shortSteps + 1 : 0;
            worseSteps = linear.residualNorm(at, firstWeights) > firstResidual ? worseSteps + 1 : 0;
        }
    }

    /**
     * A Newton step that must be cut may come from a nearly singular Jacobian, and would then leap to another root than the
     * nearest. A damped step leaves those directions out, unless nothing else is left.
     */
    private boolean takeFirstStep() {
        firstWeights = linear.weights().clone();
        firstResidual = linear.residualNorm(at, firstWeights);
        context.effort().countIteration();
        return search(1)
                || (firstResidual > 0 && linear.damp(DAMPING * firstResidual) && search(HALVINGS))
                || (linear.factorise(at) && search(HALVINGS));
    }

    private boolean takeStep() {
        context.effort().countIteration();
        return search(HALVINGS);
    }

    /** Halves the step until the residual falls, or the next step is shorter: Deuflhard's natural monotonicity test. */
    private boolean search(int mostTrials) {
        double residual = linear.residualNorm(at, linear.weights());
        double length = linear.step(at, dx);
        for (int cuts = 0; cuts < mostTrials && length > 0 && !context.budget().isSpent(); cuts++) {
            alpha = Math.scalb(1.0, -cuts);
            trials = cuts + 1;
            double shrink = 1 - ARMIJO * alpha;
            if (makeTrial()
                    && (linear.residualNorm(trial, linear.weights()) <= shrink * residual
                            || linear.step(trial, nextDx) <= shrink * length)
                    && problem.differentiateAfterStep(at.x, trial)) {
                at.setValues(trial);
                lastLength = alpha * length;
                return true;
            }
        }
        return false;
    }

    private boolean makeTrial() {
        Bounds bounds = problem.variables();
        for (int j = 0; j < dx.length; j++) {
            double x = at.x[j];
            trial.x[j] = Vectors.clamp(
                    x + alpha * dx[j], x + CLIP * (bounds.lower()[j] - x), x + CLIP * (bounds.upper()[j] - x));
        }
        return Vectors.allFinite(trial.x) && problem.evaluate(trial);
    }
}
