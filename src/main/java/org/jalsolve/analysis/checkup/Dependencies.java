package org.jalsolve.analysis.checkup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * Groups of equalities with linearly dependent gradients. Each has a member that no other group has, so the rank falls
 * short by the number of groups. Elimination proposes them, and each is then checked against the Jacobian itself.
 *
 * @param groups the smallest first
 * @param isComplete false if the work was cut short or a proposal failed its check, so that there may be more
 */
public record Dependencies(List<Group> groups, boolean isComplete) {
    /** What is known without a search. */
    static final Dependencies UNKNOWN = new Dependencies(List.of(), false);

    /** A group is exactly dependent after each derivative is changed by at most this share of itself. */
    private static final double TOLERANCE = 1e-6;

    private static final int MOST_NAMED = 20;

    /** A few seconds' work. */
    private static final long MOST_UPDATES = 10_000_000;

    /** A step in forming and checking a group costs about as much as this many updates. */
    private static final int COST_OF_GROUPS = 2;

    /**
     * Rows whose gradients, with suitable weights, add up to zero.
     *
     * @param members the spare one, and then those with most weight
     */
    public record Group(List<Integer> members) {
        public int size() {
            return members.size();
        }

        /** The member that is in no other group. */
        public int spare() {
            return members.get(0);
        }

        /** All of a small group, in the model's order; of a large one, the first members. */
        public List<Integer> rows() {
            return members.stream().limit(MOST_NAMED).sorted().toList();
        }
    }

    static Dependencies among(Bounds rows, Jacobian jacobian) {
        try {
            return among(rows, jacobian, MOST_UPDATES);
        } catch (OutOfMemoryError tooLarge) {
            return UNKNOWN; // the rest of the report is worth having
        }
    }

    public static Dependencies among(Bounds rows, Jacobian jacobian, long mostUpdates) {
        boolean[] suspect =
                suspects(rows, jacobian.keepingRows(rows::isEquality).pattern());
        Jacobian core = jacobian.keepingRows(i -> suspect[i]);
        if (!Elimination.hasRoomFor(core.pattern().size())) {
            return UNKNOWN;
        }
        Jacobian scaled = core.equilibrated();
        Elimination elimination = new Elimination(scaled, new Allowance(mostUpdates));
        Allowance work = new Allowance(mostUpdates / COST_OF_GROUPS);
        boolean complete = elimination.isFinished;
        List<Group> groups = new ArrayList<>();
        for (int i = 0; i < suspect.length; i++) {
            if (suspect[i] && elimination.hasCancelled(i)) {
                if (work.isSpent()) {
                    complete = false;
                    break;
                }
                Map<Integer, Double> weights = elimination.combination(i, work);
                if (addsUpToZero(weights, scaled, work)) {
                    groups.add(group(i, weights));
                } else {
                    complete = false;
                }
            }
        }
        groups.sort(Comparator.comparingInt(Group::size));
        return new Dependencies(groups, complete);
    }

    /** An equality with a variable of its own is in no group. Setting it aside may give others one, and so on. */
    private static boolean[] suspects(Bounds rows, Pattern equalities) {
        boolean[] suspect = new boolean[rows.size()];
        int[] users = new int[equalities.columns()];
        int[] xorOfUsers = new int[equalities.columns()];
        for (int i = 0; i < suspect.length; i++) {
            suspect[i] = rows.isEquality(i);
            for (int p = equalities.start()[i]; p < equalities.start()[i + 1]; p++) {
                users[equalities.index()[p]]++;
                xorOfUsers[equalities.index()[p]] ^= i;
            }
        }
        IntList lonely = new IntList();
        IntStream.range(0, users.length).filter(j -> users[j] == 1).forEach(lonely::add);
        while (lonely.size() > 0) {
            int own = lonely.pop();
            if (users[own] == 1) {
                int i = xorOfUsers[own];
                suspect[i] = false;
                for (int p = equalities.start()[i]; p < equalities.start()[i + 1]; p++) {
                    int j = equalities.index()[p];
                    xorOfUsers[j] ^= i;
                    if (--users[j] == 1) {
                        lonely.add(j);
                    }
                }
            }
        }
        return suspect;
    }

    private static boolean addsUpToZero(Map<Integer, Double> weights, Jacobian jacobian, Allowance work) {
        Pattern pattern = jacobian.pattern();
        Map<Integer, Sum> byVariable = new HashMap<>();
        weights.forEach((i, weight) -> {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                byVariable.computeIfAbsent(pattern.index()[p], j -> new Sum()).add(weight * jacobian.values()[p]);
                work.spend(1);
            }
        });
        return byVariable.values().stream().allMatch(sum -> sum.isWithin(TOLERANCE));
    }

    private static Group group(int spare, Map<Integer, Double> weights) {
        return new Group(weights.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        member -> member.getKey() == spare ? Double.NEGATIVE_INFINITY : -Math.abs(member.getValue())))
                .map(Map.Entry::getKey)
                .toList());
    }
}
