package org.jalsolve.engine.primaldual;

import java.util.List;
import java.util.function.BiFunction;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.options.Option;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Status;

/**
 * More runs on a nonconvex model that was cheap to solve. The barrier pulls the iterate from the user's start towards
 * the middle of the bounds, and the penalty towards the rows, so other weights may lead into another valley.
 */
final class SecondOpinion {
    private static final List<Strategy> STRATEGIES = List.of(Strategy.WEAK, Strategy.SOFT);

    /** Another run is made while the work so far is below this, which is about a fifth of a second's. */
    private static final double CHEAP = 1e9;

    /** Each run may take this many times the iterations of the first, and a few more. */
    private static final int ITERATION_FACTOR = 2;

    private static final int SPARE_ITERATIONS = 50;

    /** A smaller gain than this share of the objective may be the same minimum, solved less exactly. */
    private static final double LEAST_GAIN = 1e-6;

    private SecondOpinion() {}

    /** The first solution, unless a run finds a better one that is as accurate. */
    static Ending improve(Context context, Ending first, BiFunction<Context, Strategy, Ending> run) {
        long allowed = ITERATION_FACTOR * context.effort().iterations() + SPARE_ITERATIONS;
        Ending best = first;
        for (Strategy strategy : STRATEGIES) {
            if (isWorthwhile(context)) {
                context.observer()
                        .onNote("The model is not convex, so it may have a lower minimum. Trying "
                                + strategy.description() + ".");
                Ending other = run.apply(limited(context, allowed), strategy);
                boolean better = isBetter(other, best);
                context.observer().onNote(better ? "This solution is better." : "The earlier solution stands.");
                best = better ? other : best;
            }
        }
        return best;
    }

    private static boolean isWorthwhile(Context context) {
        long iterations = context.effort().iterations();
        return context.options().getOr(Option.SECOND_OPINION, !context.options().isGiven(Option.MU_INIT))
                && context.problem().goal() != Problem.Goal.SATISFY
                && iterations * context.system().workOfAStep() < CHEAP
                && iterations < context.options().get(Option.MAX_ITER)
                && context.budget().spent().isEmpty();
    }

    private static Context limited(Context context, long moreIterations) {
        long limit = Math.min(
                context.effort().iterations() + moreIterations,
                context.options().get(Option.MAX_ITER));
        return context.withOptions(context.options().with(Option.MAX_ITER, (int) limit));
    }

    private static boolean isBetter(Ending other, Ending best) {
        boolean asAccurate = other.status() == Status.OPTIMAL || other.status() == best.status();
        return asAccurate && other.cost() < best.cost() - LEAST_GAIN * Math.max(1, Math.abs(best.cost()));
    }
}
