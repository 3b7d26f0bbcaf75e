package org.jalsolve.engine.primaldual;

import java.util.ArrayDeque;
import java.util.Deque;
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

    /** A run that stalls below this cost has probably outgrown the scale that was chosen at its start. */
    private static final double OUTGROWN_COST = -1e10;

    private record Plan(Strategy strategy, Start start) {}

    private PrimalDual() {}

    public static Ending solve(Context context, Start start) {
        Deque<Plan> plans = new ArrayDeque<>();
        if (context.options().get(Option.WARM_START_INIT_POINT)) {
            plans.add(new Plan(Strategy.WARM, start));
        }
        int warm = plans.size();
        for (Strategy strategy : List.of(Strategy.USUAL, Strategy.SOFT, Strategy.WEAK)) {
            plans.add(new Plan(strategy, start));
        }
        Optional<Attempt> first = prepare(context, plans.remove());
        Ending latest = run(context, first, start);
        if (warm == 0 && latest.status().isSolved() && first.orElseThrow().metNonconvexity()) {
            return SecondOpinion.improve(
                    context,
                    latest,
                    (limited, strategy) -> run(limited, prepare(limited, new Plan(strategy, start)), start));
        }
        Ending best = latest;
        for (int made = 1 - warm, scattered = 0; !best.isConclusive() && mayRetry(context, latest, made); made++) {
            if (made == 1 && best.errors().isFeasible() && best.cost() < OUTGROWN_COST) {
                plans.addFirst(new Plan(
                        Strategy.RESCALED, Start.at(best.x(), context.problem().m())));
            } else if (plans.isEmpty()) {
                plans.add(new Plan(Strategy.SCATTERED, StartingPoint.scattered(context.problem(), start, scattered++)));
            }
            context.observer()
                    .onNote("That attempt ended: " + latest.status().words() + ". Trying "
                            + plans.element().strategy().description() + ".");
            latest = run(context, prepare(context, plans.remove()), start);
            best = latest.isBetterThan(best) ? latest : best;
        }
        // A verdict outlasts the iteration limit of a later attempt; the clock and the user end everything.
        boolean cutOff = latest.status().isLimit()
                && (best.status() == Status.STALLED || latest.status() != Status.ITERATION_LIMIT);
        return cutOff ? best.judged(latest.status(), "") : best;
    }

    private static boolean mayRetry(Context context, Ending latest, int cold) {
        double work = (double) context.effort().iterations()
                * (context.problem().n() + context.problem().m());
        return !latest.status().isLimit()
                && cold < context.options().get(Option.ATTEMPTS)
                && (cold < 2 || work < LITTLE_WORK);
    }

    private static Optional<Attempt> prepare(Context context, Plan plan) {
        return StartingPoint.find(context, plan.start(), plan.strategy().recipe())
                .map(found -> new Attempt(context, found, plan.strategy()));
    }

    private static Ending run(Context context, Optional<Attempt> attempt, Start start) {
        return attempt.isPresent() ? attempt.get().run() : Ending.notEvaluable(context, start.x());
    }
}
