package org.jalsolve.analysis.structure;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.analysis.checkup.Dependencies;
import org.jalsolve.analysis.checkup.Jacobian;
import org.jalsolve.model.problem.Blocks;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.search.Search;
import org.jalsolve.search.Submodel;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Structure;

/** Finds equalities that follow from others, among those that hold at a solution. */
final class Redundancy {
    /** Elimination may make so many updates for each entry, and the second figure more. */
    private static final int UPDATES_AN_ENTRY = 10;

    private static final int SPARE_UPDATES = 10_000;

    private static final int MOST_CONFIRMED = 3;

    /** A second point is sought this share of each variable's size away, in at most so many iterations. */
    private static final double MOVE = 0.1;

    private static final int MOST_ITERATIONS = 20;

    /** The spare equality follows if it is off there by at most this share of what the move changed it by. */
    private static final double FOLLOWS = 1e-5;

    private final Search search;
    private final Problem problem;
    private final Result result;
    private final Optional<Jacobian> jacobian;

    Redundancy(Search search, Result result) {
        this.search = search;
        this.result = result;
        problem = search.problem();
        jacobian = problem.evaluator().jacobianPattern().size() > Structure.MOST_ENTRIES
                ? Optional.empty()
                : Jacobian.at(problem, result.solution().x());
    }

    /** The dependent groups in an over-determined part, which must have some. */
    List<int[]> within(Structure.Part part) {
        List<int[]> groups = new ArrayList<>();
        for (Dependencies.Group group : dependent(only(part.rows()))) {
            groups.add(likeliestFirst(group));
        }
        return groups;
    }

    /** The groups that the count does not show. Gradients can also be dependent at one point only, or by a flow of zero. */
    List<int[]> hidden() {
        List<Dependencies.Group> groups = dependent(problem.rows());
        List<int[]> confirmed = new ArrayList<>();
        for (int k = 0; k < min(groups.size(), MOST_CONFIRMED); k++) {
            if (groups.get(k).members().stream().allMatch(this::hasAllItsDerivatives)
                    && followsElsewhere(groups.get(k))) {
                confirmed.add(likeliestFirst(groups.get(k)));
            }
        }
        return confirmed;
    }

    private List<Dependencies.Group> dependent(Bounds rows) {
        if (jacobian.isEmpty()) {
            return List.of();
        }
        long mostUpdates = (long) UPDATES_AN_ENTRY * jacobian.get().pattern().size() + SPARE_UPDATES;
        return Dependencies.among(rows, jacobian.get(), mostUpdates).groups();
    }

    /** Whether none of row i's derivatives by its free variables has vanished. */
    private boolean hasAllItsDerivatives(int i) {
        Pattern all = problem.evaluator().jacobianPattern();
        long free =
                all.columnsOf(i).filter(j -> !problem.variables().isEquality(j)).count();
        return jacobian.orElseThrow().pattern().length(i) == free;
    }

    /** Whether the spare one still holds at another point that was made to satisfy only the rest. */
    private boolean followsElsewhere(Dependencies.Group group) {
        int spare = group.spare();
        double[] moved = moved();
        Submodel rest = Submodel.of(
                search,
                problem.variables(),
                only(group.members().stream().skip(1).mapToInt(i -> i).toArray()),
                moved);
        Result found = rest.solve(Policy.ONE_ATTEMPT, rest.search().problem().start(), MOST_ITERATIONS);
        result.effort().add(found.effort());
        double before =
                problem.rows().excess(spare, Solution.evaluated(problem, moved).rows()[spare]);
        double after = problem.rows()
                .excess(
                        spare,
                        rest.inWhole(problem, moved, found.solution().x()).rows()[spare]);
        return found.status().isSolved() && before > 0 && after <= FOLLOWS * before;
    }

    private double[] moved() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = result.solution().x().clone();
        for (int j = 0; j < x.length; j++) {
            double step = MOVE * max(abs(x[j]), search.metric().variables()[j]) * random.nextDouble(0.5, 1);
            x[j] = problem.variables()
                    .nearest(j, x[j] + (problem.variables().excess(j, x[j] + step) > 0 ? -step : step));
        }
        return x;
    }

    /** The rows' bounds, with none on the rows that are not listed. */
    private Bounds only(int[] rows) {
        Bounds bounds = Bounds.none(problem.m());
        for (int i : rows) {
            bounds.narrow(i, problem.rows().lower()[i], problem.rows().upper()[i]);
        }
        return bounds;
    }

    /** Among equals the last comes first, since a total is usually written after its parts. */
    private int[] likeliestFirst(Dependencies.Group group) {
        return Blocks.outermostFirst(
                group.members().stream()
                        .sorted(Comparator.reverseOrder())
                        .mapToInt(i -> i)
                        .toArray(),
                problem.names()::row);
    }
}
