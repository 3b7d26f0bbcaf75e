package org.jalsolve.search.conflict;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.search.conflict.Trials.Finding;
import org.jalsolve.solve.evidence.Shares;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;

/**
 * Finds rows and bounds that conflict. It takes ever more of the most suspect rows until they conflict, and then drops
 * members while the conflict lasts. So the work depends on the size of the conflict more than on that of the model.
 *
 * <p>A large nonlinear conflict is read from the certificate instead. Without one of its equations, a trial tends to end
 * at some other local minimum of the violation, which would pass for a smaller conflict.
 */
public final class ConflictFinder {
    /** A conflict that needs more trials than this is too large for a person to read. */
    private static final int MOST_TRIALS = 2000;

    /** After so many points that refute a conflict, it gets all its bounds back. */
    private static final int MOST_ROUNDS = 4;

    private final Search search;
    private final Problem problem;
    private final Solution end;
    private final Optional<Shares> shares;
    private final Trials trials;

    /** The most suspect first. */
    private List<Member> members = List.of();

    /** What is known of the members. Once that is a proof, no step may give it up. */
    private Finding known = Finding.UNDECIDED;

    /** Whether a point was found for each member that satisfies all the others. */
    private boolean irreducible = true;

    private ConflictFinder(Search search, ProofSearch proofs, Solution end) {
        this.search = search;
        this.end = end;
        problem = search.problem();
        shares = Shares.of(problem, search.metric(), end);
        trials = new Trials(search, proofs, end.x());
    }

    /** Adds a conflict to a result that is infeasible, or says why there is none. Other results pass through. */
    public static Result explain(Search search, ProofSearch proofs, Result result) {
        if (!result.status().isInfeasible()) {
            return result;
        }
        ConflictFinder finder = new ConflictFinder(search, proofs, result.solution());
        finder.find();
        result.effort().add(finder.trials.effort());
        return finder.report(result);
    }

    private void find() {
        int variable =
                search.model().discrete().roundedInwards(problem.variables()).firstEmpty();
        int row = problem.rows().firstEmpty();
        if (variable >= 0 || row >= 0) {
            members = Members.of(problem, variable < 0, new int[] {variable < 0 ? row : variable});
            known = Finding.PROVED_INFEASIBLE;
            return;
        }
        int[] ordinary = IntStream.range(0, problem.m())
                .filter(i -> search.model().complements()[i] < 0)
                .toArray();
        Optional<int[]> blamed = trials.blame(withBounds(Members.of(problem, true, ordinary)));
        List<Member> weighed = shares.isPresent() ? Certificate.core(problem, shares.get(), end) : List.of();
        boolean hasLargeCore = blamed.isEmpty() && trials.isFragile(weighed);

        List<Member> suspects = hasLargeCore
                ? weighed.stream().filter(Member::isRow).toList()
                : Members.of(problem, true, bySuspicion(ordinary, blamed.orElse(new int[0]), weighed));
        grow(suspects, blamed.isPresent(), hasLargeCore);
        if (isConflict(known)) {
            shrink();
            known = known == Finding.SEEN_INFEASIBLE && trials.haveHeld(members) ? Finding.FEASIBLE : known;
        } else if (hasLargeCore) {
            members = weighed;
            known = trials.testBesideCertificate(members);
            irreducible = false;
        }
        mend(hasLargeCore && members.containsAll(weighed));
    }

    private void grow(List<Member> suspects, boolean needsProof, boolean staysSmall) {
        for (int count = 2; !search.budget().isSpent(); count *= 2) {
            members = withBounds(suspects.subList(0, Math.min(count, suspects.size())));
            if (staysSmall && trials.isFragile(members)) {
                return;
            }
            known = trials.test(members);
            if (count >= suspects.size() || (needsProof ? known == Finding.PROVED_INFEASIBLE : isConflict(known))) {
                return;
            }
        }
        known = isConflict(known) ? known : Finding.UNDECIDED;
    }

