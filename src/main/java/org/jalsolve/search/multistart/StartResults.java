package org.jalsolve.search.multistart;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Findings.Minimum;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;

/** Gathers the results of a multistart search, to the same effect in whatever order they come. Thread-safe. */
final class StartResults {
    private record Entry(long start, Result result) {}

    private final Search search;
    private final int planned;
    private final Ranking ranking;

    /** Only within one quality is the ranking transitive, so the qualities meet at the end, in a fixed order. */
    private final Map<Quality, Entry> best = new EnumMap<>(Quality.class);

    private final Map<Status, Integer> endings = new EnumMap<>(Status.class);
    private final TreeMap<Double, Minimum> byCost = new TreeMap<>();
    private final Effort effort = new Effort();
    private int finished;

    StartResults(Search search, int planned) {
        this.search = search;
        this.planned = planned;
        ranking = Ranking.of(search.problem().goal(), search.metric().objectiveUnit());
    }

    synchronized void add(long start, Result result) {
        effort.add(result.effort());
        best.merge(result.quality(), new Entry(start, result), this::better);
        if (result.termination().isBudgetSpent()) {
            return;
        }
        finished++;
        endings.merge(result.status().isSolved() ? Status.OPTIMAL : result.status(), 1, Integer::sum);
        if (result.status().isSolved()) {
            int number = (int) Math.min(start, Integer.MAX_VALUE);
            byCost.merge(
                    search.cost(result), new Minimum(result.solution().objective(), 1, number), StartResults::joined);
        }
        String state = byCost.isEmpty()
                ? "none solved"
                : "best objective "
                        + Numbers.general(byCost.firstEntry().getValue().objective(), 10);
        search.observer().onProgress((double) finished / planned, finished + " of " + planned + " starts, " + state);
    }

    /** Ties go to the lower cost, and then to the earlier start. */
    private Entry better(Entry a, Entry b) {
        int order = ranking.compare(a.result(), b.result());
        order = order != 0 ? order : Double.compare(search.cost(a.result()), search.cost(b.result()));
        return order < 0 || (order == 0 && a.start() < b.start()) ? a : b;
    }

    private static Minimum joined(Minimum a, Minimum b) {
        return new Minimum(a.objective(), a.hits() + b.hits(), Math.min(a.firstStart(), b.firstStart()));
    }

    synchronized Result result() {
        Entry winner = best.values().stream().reduce(this::better).orElseThrow();
        Result result = winner.result();
        Termination cause =
                finished < planned ? search.budget().spent().orElse(Termination.INTERRUPTED) : result.termination();
        List<Minimum> minima = minima();

        return new Result(cause, result.verdict(), result.reason(), effort, new Findings(finished, minima))
                .explained(summary(winner, minima.size()))
                .explained(betterUnsolved(winner));
    }

    private List<Minimum> minima() {
        List<Minimum> minima = new ArrayList<>();
        double leader = 0;
        for (Map.Entry<Double, Minimum> next : byCost.entrySet()) {
            if (minima.isEmpty() || isClearlyBelow(leader, next.getKey())) {
                leader = next.getKey();
                minima.add(next.getValue());
            } else {
                minima.add(joined(minima.remove(minima.size() - 1), next.getValue()));
            }
        }
        return minima;
    }

    private String summary(Entry winner, int distinct) {
        StringJoiner counts = new StringJoiner(", ", " (", ")").setEmptyValue("");
        endings.forEach((status, count) -> counts.add(count + " "
                + (status == Status.OPTIMAL
                        ? "solved, at " + Numbers.count(distinct, "distinct value")
                        : status.words())));
        return "Multistart finished " + finished + " of " + Numbers.count(planned, "start") + counts
                + ". This point is from start " + winner.start() + "; the search proves nothing about other points.";
    }

    private String betterUnsolved(Entry winner) {
        Entry feasible = best.get(Quality.FEASIBLE);
        if (feasible == null
                || !winner.result().status().isSolved()
                || !isClearlyBelow(search.cost(feasible.result()), search.cost(winner.result()))) {
            return "";
        }
        return "Start " + feasible.start() + " ended unsolved at a feasible point with the better objective "
                + Numbers.general(feasible.result().solution().objective(), 10) + ".";
    }

    private boolean isClearlyBelow(double a, double b) {
        return b - a > Ranking.SAME_OPTIMUM * Math.max(ranking.unit(), Math.abs(a));
    }
}
