package org.jalsolve.engine.primaldual;

import java.util.List;
import java.util.Optional;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.options.Option;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Status;

/** The primal-dual method: attempts with different strategies, until one is conclusive. */
public final class PrimalDual {
    private PrimalDual() {}

    public static Ending solve(Context context, Start start) {
        List<Strategy> strategies = context.options().get(Option.WARM_START_INIT_POINT)
                ? List.of(Strategy.WARM, Strategy.USUAL, Strategy.SOFT)
                : List.of(Strategy.USUAL, Strategy.SOFT);
        Ending latest = attempt(context, start, strategies.get(0));
        Ending best = latest;
        for (Strategy strategy : strategies.subList(1, strategies.size())) {
            if (best.isConclusive() || latest.status().isLimit()) {
                break;
            }
            context.observer()
                    .onNote("That attempt ended: " + latest.status().words() + ". Trying " + strategy.description()
                            + ".");
            latest = attempt(context, start, strategy);
            best = latest.isBetterThan(best) ? latest : best;
        }
        boolean cutOff = latest.status().isLimit()
                && (best.status() == Status.STALLED || latest.status() != Status.ITERATION_LIMIT);
        return cutOff ? best.judged(latest.status(), "") : best;
    }

    private static Ending attempt(Context context, Start start, Strategy strategy) {
        Optional<StartingPoint> found = StartingPoint.find(context, start, strategy.recipe());
        return found.isPresent()
                ? new Attempt(context, found.get(), strategy).run()
                : Ending.notEvaluable(start.x(), context.problem().m());
    }
}
