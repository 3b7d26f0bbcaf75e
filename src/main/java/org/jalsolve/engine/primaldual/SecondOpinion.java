package org.jalsolve.engine.primaldual;

import java.util.function.Function;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Status;

/**
 * One more run on a nonconvex model that was cheap to solve. The usual barrier pulls the iterate from the user's
 * start towards the middle of the bounds, and so may lead into another valley than a weak barrier does.
 */
final class SecondOpinion {
    /** The first run was cheap if its work stayed below this, which is about a fifth of a second's. */
    private static final double CHEAP = 1e9;

    /** The second run may take this many times the iterations of the first, and a few more. */
    private static final int ITERATION_FACTOR = 2;

    private static final int SPARE_ITERATIONS = 50;

    /** A smaller gain than this share of the objective may be the same minimum, solved less exactly. */
    private static final double LEAST_GAIN = 1e-6;

    private SecondOpinion() {}

    static boolean isWorthwhile(Context context) {
        return context.options().getOr(Option.SECOND_OPINION, !context.options().isGiven(Option.MU_INIT))
                && context.problem().goal() != Problem.Goal.SATISFY
                && context.effort().iterations() * context.system().workOfAStep() < CHEAP;
    }

    /** The first solution, unless the run finds a better one that is as accurate. */
    static Ending improve(Context context, Ending first, Function<Context, Ending> run) {
        long limit = (1 + ITERATION_FACTOR) * context.effort().iterations() + SPARE_ITERATIONS;
        Options limited = context.options().with(Option.MAX_ITER, (int)
                Math.min(limit, context.options().get(Option.MAX_ITER)));
        context.observer().onNote("That is a local solution, but the model is not convex. Trying a weak barrier too.");
        Ending second = run.apply(context.withOptions(limited));
        boolean asAccurate = second.status() == Status.OPTIMAL || second.status() == first.status();
        boolean better = asAccurate && second.cost() < first.cost() - LEAST_GAIN * Math.max(1, Math.abs(first.cost()));
        context.observer().onNote(better ? "The second solution is better." : "The first solution stands.");
        return better ? second : first;
    }
}
