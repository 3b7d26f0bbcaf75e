package org.jalsolve.search.elastic;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Faults.Change;
import org.jalsolve.solve.result.Faults.Repair;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Solution;

/** Measures by how much a point violates the user's bounds, and says that as changes of those. */
record Changes(Problem problem, Metric metric, Weights weights, boolean squares) {
    private static final int MOST_NAMED = 20;
    private static final int DIGITS = 7;

    /** A solve leaves violations of up to this share of a bound or a unit, and a row's terms the second share of rounding. */
    private static final double NOISE = 3e-8;

    private static final double ROUNDING = 1e-13;

    /** A solve does not notice this share of its objective. */
    private static final double SLIGHT = 1e-7;

    private static final double SIZEABLE = 1e-4;

    /** The penalty counts every violation, but is 0 if none that costs anything is more than a feasible point may have. */
    Repair at(Solution at) {
        List<Change> all = new ArrayList<>();
        collect(true, problem.rows(), at.rows(), all);
        collect(false, problem.variables(), at.x(), all);
        List<Change> changes = all.stream()
                .filter(this::isBeyondTolerance)
                .sorted(Comparator.comparingDouble(change -> -cost(change)))
                .toList();
        boolean isFree = changes.isEmpty() || cost(changes.get(0)) == 0;
        return new Repair(isFree ? 0 : all.stream().mapToDouble(this::cost).sum(), changes);
    }

    private static void collect(boolean areRows, Bounds bounds, double[] values, List<Change> changes) {
        for (int k = 0; k < values.length; k++) {
            boolean isFixed = bounds.isEquality(k);
            if (values[k] < bounds.lower()[k]) {
                changes.add(new Change(
                        new Member(areRows, k, isFixed ? Side.FIXED : Side.LOWER), bounds.lower()[k], values[k]));
            }
            if (values[k] > bounds.upper()[k]) {
                changes.add(new Change(
                        new Member(areRows, k, isFixed ? Side.FIXED : Side.UPPER), bounds.upper()[k], values[k]));
            }
        }
    }

    private boolean isBeyondTolerance(Change change) {
        double unit = unit(change);
        double noise = max(NOISE * max(min(1, unit), abs(change.from())), ROUNDING * unit);
        return abs(change.to() - change.from()) > noise;
    }

    private double cost(Change change) {
        double size = abs(change.to() - change.from());
        return max(0, weights.of(change)[change.member().index()]) * (squares ? size * size : size);
    }

    /** The changes, but for those that are sizeable in their own units and yet cost too little for a solve to notice. */
    List<Change> withoutSlight(Repair repair) {
        return repair.changes().stream()
                .filter(change -> cost(change) == 0
                        || cost(change) > SLIGHT * repair.penalty()
                        || abs(change.to() - change.from()) < SIZEABLE * max(unit(change), abs(change.from())))
                .toList();
    }

    private double unit(Change change) {
        return (change.member().isRow() ? metric.rows() : metric.variables())
                [change.member().index()];
    }

    /** One line for each change, but for the least of many. */
    String inWords(Repair repair) {
        StringJoiner lines = new StringJoiner("\n");
        repair.changes().stream().limit(MOST_NAMED).map(this::inWords).forEach(lines::add);
        if (repair.changes().size() > MOST_NAMED) {
            lines.add("A report lists the " + Numbers.count(repair.changes().size() - MOST_NAMED, "smaller change")
                    + ".");
        }
        if (withoutSlight(repair).size() < repair.changes().size()) {
            lines.add(
                    "The smallest changes are lost in that sum, and may be inexact or needless. Give them more weight.");
        }
        return lines.toString();
    }

    private String inWords(Change change) {
        Member member = change.member();
        String what = member.side() == Side.FIXED
                ? (member.isRow() ? "right-hand side" : "value")
                : member.side() == Side.LOWER ? "lower bound" : "upper bound";
        double size = abs(change.to() - change.from());
        int digits = DIGITS + (int) max(0, Math.log10(abs(change.from()) / size) - 2);
        return (change.to() > change.from() ? "Raise the " : "Lower the ") + what + " of " + member.name(problem)
                + " by "
                + Numbers.general(size, DIGITS) + ", from " + Numbers.general(change.from(), digits) + " to "
                + Numbers.general(abs(change.to()) < NOISE * size ? 0 : change.to(), digits) + ".";
    }
}
