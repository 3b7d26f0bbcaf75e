package org.jalsolve.front.report;

import static org.jalsolve.front.report.HtmlReport.VALUE_DIGITS;
import static org.jalsolve.numerics.support.Numbers.count;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jalsolve.front.report.Page.Cell;

/** The part of the HTML report on the variables and rows at the final point. */
record PointSections(Page page, Outcome outcome) {
    private static final int MULTIPLIER_DIGITS = 6;

    void addViolatedRows() {
        Entries rows = outcome.rows();
        List<Integer> violated = largestFirst(
                rows, i -> rows.state(i).isBroken(), i -> rows.bounds().relativeExcess(i, rows.values()[i]));
        if (!violated.isEmpty()) {
            page.add("h2", "Violated constraints");
            page.add("p", violated.size() + " of " + count(rows.bounds().size(), "constraint") + ", the worst first.");
            addEntries(rows, violated, "dual");
        }
    }

    void addActiveRows() {
        Entries rows = outcome.rows();
        List<Integer> active = largestFirst(rows, i -> rows.state(i).isActive(), i -> Math.abs(rows.multipliers()[i]));
        if (!active.isEmpty()) {
            page.add("h2", "Active constraints");
            page.add(
                    "p",
                    active.size() + " of " + count(rows.bounds().size(), "constraint") + ", the largest dual first. "
                            + (outcome.result().status().isSolved()
                                    ? "A dual is the rate at which the objective changes with the constraint's bound."
                                    : "This point is not a solution, so the duals are only the last estimates."));
            addEntries(rows, active, "dual");
        }
    }

    void addVariables() {
        Entries variables = outcome.variables();
        IntPredicate held = j -> variables.state(j).isActive();
        boolean many = variables.bounds().size() > Page.MOST_ROWS;
        long count = variables.indices().filter(held).count();
        page.add("h2", "Variables");
        page.add(
                "p",
                count + " of " + variables.bounds().size() + " at a bound."
                        + (many && count > 0 ? " Those come first, by the size of their reduced cost." : ""));
        IntToDoubleFunction weight =
                j -> many && held.test(j) ? Math.abs(variables.multipliers()[j]) : -1;
        addEntries(variables, largestFirst(variables, j -> true, weight), "reduced cost");
    }

    /** Equal sizes keep the model's order, and NaN counts as the largest. */
    private static List<Integer> largestFirst(Entries entries, IntPredicate wanted, IntToDoubleFunction size) {
        return entries.indices()
                .filter(wanted)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(size::applyAsDouble).reversed())
                .toList();
    }

    private void addEntries(Entries entries, List<Integer> chosen, String multiplier) {
        page.addTable(
                List.of("name", "value", "lower", "upper", multiplier, "state"),
                chosen,
                k -> List.of(
                        Cell.text(entries.name(k)),
                        Cell.number(entries.values()[k], VALUE_DIGITS),
                        Cell.number(entries.bounds().lower()[k], VALUE_DIGITS),
                        Cell.number(entries.bounds().upper()[k], VALUE_DIGITS),
                        Cell.number(entries.multipliers()[k], MULTIPLIER_DIGITS),
                        Cell.text(entries.state(k).words)));
    }
}
