package org.jalsolve.search.conflict;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Blocks;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.evidence.Shares;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;

/** Lists, ranks and names the members of a conflict. */
final class Members {
    /** A message names no more; the suffix iis has them all. */
    private static final int MOST_NAMED = 12;

    /** So few of a kind are read at a glance, and keep the model's order. */
    private static final int FEW = 3;

    /** What a modeller can change comes first. */
    private enum Kind {
        INEQUALITY,
        BOUND,
        /** An equality in one variable. */
        SPECIFICATION,
        /** A bound that the certificate does not weigh, and which only keeps its variable from other solutions. */
        RANGE,
        /** Any other equality, which only connects the rest. */
        EQUATION
    }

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

    /** All that the model has, but for its complementarity conditions, whose rows have no bounds. */
    static List<Member> all(Problem problem) {
        List<Member> members = of(problem, true, IntStream.range(0, problem.m()).toArray());
        members.addAll(of(problem, false, IntStream.range(0, problem.n()).toArray()));
        return members;
    }

    /** The size of a member's share, or 0 if that is for the other side. */
    static double share(Shares shares, Member member) {
        double share = (member.isRow() ? shares.rows() : shares.variables())[member.index()];
        return member.side() == (share > 0 ? Side.LOWER : Side.UPPER) ? 0 : abs(share);
    }

    /** Kind by kind, with the two sides of one joined. Limits go by their shares, and equations by their blocks. */
    static List<Member> ranked(Problem problem, List<Member> members, Optional<Shares> shares) {
        List<Member> joined = joined(members);
        List<Member> ranked = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Member> some = new ArrayList<>(joined);
            some.removeIf(member -> kind(problem, member, shares) != kind);
            if (some.size() > FEW && kind == Kind.EQUATION) {
                some = byBlock(problem, some);
            } else if (some.size() > FEW && shares.isPresent()) {
                some.sort(Comparator.comparingDouble(member -> -share(shares.get(), member)));
            }
            ranked.addAll(some);
        }
        return ranked;
    }

    private static Kind kind(Problem problem, Member member, Optional<Shares> shares) {
        if (!member.isRow()) {
            return shares.isPresent() && share(shares.get(), member) == 0 ? Kind.RANGE : Kind.BOUND;
        }
        return member.side() != Side.FIXED
                ? Kind.INEQUALITY
                : member.onlyConnects(problem) ? Kind.EQUATION : Kind.SPECIFICATION;
    }

    /** The rows and then the variables, in the model's order. */
    private static List<Member> joined(List<Member> members) {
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

    private static List<Member> byBlock(Problem problem, List<Member> equations) {
        return Blocks.grouped(indices(equations), problem.names()::row).stream()
                .flatMap(block -> of(problem, true, block.items()).stream())
                .toList();
    }

    static int[] indices(List<Member> members) {
        return members.stream().mapToInt(Member::index).toArray();
    }

    /** The members that are more than connecting equations. */
    static List<Member> changeable(Problem problem, List<Member> members) {
        return members.stream().filter(member -> !member.onlyConnects(problem)).toList();
    }

    /** Ranked members in words. Of many, the equations are only counted by block. */
    static String describe(Problem problem, List<Member> members) {
        List<Member> limits = changeable(problem, members);
        if (members.size() <= MOST_NAMED || limits.size() == members.size()) {
            return listed(problem, members, MOST_NAMED);
        }
        int[] equations = indices(members.subList(limits.size(), members.size()));
        return (limits.isEmpty() ? "" : listed(problem, limits, MOST_NAMED) + "; connected by ")
                + Numbers.count(equations.length, "equation") + ": "
                + Blocks.describe(Blocks.outermostFirst(equations, problem.names()::row), problem.names()::row);
    }

    static String listed(Problem problem, List<Member> members, int most) {
        return Numbers.listed(members.size(), most, k -> members.get(k).inWords(problem));
    }
}
