package org.jalsolve.solve.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a solve learned beyond its best point.
 *
 * @param starts how many starts of a multistart search were finished, or 0
 * @param minima the distinct local optima that they reached, the best first
 * @param bound a proved bound on the objective, in the user's sign: a lower one when minimising
 * @param tree where a search over integers ended
 */
public record Findings(
        int starts,
        List<Minimum> minima,
        OptionalDouble bound,
        Optional<Conflict> conflict,
        Optional<TreeState> tree,
        Optional<Sensitivities> sensitivities) {
    public static final Findings NONE = new Findings(0, List.of(), OptionalDouble.empty(), Optional.empty());

    public Findings(int starts, List<Minimum> minima, OptionalDouble bound, Optional<Conflict> conflict) {
        this(starts, minima, bound, conflict, Optional.empty(), Optional.empty());
    }

    public Findings withTree(TreeState last) {
        return new Findings(starts, minima, bound, conflict, Optional.of(last), sensitivities);
    }

    public Findings withBound(double proved) {
        return new Findings(starts, minima, OptionalDouble.of(proved), conflict, tree, sensitivities);
    }

    public Findings withConflict(Conflict found) {
        return new Findings(starts, minima, bound, Optional.of(found), tree, sensitivities);
    }

    public Findings withSensitivities(Sensitivities found) {
        return new Findings(starts, minima, bound, conflict, tree, Optional.of(found));
    }

    /** A local optimum, how many starts reached it, and the number of the first that did. */
    public record Minimum(double objective, int hits, int firstStart) {}

    /**
     * Rows and bounds that cannot all hold.
     *
     * @param proved whether interval arithmetic proved that, or local solves only observed it
     */
    public record Conflict(List<Member> members, boolean proved) {}

    /** A row, or a variable's bounds, in a conflict. */
    public record Member(boolean isRow, int index, Side side) {}

    /** Which bound of a member takes part: FIXED for an equality, BOTH if no one side was singled out. */
    public enum Side {
        LOWER,
        FIXED,
        UPPER,
        BOTH
    }
}
