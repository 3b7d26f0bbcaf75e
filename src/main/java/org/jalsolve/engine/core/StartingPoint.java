package org.jalsolve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.kkt.ScaledProblem;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Start;
import org.jalsolve.settings.AttemptSettings;

/** A start inside the bounds at which the problem can be evaluated, and the scaled view chosen there. */
public record StartingPoint(ScaledProblem problem, Start start, Push push) {
    /** How many random points, ever further from the user's, are tried if that cannot be evaluated. */
    private static final int TRIES = 40;

    /** The try whose moves have about the size of the entries. */
    private static final int SCATTER_FROM = 12;

    /**
     * How a run begins.
     *
     * @param push how far x is moved inside its bounds, unless the user says
     */
    public record Recipe(double push, Scales scales) {}

    /** The k-th random point near a start, for a fresh attempt: each entry moves by about its own size, or by 1. */
    public static Start scattered(Problem problem, Start given, int k) {
        return Start.at(
                candidate(given.x(), problem.variables(), SCATTER_FROM + k, new SplittableRandom(k)), problem.m());
    }

    /** Units are chosen at a first point. Where they are not taken, the start is pushed again without them. */
    public static Optional<StartingPoint> find(Context context, Start given, Recipe recipe) {
        Problem problem = context.problem();
        AttemptSettings settings = context.settings();
        problem.evaluator().forgetHistory();
        Push push = new Push(
                settings.boundPush().orElse(recipe.push()),
                settings.boundFraction().orElse(recipe.push()));
        Scales scales = settings.scaling() == AttemptSettings.ScalingMethod.NONE ? Scales.NONE : recipe.scales();
        boolean obeys = settings.scaling() == AttemptSettings.ScalingMethod.USER_SCALING;

        double[] inside = problem.variables().projected(given.x());
        Units units = Units.suggested(problem, inside);
        Optional<Slopes> slopes = evaluable(context, given, push, units);
        if (slopes.isPresent() && scales != Scales.NONE) {
            Units chosen =
                    scales.takesUnits() ? units.chosen(problem, inside, slopes.get(), obeys) : Units.ones(problem.n());
            if (!Arrays.equals(
                    pushed(inside, problem.variables(), push, chosen),
                    slopes.get().x())) {
                slopes = evaluable(context, given, push, chosen);
            }
            units = chosen;
        }
        if (slopes.isEmpty()) {
            return Optional.empty();
        }
        ScaledProblem scaled =
                new ScaledProblem(problem, scales.at(problem, slopes.get(), units, obeys), context.effort());
        return Optional.of(
                new StartingPoint(scaled, scaled.scaled(new Start(slopes.get().x(), given.y(), given.z())), push));
    }

    private static Optional<Slopes> evaluable(Context context, Start given, Push push, Units units) {
        Bounds bounds = context.problem().variables();
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k <= TRIES && (k == 0 || !context.budget().isSpent()); k++) {
            Optional<Slopes> slopes =
                    Slopes.at(context.problem(), pushed(candidate(given.x(), bounds, k, random), bounds, push, units));
            if (slopes.isPresent()) {
                return slopes;
            }
        }
        return Optional.empty();
    }

    private static double[] pushed(double[] x, Bounds bounds, Push push, Units units) {
        double[] inside = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            inside[j] = push.inside(x[j], bounds.lower()[j], bounds.upper()[j], units.sizes()[j]);
        }
        return inside;
    }

    /** Two tries in three move every entry the same way, since logarithms and roots want their arguments positive. */
    private static double[] candidate(double[] given, Bounds bounds, int k, SplittableRandom random) {
        double[] x = new double[bounds.size()];
        double drift = k % 3 == 1 ? 0.5 : k % 3 == 2 ? 0 : -0.5;
        for (int j = 0; j < x.length; j++) {
            double base = bounds.nearest(j, given[j]);
            double move = k == 0 ? 0 : Math.scalb(max(1, abs(base)), k / 2 - 5) * (random.nextDouble() - 0.5 + drift);
            boolean leavesBox =
                    Double.isFinite(bounds.upper()[j] - bounds.lower()[j]) && bounds.excess(j, base + move) > 0;
            x[j] = leavesBox
                    ? bounds.lower()[j] + random.nextDouble() * (bounds.upper()[j] - bounds.lower()[j])
                    : base + move;
        }
        return x;
    }
}
