package org.jalsolve.engine.primaldual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.options.Option;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Status;

/** The primal-dual method: attempts with different strategies and starts, until one is conclusive. */
public final class PrimalDual {
    /** A third attempt, or a later one, is made only while iterations times variables and rows stay below this. */
    private static final double LITTLE_WORK = 2e6;

    private PrimalDual() {}

    public static Ending solve(Context context, Start start) {
        List<Strategy> strategies = new ArrayList<>(List.of(Strategy.USUAL, Strategy.SOFT, Strategy.WEAK));
        if (context.options().get(Option.WARM_START_INIT_POINT)) {
            strategies.add(0, Strategy.WARM);
        }
        Ending latest = attempt(context, start, strategies.get(0));
        Ending best = latest;
        for (int k = 1; !best.isConclusive() && mayRetry(context, latest, k); k++) {
            int scattered = k - strategies.size();
            Strategy strategy = scattered < 0 ? strategies.get(k) : Strategy.USUAL;
            context.observer()
                    .onNote("That attempt ended: " + latest.status().words() + ". Trying "
                            + (scattered < 0 ? strategy.description() : "a random start") + ".");
            latest = attempt(
                    context,
                    scattered < 0 ? start : StartingPoint.scattered(context.problem(), start, scattered),
                    strategy);
            best = latest.isBetterThan(best) ? latest : best;
        }
        // A verdict outlasts the iteration limit of a later attempt; the clock and the user end everything.
        boolean cutOff = latest.status().isLimit()
                && (best.status() == Status.STALLED || latest.status() != Status.ITERATION_LIMIT);
        return cutOff ? best.judged(latest.status(), "") : best;
    }

    private static boolean mayRetry(Context context, Ending latest, int made) {
        int cold = made - (context.options().get(Option.WARM_START_INIT_POINT) ? 1 : 0);
        double work = (double) context.effort().iterations()
                * (context.problem().n() + context.problem().m());
        return !latest.status().isLimit()
                && cold < context.options().get(Option.ATTEMPTS)
                && (cold < 2 || work < LITTLE_WORK);
    }

    private static Ending attempt(Context context, Start start, Strategy strategy) {
        Optional<StartingPoint> found = StartingPoint.find(context, start, strategy.recipe());
        return found.isPresent()
                ? new Attempt(context, found.get(), strategy).run()
                : Ending.notEvaluable(start.x(), context.problem().m());
    }
}
