package org.jalsolve.solve.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;

/**
 * What a solve learned beyond its best point.
 *
 * @param starts how many starts of a multistart search were finished, or 0
 * @param minima the distinct local optima that they reached, the best first
 * @param bound a proved bound on the objective, in the user's sign: a lower one when minimising
 * @param tree where a search over integers ended
 * @param isRegularRoot whether the solve has seen that no equation follows from the others
 */
public record Findings(
        int starts,
        List<Minimum> minima,
        OptionalDouble bound,
        Optional<TreeState> tree,
        Optional<Sensitivities> sensitivities,
        Faults faults,
        boolean isRegularRoot) {
    public static final Findings NONE = new Findings(0, List.of());

    public static final Findings REGULAR_ROOT =
            new Findings(0, List.of(), OptionalDouble.empty(), Optional.empty(), Optional.empty(), NONE.faults, true);

    public Findings(int starts, List<Minimum> minima) {
        this(
                starts,
                minima,
                OptionalDouble.empty(),
                Optional.empty(),
                Optional.empty(),
                new Faults(Structure.SOUND, List.of(), Optional.empty(), Optional.empty()),
                false);
    }

    public Optional<Conflict> conflict() {
        return faults.conflict();
    }

    public Findings withTree(TreeState last) {
        return new Findings(starts, minima, bound, Optional.of(last), sensitivities, faults, isRegularRoot);
    }

    public Findings withBound(double proved) {
        return new Findings(starts, minima, OptionalDouble.of(proved), tree, sensitivities, faults, isRegularRoot);
    }

    public Findings withSensitivities(Sensitivities found) {
        return new Findings(starts, minima, bound, tree, Optional.of(found), faults, isRegularRoot);
    }

    Findings with(Faults found) {
        return new Findings(starts, minima, bound, tree, sensitivities, found, isRegularRoot);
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
    public record Member(boolean isRow, int index, Side side) {
        /** Whether this is an equality in several variables. One in a single variable is a specification. */
        public boolean onlyConnects(Problem problem) {
            return isRow
                    && side == Side.FIXED
                    && problem.evaluator().jacobianPattern().length(index) > 1;
        }

        /** Such as "constraint purity". */
        public String name(Problem problem) {
            return isRow
                    ? "constraint " + problem.names().row(index)
                    : "variable " + problem.names().variable(index);
        }

        /** Such as "constraint purity >= 0.99". */
        public String inWords(Problem problem) {
            Bounds bounds = isRow ? problem.rows() : problem.variables();
            String lower = Numbers.general(bounds.lower()[index], 10);
            String upper = Numbers.general(bounds.upper()[index], 10);
            return name(problem)
                    + switch (side) {
                        case LOWER -> " >= " + lower;
                        case FIXED -> " = " + lower;
                        case UPPER -> " <= " + upper;
                        case BOTH -> " in [" + lower + ", " + upper + "]";
                    };
        }
    }

    /** Which bound of a member takes part: FIXED for an equality, BOTH if no one side was singled out. */
    public enum Side {
        LOWER,
        FIXED,
        UPPER,
        BOTH
    }
}
