package org.jalsolve.search.conflict;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jalsolve.model.problem.Blocks;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.search.Search;
import org.jalsolve.solve.evidence.Shares;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Result;

/** Reads from the certificate of an infeasible ending what stands in the way. That takes no further solve. */
public final class Obstacles {
    private static final int MOST_NAMED = 5;

    private Obstacles() {}

    /**
     * The result with the limits and specifications that its multipliers weigh, or else with the equations.
     *
     * @param hasSurplus whether the message names an over-determined part, which says more than those equations would
     */
    public static Result addTo(Result result, Search search, boolean hasSurplus) {
        Problem problem = search.problem();
        Optional<Shares> shares = Shares.of(problem, search.metric(), result.solution());
        if (shares.isEmpty()) {
            return result;
        }
        List<Member> weighed = Certificate.weighed(problem, shares.get());
        List<Member> obstacles = Members.ranked(problem, Members.changeable(problem, weighed), shares);
        List<Member> limits =
                obstacles.stream().filter(member -> member.side() != Side.FIXED).toList();
        List<Member> fixed =
                obstacles.stream().filter(member -> member.side() == Side.FIXED).toList();

        Result explained = result.withFaults(result.faults().withObstacles(obstacles));
        if (!fixed.isEmpty()) {
            explained = explained.prefaced(
                    "Specifications that take part: " + Members.listed(problem, fixed, MOST_NAMED) + ".");
        }
        if (!limits.isEmpty()) {
            return explained.prefaced(
                    "Limits in the way: " + Members.listed(problem, limits, MOST_NAMED)
                            + ".\nNear this point they cannot all be met: a limit is too tight, or a specification is out of range.");
        }
        return hasSurplus || weighed.isEmpty() ? explained : explained.prefaced(ofEquations(problem, weighed));
    }

    private static String ofEquations(Problem problem, List<Member> members) {
        int[] rows = Members.indices(members.stream().filter(Member::isRow).toList());
        IntFunction<String> names = problem.names()::row;
        return "Equations that cannot all hold near this point, with no limit in their way: "
                + Blocks.describe(Blocks.outermostFirst(rows, names), names) + ".";
    }
}
