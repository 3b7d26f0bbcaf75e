package org.jalsolve.search.conflict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jalsolve.model.expr.Selection;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.search.conflict.Trials.Finding;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;

/**
 * Finds rows and bounds that conflict, of which none can be spared. It takes ever more of the most suspect rows
 * until they conflict, and then drops ever smaller groups while the conflict lasts. So the work depends on the
 * size of the conflict more than on that of the model.
 */
public final class ConflictFinder {
    /** A conflict that needs more trials than this is too large for a person to read. */
    private static final int MOST_TRIALS = 2000;

    private final Search search;
    private final Problem problem;
    private final Trials trials;
    private List<Member> members = List.of();
    /** What is known of the members. Once that is a proof, no step may give it up. */
    private Finding known = Finding.UNDECIDED;

    /** Whether a point was found for each member that satisfies all the others. */
    private boolean irreducible = true;

    private ConflictFinder(Search search, ProofSearch proofs, Solution end) {
        this.search = search;
        problem = search.problem();
        trials = new Trials(search, proofs, end.x());
    }

    /** Adds a conflict to a result that is infeasible, or says why there is none. Other results pass through. */
    public static Result explain(Search search, ProofSearch proofs, Result result) {
        if (!result.status().isInfeasible()) {
            return result;
        }
        ConflictFinder finder = new ConflictFinder(search, proofs, result.solution());
        finder.find(result.solution());
        result.effort().add(finder.trials.effort());
        return finder.report(result);
    }

    private void find(Solution end) {
        int variable =
                search.model().discrete().roundedInwards(problem.variables()).firstEmpty();
        int row = problem.rows().firstEmpty();
        if (variable >= 0 || row >= 0) {
            members = Members.of(problem, variable < 0, new int[] {variable < 0 ? row : variable});
            known = Finding.PROVED_INFEASIBLE;
            return;
        }
        grow(end);
        if (isConflict(known)) {
            shrink(true);
            members = withBounds(members.stream().filter(Member::isRow).toList());
            shrink(false);
        }
    }

    private void grow(Solution end) {
        int[] ordinary = IntStream.range(0, problem.m())
                .filter(i -> search.model().complements()[i] < 0)
                .toArray();
        Optional<int[]> blamed = trials.blame(withBounds(Members.of(problem, true, ordinary)));
        List<Member> suspects = Members.of(problem, true, bySuspicion(ordinary, blamed.orElse(new int[0]), end));
        for (int count = 2; !search.budget().isSpent(); count *= 2) {
            members = withBounds(suspects.subList(0, Math.min(count, suspects.size())));
            known = trials.test(members);
            if (count >= suspects.size()
                    || (blamed.isPresent() ? known == Finding.PROVED_INFEASIBLE : isConflict(known))) {
                return;
            }
        }
        known = isConflict(known) ? known : Finding.UNDECIDED;
    }

    /** Rows that propagation blames come first; within each group, large multipliers and violations do. */
    private int[] bySuspicion(int[] rows, int[] blamed, Solution end) {
        double[] suspicion = new double[problem.m()];
        double largestMultiplier = Vectors.normInf(end.y()) + Double.MIN_NORMAL;
        double largestViolation = end.errors().violation() + Double.MIN_NORMAL;
        for (int i : rows) {
            double violation = problem.rows().relativeExcess(i, end.rows()[i]) / largestViolation;
            suspicion[i] = (Math.abs(end.y()[i]) / largestMultiplier + (violation < 1 ? violation : 1)) / 2;
        }
        for (int i : blamed) {
            suspicion[i] += 2;
        }
        return IntStream.of(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -suspicion[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** These rows, and the bounds of the variables that they use. */
    private List<Member> withBounds(List<Member> rows) {
        int[] indices = rows.stream().mapToInt(Member::index).toArray();
        int[] variables = search.taped()
                ? Selection.of(search.functions().orElseThrow(), indices, false).variables()
                : IntStream.range(0, problem.n()).toArray();
        return Stream.concat(rows.stream(), Members.of(problem, false, variables).stream())
                .toList();
    }

    /** Drops what it can of the rows, which come first, or of the bounds; the least suspect are tried first. */
    private void shrink(boolean rows) {
        int first = rows ? 0 : count(true);
        int group = count(rows) * (rows ? 1 : 2);
        do {
            group = Math.max(1, (group + 1) / 2);
            for (int end = first + count(rows); end > first; end -= group) {
                if (search.budget().isSpent() || trials.count() >= MOST_TRIALS) {
                    irreducible = false;
                    return;
                }
                Finding finding = tryWithout(Math.max(first, end - group), end);
                irreducible &= group > 1 || finding == Finding.FEASIBLE || finding == known;
            }
        } while (group > 1);
    }

    private Finding tryWithout(int from, int to) {
        List<Member> rest = new ArrayList<>(members);
        rest.subList(from, to).clear();
        Finding finding = trials.test(rest);
        if (finding.compareTo(known) <= 0) {
            members = rest;
            known = finding;
        }
        String state = "a conflict of " + Numbers.count(count(true), "constraint") + " and "
                + Numbers.count(count(false), "bound");
        search.observer().onProgress((double) trials.count() / (trials.count() + members.size()), state);
        return finding;
    }

    private int count(boolean rows) {
        return (int) members.stream().filter(member -> member.isRow() == rows).count();
    }

    private static boolean isConflict(Finding finding) {
        return finding == Finding.PROVED_INFEASIBLE || finding == Finding.SEEN_INFEASIBLE;
    }

    private Result report(Result result) {
        if (!isConflict(known)) {
            return result.explained("No conflict found: " + whyNone() + ".");
        }
        boolean proved = known == Finding.PROVED_INFEASIBLE;
        List<Member> tidy = Members.tidied(members);
        Verdict verdict = SearchJudge.withoutPoint(result.verdict(), proved);
        return new Result(
                        result.termination(),
                        verdict,
                        result.reason(),
                        result.effort(),
                        result.findings().withConflict(new Conflict(tidy, proved)))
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
