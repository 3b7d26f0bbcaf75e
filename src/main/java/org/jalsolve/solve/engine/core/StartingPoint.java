package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.metric.Sizes;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.metric.Units;
import org.jalsolve.solve.settings.AttemptSettings;

/** A start inside the bounds at which the problem can be evaluated, and the scaled view chosen there. */
public record StartingPoint(ScaledProblem problem, Start start, Push push) {
    /** How many random points, ever further from the user's, are tried if that cannot be evaluated. */
    private static final int TRIES = 40;

    /** A push that leaves the model's domain is lightened by this factor, down to the second figure. */
    private static final double LIGHTER = 1e-3;

    private static final double LEAST_PUSH = 1e-9;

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
        Units suggested = Units.suggested(problem, inside);
        Optional<Slopes> first = evaluable(context, given, push, suggested);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        Units own = scales == Scales.NONE && problem.goal() == Problem.Goal.SATISFY
                ? suggested
                : suggested.chosen(problem, inside, first.get());
        Units units = scales == Scales.NONE
                ? suggested
                : !scales.takesUnits() ? Units.ones(problem.n()) : obeys ? own.obeying(problem.scaling()) : own;
        boolean staysPut = Arrays.equals(
                pushed(inside, problem.variables(), push, units), first.get().x());
        Slopes slopes = (staysPut ? first : evaluable(context, given, push, units)).orElse(first.get());

        Sizes sizes = Sizes.of(problem, slopes, own);
        ScaledProblem scaled =
                new ScaledProblem(problem, scales.at(problem, slopes, units, sizes, obeys), sizes, context.effort());
        return Optional.of(new StartingPoint(scaled, scaled.scaled(new Start(slopes.x(), given.y(), given.z())), push));
    }

    private static Optional<Slopes> evaluable(Context context, Start given, Push push, Units units) {
        Bounds bounds = context.problem().variables();
        for (Push lighter = push; lighter.ofBound() > LEAST_PUSH; lighter = lighter.times(LIGHTER)) {
            Optional<Slopes> slopes =
                    Slopes.at(context.problem(), pushed(bounds.projected(given.x()), bounds, lighter, units));
            if (slopes.isPresent()) {
                return slopes;
            }
        }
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
