package org.jalsolve.search.conflict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;

/** Lists and names the members of a conflict. */
final class Members {
    /** A message names no more; the suffix iis has them all. */
    private static final int MOST_NAMED = 30;

    private Members() {}

    /** What the given rows or variables can contribute: an equality as one member, and otherwise each bound. */
    static List<Member> of(Problem problem, boolean areRows, int[] indices) {
        Bounds bounds = areRows ? problem.rows() : problem.variables();
        List<Member> members = new ArrayList<>();
        for (int k : indices) {
            if (bounds.isEquality(k)) {
                members.add(new Member(areRows, k, Side.FIXED));
                continue;
            }
            if (bounds.lower()[k] > Double.NEGATIVE_INFINITY) {
                members.add(new Member(areRows, k, Side.LOWER));
            }
            if (bounds.upper()[k] < Double.POSITIVE_INFINITY) {
                members.add(new Member(areRows, k, Side.UPPER));
            }
        }
        return members;
    }

    /** The rows and then the variables in the model's order, with the two sides of one joined. */
    static List<Member> tidied(List<Member> members) {
        List<Member> sorted = new ArrayList<>(members);
        sorted.sort(Comparator.comparing((Member member) -> !member.isRow()).thenComparingInt(Member::index));
        List<Member> tidy = new ArrayList<>();
        for (Member member : sorted) {
            int last = tidy.size() - 1;
            if (last >= 0
                    && tidy.get(last).isRow() == member.isRow()
                    && tidy.get(last).index() == member.index()) {
                tidy.set(last, new Member(member.isRow(), member.index(), Side.BOTH));
            } else {
                tidy.add(member);
            }
        }
        return tidy;
    }

    static String describe(Problem problem, List<Member> members) {
        return Numbers.listed(members.size(), MOST_NAMED, k -> describe(problem, members.get(k)));
    }

    private static String describe(Problem problem, Member member) {
        int k = member.index();
        Bounds bounds = member.isRow() ? problem.rows() : problem.variables();
        String name = member.isRow()
                ? "constraint " + problem.names().row(k)
                : "variable " + problem.names().variable(k);
        String lower = Numbers.general(bounds.lower()[k], 10);
        String upper = Numbers.general(bounds.upper()[k], 10);
        return name
                + switch (member.side()) {
                    case LOWER -> " >= " + lower;
                    case FIXED -> " = " + lower;
                    case UPPER -> " <= " + upper;
                    case BOTH -> " in [" + lower + ", " + upper + "]";
                };
    }
}
