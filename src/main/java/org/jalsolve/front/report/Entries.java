package org.jalsolve.front.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.result.Errors;

/** The variables, or the rows, at the point that a solve returned. */
record Entries(
        IntFunction<String> names, double[] values, Bounds bounds, double[] multipliers, IntToDoubleFunction units) {
    /** Where a value lies. It is at a bound within a millionth of its own size or unit. */
    enum State {
        UNDEFINED("undefined"),
        VIOLATED("violated"),
        EQUAL("equal"),
        LOWER("at lower"),
        UPPER("at upper"),
        INSIDE("");

        final String words;

        State(String words) {
            this.words = words;
        }

        boolean isActive() {
            return this == EQUAL || this == LOWER || this == UPPER;
        }

        boolean isBroken() {
            return this == UNDEFINED || this == VIOLATED;
        }
    }

    String name(int k) {
        return names.apply(k);
    }

    /** The names of some of so many, and a last line that counts the rest. */
    List<String> names(IntStream some, int count) {
        List<String> lines = some.mapToObj(names).collect(Collectors.toCollection(ArrayList::new));
        if (count > lines.size()) {
            lines.add("and " + (count - lines.size()) + " more");
        }
        return lines;
    }

    IntStream indices() {
        return IntStream.range(0, bounds.size());
    }

    long equalities() {
        return indices().filter(bounds::isEquality).count();
    }

    State state(int k) {
        if (!Double.isFinite(values[k])) {
            return State.UNDEFINED;
        }
        if (!(bounds.relativeExcess(k, values[k]) <= Errors.FEASIBLE)) {
            return State.VIOLATED;
        }
        if (bounds.isEquality(k)) {
            return State.EQUAL;
        }
        double below = values[k] - bounds.lower()[k];
        double above = bounds.upper()[k] - values[k];
        double unit = Math.min(Math.min(1, units.applyAsDouble(k)), below + above);
        if (Math.min(below, above) > Errors.FEASIBLE * Math.max(unit, Math.abs(values[k]))) {
            return State.INSIDE;
        }
        return below <= above ? State.LOWER : State.UPPER;
    }
}
