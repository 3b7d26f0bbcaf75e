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
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Faults.Change;
import org.jalsolve.solve.result.Faults.Repair;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Solution;

/** Measures by how much a point violates the user's bounds, and says that as changes of those. */
record Changes(Problem problem, Metric metric, Weights weights, boolean squares) {
    private static final int MOST_NAMED = 20;
    private static final int DIGITS = 7;

    /** All that is violated by more than a feasible point may be. */
    Repair at(Solution at) {
        List<Change> changes = new ArrayList<>();
        collect(true, at.rows(), changes);
        collect(false, at.x(), changes);
        changes.sort(Comparator.comparingDouble(change -> -cost(change)));
        return new Repair(changes.stream().mapToDouble(this::cost).sum(), changes);
    }

    private void collect(boolean areRows, double[] values, List<Change> changes) {
        Bounds bounds = areRows ? problem.rows() : problem.variables();
        double[] units = areRows ? metric.rows() : metric.variables();
        for (int k = 0; k < values.length; k++) {
            double lower = bounds.lower()[k];
            double upper = bounds.upper()[k];
            if (isBeyond(lower - values[k], lower, units[k])) {
                changes.add(
                        new Change(new Member(areRows, k, lower == upper ? Side.FIXED : Side.LOWER), lower, values[k]));
            }
            if (isBeyond(values[k] - upper, upper, units[k])) {
                changes.add(
                        new Change(new Member(areRows, k, lower == upper ? Side.FIXED : Side.UPPER), upper, values[k]));
            }
        }
    }

    private static boolean isBeyond(double excess, double bound, double unit) {
        return excess > Errors.FEASIBLE * max(min(1, unit), abs(bound));
    }

    private double cost(Change change) {
        Member member = change.member();
        double size = abs(change.to() - change.from());
        double[] ofKind =
                member.isRow() ? weights.rows() : change.to() < change.from() ? weights.lower() : weights.upper();
        return max(0, ofKind[member.index()]) * (squares ? size * size : size);
    }

    /** One line for each change, but for the least of many. */
    String inWords(Repair repair) {
        StringJoiner lines = new StringJoiner("\n");
        repair.changes().stream().limit(MOST_NAMED).map(this::inWords).forEach(lines::add);
        if (repair.changes().size() > MOST_NAMED) {
            lines.add("A report lists the " + Numbers.count(repair.changes().size() - MOST_NAMED, "smaller change")
                    + ".");
        }
        return lines.toString();
    }

    private String inWords(Change change) {
        Member member = change.member();
        String what = member.side() == Side.FIXED
                ? (member.isRow() ? "right-hand side" : "value")
                : member.side() == Side.LOWER ? "lower bound" : "upper bound";
        return (change.to() > change.from() ? "Raise the " : "Lower the ") + what + " of " + member.name(problem)
                + " by "
                + Numbers.general(abs(change.to() - change.from()), DIGITS) + ", from "
                + Numbers.general(change.from(), DIGITS) + " to " + Numbers.general(change.to(), DIGITS) + ".";
    }
}