    /** Rows that propagation blames come first, and then the certificate's core; within each, large shares and violations do. */
    private int[] bySuspicion(int[] rows, int[] blamed, List<Member> core) {
        double[] weights = shares.map(Shares::rows).orElse(end.y());
        double[] suspicion = new double[problem.m()];
        double largestWeight = Vectors.normInf(weights) + Double.MIN_NORMAL;
        double largestViolation = end.errors().violation() + Double.MIN_NORMAL;
        for (int i : rows) {
            double violation = problem.rows().relativeExcess(i, end.rows()[i]) / largestViolation;
            suspicion[i] = (Math.abs(weights[i]) / largestWeight + (violation < 1 ? violation : 1)) / 2;
        }
        for (int i : blamed) {
            suspicion[i] += 4;
        }
        core.stream().filter(Member::isRow).forEach(member -> suspicion[member.index()] += 2);
        return IntStream.of(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -suspicion[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** These rows, and the bounds of the variables that they use. */
    private List<Member> withBounds(List<Member> rows) {
        return Stream.concat(rows.stream(), Members.of(problem, false, trials.variablesOf(rows)).stream())
                .toList();
    }

    private void shrink() {
        drop(rows());
        members = withBounds(rows());
        List<Member> bounds = new ArrayList<>(bounds());
        shares.ifPresent(weights -> bounds.sort(Comparator.comparingDouble(bound -> -Members.share(weights, bound))));
        drop(bounds);
    }

    /** Drops what it can of these, from the last on. A group is twice as large after a success, and half after a failure. */
    private void drop(List<Member> candidates) {
        for (int end = candidates.size(), group = (end + 1) / 2; end > 0; ) {
            if (search.budget().isSpent() || trials.count() >= MOST_TRIALS) {
                irreducible = false;
                return;
            }
            group = Math.min(group, end);
            Finding finding = tryWithout(candidates.subList(end - group, end));
            if (finding == known) {
                end -= group;
                group *= 2;
            } else if (group > 1) {
                group /= 2;
            } else {
                end--;
                irreducible &= finding == Finding.FEASIBLE;
            }
        }
    }

    private Finding tryWithout(List<Member> some) {
        List<Member> rest = new ArrayList<>(members);
        rest.removeAll(new HashSet<>(some));
        Finding finding = trials.test(rest);
        if (finding.compareTo(known) <= 0) {
            members = rest;
            known = finding;
        }
        String state = "a conflict of " + Numbers.count(rows().size(), "constraint") + " and "
                + Numbers.count(bounds().size(), "bound");
        search.observer().onProgress((double) trials.count() / (trials.count() + members.size()), state);
        return finding;
    }

    /** While some point satisfies the members, adds bounds that it violates, more in each round; or else such rows. */
    private void mend(boolean hasCertificate) {
        for (int round = 0; known == Finding.FEASIBLE; round++) {
            List<Member> violated = trials.violatedBeside(members);
            if (violated.isEmpty()) {
                return;
            }
            List<Member> bounds =
                    violated.stream().filter(member -> !member.isRow()).toList();
            Stream<Member> more =
                    bounds.isEmpty() ? violated.stream() : bounds.stream().limit(1L << (2 * min(round, MOST_ROUNDS)));
            members = Stream.concat(members.stream(), more).toList();
            if (round >= MOST_ROUNDS || bounds.isEmpty()) {
                members = Stream.concat(withBounds(rows()).stream(), members.stream())
                        .distinct()
                        .toList();
            }
            known = hasCertificate ? trials.testBesideCertificate(members) : trials.test(members);
            irreducible = false;
        }
    }

    private List<Member> rows() {
        return members.stream().filter(Member::isRow).toList();
    }

    private List<Member> bounds() {
        return members.stream().filter(member -> !member.isRow()).toList();
    }

    private static boolean isConflict(Finding finding) {
        return finding == Finding.PROVED_INFEASIBLE || finding == Finding.SEEN_INFEASIBLE;
    }

    private Result report(Result result) {
        if (!isConflict(known)) {
            return result.explained("No conflict found: " + whyNone() + ".");
        }
        boolean proved = known == Finding.PROVED_INFEASIBLE;
        List<Member> tidy = Members.ranked(problem, members, shares);
        Verdict verdict = SearchJudge.withoutPoint(result.verdict(), proved);
        return result.withVerdict(verdict)
                .withFaults(result.faults().with(new Conflict(tidy, proved)))
                .explained("Conflict (" + (proved ? "proved" : "observed by local solves, not proved") + "): "
                        + Members.describe(problem, tidy)
                        + (search.model().discrete().integers().length > 0 ? ", with the integers whole." : "."))
                .explained(
                        irreducible
                                ? "Without any one of these, the others can hold."
                                : "A smaller conflict may lie within it.");
    }

    private String whyNone() {
        if (known != Finding.FEASIBLE) {
            return search.budget()
                    .spent()
                    .map(limit -> limit == Termination.TIME_LIMIT ? "time limit" : "interrupted")
                    .orElse("the trial solves were inconclusive");
        }
        if (!search.model().discrete().sets().isEmpty()) {
            return "the constraints and bounds can hold without the SOS sets, which are not searched";
        }
        return search.hasComplementarity()
                ? "the constraints and bounds can hold without the complementarity conditions, which are not searched"
                : "the constraints and bounds can all hold at another point; try starts=20";
    }
}
