package org.jalsolve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.kkt.ScaledProblem;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Scaling;
import org.jalsolve.problem.Start;
import org.jalsolve.support.Pattern;
import org.jalsolve.support.Vectors;

/** A start inside the bounds at which the problem can be evaluated, and the scaled view chosen there. */
public record StartingPoint(ScaledProblem problem, Start start) {
    /** How many random points, ever further from the user's, are tried if that cannot be evaluated. */
    private static final int TRIES = 40;

    /** The try whose moves have about the size of the entries. */
    private static final int SCATTER_FROM = 12;

    /** A start far from the solution may have a gradient that says little about the scale there. */
    private static final double LEAST_OBJECTIVE_SCALE = 1e-8;

    /** A row scaled by s is penalised by s² ρ, so smaller scales would let it drift. */
    private static final double LEAST_ROW_SCALE = 1e-2;

    /**
     * How a run begins.
     *
     * @param push how far x is moved inside its bounds, as {@link Barrier#inside} takes it
     * @param objectiveSlope the objective is scaled down until its gradient is at most this
     * @param rowSlope the same for each row
     */
    public record Recipe(double push, double objectiveSlope, double rowSlope, double leastObjectiveScale) {
        public Recipe(double push, double objectiveSlope, double rowSlope) {
            this(push, objectiveSlope, rowSlope, LEAST_OBJECTIVE_SCALE);
        }
    }

    /** The k-th random point near a start, for a fresh attempt: each entry moves by about its own size, or by 1. */
    public static Start scattered(Problem problem, Start given, int k) {
        return Start.at(
                candidate(given.x(), problem.variables(), 0, SCATTER_FROM + k, new SplittableRandom(k)), problem.m());
    }

    public static Optional<StartingPoint> find(Context context, Start given, Recipe recipe) {
        Problem problem = context.problem();
        problem.evaluator().forgetHistory();
        double[] c = new double[problem.m()];
        double[] gradient = new double[problem.n()];
        double[] jacobian = new double[problem.evaluator().jacobianPattern().size()];
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k <= TRIES && (k == 0 || !context.budget().isSpent()); k++) {
            double[] x = candidate(given.x(), problem.variables(), recipe.push(), k, random);
            if (!Double.isFinite(problem.evaluator().values(x, c)) || !Vectors.allFinite(c)) {
                continue;
            }
            problem.evaluator().derivatives(x, gradient, jacobian);
            if (Vectors.allFinite(gradient) && Vectors.allFinite(jacobian)) {
                ScaledProblem scaled =
                        new ScaledProblem(problem, scaling(context, gradient, jacobian, recipe), context.effort());
                return Optional.of(new StartingPoint(scaled, scaled.scaled(new Start(x, given.y(), given.z()))));
            }
        }
        return Optional.empty();
    }

    /** Two tries in three move every entry the same way, since logarithms and roots want their arguments positive. */
    private static double[] candidate(double[] given, Bounds bounds, double push, int k, SplittableRandom random) {
        double[] x = new double[bounds.size()];
        double drift = k % 3 == 1 ? 0.5 : k % 3 == 2 ? 0 : -0.5;
        for (int j = 0; j < x.length; j++) {
            double base = bounds.nearest(j, given[j]);
            double move = k == 0 ? 0 : Math.scalb(max(1, abs(base)), k / 2 - 5) * (random.nextDouble() - 0.5 + drift);
            boolean leavesBox =
                    Double.isFinite(bounds.upper()[j] - bounds.lower()[j]) && bounds.excess(j, base + move) > 0;
            double value = leavesBox
                    ? bounds.lower()[j] + random.nextDouble() * (bounds.upper()[j] - bounds.lower()[j])
                    : base + move;
            x[j] = Barrier.inside(value, bounds.lower()[j], bounds.upper()[j], push);
        }
        return x;
    }

    private static Scaling scaling(Context context, double[] gradient, double[] jacobian, Recipe recipe) {
        Problem problem = context.problem();
        return switch (context.settings().scaling()) {
            case NONE -> Scaling.none(problem.n(), problem.m());
            case USER_SCALING -> problem.scaling();
            case GRADIENT_BASED ->
                new Scaling(
                        Vectors.clamp(
                                recipe.objectiveSlope() / Vectors.normInf(gradient), recipe.leastObjectiveScale(), 1),
                        Vectors.filled(problem.n(), 1.0),
                        rowScales(problem.evaluator().jacobianPattern(), jacobian, recipe.rowSlope()));
        };
    }

    private static double[] rowScales(Pattern pattern, double[] jacobian, double slope) {
        double[] scales = new double[pattern.rows()];
        for (int i = 0; i < scales.length; i++) {
            double largest = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                largest = Vectors.larger(largest, abs(jacobian[p]));
            }
            scales[i] = Vectors.clamp(slope / largest, LEAST_ROW_SCALE, 1);
        }
        return scales;
    }
}
