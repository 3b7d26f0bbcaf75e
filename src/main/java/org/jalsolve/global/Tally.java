package org.jalsolve.global;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Findings;
import org.jalsolve.problem.Findings.Minimum;
import org.jalsolve.problem.Numbers;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Status;

/** Gathers the results of a multistart search, to the same effect in whatever order they come. Thread-safe. */
final class Tally {
    /** Objectives this close, relative to max(1, |objective|), count as one optimum. */
    private static final double SAME = 1e-6;

    /** How a start ended, from the most to the least telling. */
    private enum Kind {
        UNBOUNDED,
        OPTIMAL,
        ACCEPTABLE,
        FEASIBLE,
        INFEASIBLE,
        FAILED
    }

    /** The score is the cost of a feasible point, and the violation of any other. */
    private record Entry(long start, double score, Result result) {}

    private final Search search;
    private final int planned;
    private final Map<Kind, Entry> best = new EnumMap<>(Kind.class);
    private final Map<Status, Integer> endings = new EnumMap<>(Status.class);
    private final TreeMap<Double, Minimum> byCost = new TreeMap<>();
    private final Effort effort = new Effort();
    private int finished;

    Tally(Search search, int planned) {
        this.search = search;
        this.planned = planned;
    }

    synchronized void add(long start, Result result) {
        effort.add(result.effort());
        Kind kind = kind(result);
        double score = kind.compareTo(Kind.FEASIBLE) <= 0
                ? search.cost(result)
                : result.solution().errors().violation();
        best.merge(kind, new Entry(start, score, result), Tally::better);
        if (result.status() == Status.TIME_LIMIT || result.status() == Status.INTERRUPTED) {
            return;
        }
        finished++;
        endings.merge(result.status().isSolved() ? Status.OPTIMAL : result.status(), 1, Integer::sum);
        if (result.status().isSolved()) {
            int number = (int) Math.min(start, Integer.MAX_VALUE);
            byCost.merge(score, new Minimum(result.solution().objective(), 1, number), Tally::joined);
        }
        String state = byCost.isEmpty()
                ? "none solved"
                : "best objective "
                        + Numbers.general(byCost.firstEntry().getValue().objective(), 10);
        search.observer().onProgress((double) finished / planned, finished + " of " + planned + " starts, " + state);
    }

    private static Kind kind(Result result) {
        return switch (result.status()) {
            case UNBOUNDED -> Kind.UNBOUNDED;
            case OPTIMAL -> Kind.OPTIMAL;
            case ACCEPTABLE -> Kind.ACCEPTABLE;
            case LOCALLY_INFEASIBLE, PROVED_INFEASIBLE -> Kind.INFEASIBLE;
            default -> result.solution().errors().isFeasible() ? Kind.FEASIBLE : Kind.FAILED;
        };
    }

    private static Entry better(Entry a, Entry b) {
        int order = Double.compare(a.score(), b.score());
        return order < 0 || (order == 0 && a.start() < b.start()) ? a : b;
    }

    private static Minimum joined(Minimum a, Minimum b) {
        return new Minimum(a.objective(), a.hits() + b.hits(), Math.min(a.firstStart(), b.firstStart()));
    }

    synchronized Result result() {
        Entry winner = winner();
        Result result = winner.result();
        if (finished < planned && result.status() != Status.PROVED_INFEASIBLE) {
            result = result.judged(search.budget().spent().orElse(Status.INTERRUPTED), result.reason());
        }
        List<Minimum> minima = minima();
        return result.explained(summary(winner, minima.size()))
                .explained(betterUnsolved(winner))
                .withEffort(effort)
                .withFindings(new Findings(finished, minima, OptionalDouble.empty(), Optional.empty()));
    }

    /** Reduced accuracy wins only with a different optimum: a slight violation often buys a slight gain. */
    private Entry winner() {
        Entry winner = best.values().iterator().next();
        Entry acceptable = best.get(Kind.ACCEPTABLE);
        boolean beaten = winner.result().status() == Status.OPTIMAL
                && acceptable != null
                && isClearlyBelow(acceptable.score(), winner.score());
        return beaten && acceptable != null ? acceptable : winner;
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
        Entry feasible = best.get(Kind.FEASIBLE);
        if (feasible == null
                || !winner.result().status().isSolved()
                || !isClearlyBelow(feasible.score(), winner.score())) {
            return "";
        }
        return "Start " + feasible.start() + " ended unsolved at a feasible point with the better objective "
                + Numbers.general(feasible.result().solution().objective(), 10) + ".";
    }

    private static boolean isClearlyBelow(double a, double b) {
        return b - a > SAME * Math.max(1, Math.abs(a));
    }
}
