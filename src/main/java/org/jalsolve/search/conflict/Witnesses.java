package org.jalsolve.search.conflict;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Solution;

/** Remembers which members held at each point that a trial has found. Any set of those needs no trial. */
final class Witnesses {
    private final Problem problem;
    private final List<BitSet> holding = new ArrayList<>();

    Witnesses(Problem problem) {
        this.problem = problem;
    }

    /** Takes in a point at which these members hold to the tolerance. Of the others, those count that hold exactly. */
    void add(Solution at, List<Member> members) {
        BitSet held = places(members);
        for (Member member : Members.all(problem)) {
            if (holds(member, at)) {
                held.set(place(member));
            }
        }
        holding.add(held);
    }

    private boolean holds(Member member, Solution at) {
        Bounds bounds = member.isRow() ? problem.rows() : problem.variables();
        double value = (member.isRow() ? at.rows() : at.x())[member.index()];
        return (member.side() == Side.UPPER || value >= bounds.lower()[member.index()])
                && (member.side() == Side.LOWER || value <= bounds.upper()[member.index()]);
    }

    boolean satisfy(List<Member> members) {
        return firstFor(members).isPresent();
    }

    /** The other members that do not hold at a point where these do. There must be such a point. */
    List<Member> violatedBeside(List<Member> members) {
        BitSet held = firstFor(members).orElseThrow();
        return Members.all(problem).stream()
                .filter(member -> !held.get(place(member)))
                .toList();
    }

    private Optional<BitSet> firstFor(List<Member> members) {
        return holding.stream()
                .filter(held -> members.stream().allMatch(member -> held.get(place(member))))
                .findFirst();
    }

    private BitSet places(List<Member> members) {
        BitSet places = new BitSet();
        members.forEach(member -> places.set(place(member)));
        return places;
    }

    private int place(Member member) {
        return 2 * (member.isRow() ? member.index() : problem.m() + member.index())
                + (member.side() == Side.UPPER ? 1 : 0);
    }
}
