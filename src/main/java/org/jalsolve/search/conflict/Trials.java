package org.jalsolve.search.conflict;

import static java.lang.Math.max;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Selection;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.search.Submodel;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;

/** Tries whether some of a model's rows and bounds can hold together, on a model that has nothing else. */
final class Trials {
    enum Finding {
        PROVED_INFEASIBLE,
        SEEN_INFEASIBLE,
        UNDECIDED,
        FEASIBLE
    }

    /** A trial in at most so many variables gets a branch and bound of at most so many boxes. */
    private static final int SMALL = 50;

    private static final int MOST_BOXES = 200;

    /** So few rows can be tried one by one, however many variables they have. */
    private static final int FEW_ROWS = 16;

    /** A local verdict of infeasibility counts only after this many further starts found no point either. */
    private static final int FURTHER_STARTS = 3;

    private static final int MOST_ITERATIONS = 200;

    /** So many times further out than the start, rounding alone may make the rows seem to hold. */
    private static final double FAR = 1e8;

    private final Search search;
    private final ProofSearch proofs;
    private final Effort effort = new Effort();
    private final Witnesses witnesses;
    private final double[] near;
    private int count;

    /** Each trial starts at the given point. */
    Trials(Search search, ProofSearch proofs, double[] near) {
        this.proofs = proofs;
        this.search = search;
        this.near = near;
        witnesses = new Witnesses(search.problem());
    }

    Effort effort() {
        return effort;
    }

    int count() {
        return count;
    }

    /** The rows that propagation blames, if it proves that these members conflict. */
    Optional<int[]> blame(List<Member> members) {
        return blame(search.model().with(withOnly(members)));
    }

    private static Optional<int[]> blame(Formulation model) {
        Problem problem = model.problem();
        return model.functions()
                .flatMap(functions ->
                        Propagator.refute(functions, problem, model.discrete().integrality(problem.n())));
    }

    Finding test(List<Member> members) {
        if (haveHeld(members)) {
            return Finding.FEASIBLE;
        }
        count++;
        Submodel submodel = submodel(members);
        Search part = submodel.search();
        Problem problem = part.problem();
        if (blame(part.model()).isPresent()) {
            return Finding.PROVED_INFEASIBLE;
        }
        if (!part.model().discrete().isEmpty()) {
            return findingOf(members, submodel, proofs.solve(part, Optional.empty(), MOST_BOXES));
        }
        Result first = submodel.solve(Policy.TRIAL, problem.start(), MOST_ITERATIONS);
        boolean branches = !first.solution().errors().isFeasible() && problem.n() <= SMALL;
        Finding finding =
                findingOf(members, submodel, branches ? proofs.solve(part, Optional.of(first), MOST_BOXES) : first);

        Starts starts = new Starts(problem, search.settings().search().seed());
        boolean isOpen = first.quality() != Quality.LINEARLY_INFEASIBLE;
        for (int k = 1;
                k <= FURTHER_STARTS && isOpen && finding != Finding.PROVED_INFEASIBLE && finding != Finding.FEASIBLE;
                k++) {
            Finding next =
                    findingOf(members, submodel, submodel.solve(Policy.ONE_ATTEMPT, starts.get(k), MOST_ITERATIONS));
            finding = next == Finding.UNDECIDED ? finding : next;
        }
        boolean cutShort = finding == Finding.SEEN_INFEASIBLE && search.budget().isSpent();
        return cutShort ? Finding.UNDECIDED : finding;
    }

    /** The same for members that have all that the certificate weighs. They conflict, unless a solve finds a point. */
    Finding testBesideCertificate(List<Member> members) {
        Finding finding = test(members);
        return finding == Finding.UNDECIDED && !search.budget().isSpent() ? Finding.SEEN_INFEASIBLE : finding;
    }

    /** Whether these members make a large, continuous and nonlinear model, on which a local verdict shows little. */
    boolean isFragile(List<Member> members) {
        List<Member> rows = members.stream().filter(Member::isRow).toList();
        return search.model().discrete().isEmpty()
                && rows.size() > FEW_ROWS
                && rows.stream().anyMatch(row -> !search.model().isLinear(row.index()))
                && variablesOf(rows).length > SMALL;
    }

    /** The variables of a trial on these rows. */
    int[] variablesOf(List<Member> rows) {
        return search.taped()
                ? Selection.of(search.functions().orElseThrow(), Members.indices(rows), false)
                        .variables()
                : IntStream.range(0, search.problem().n()).toArray();
    }

    /** Whether these members all hold at a point that some trial has found. */
    boolean haveHeld(List<Member> members) {
        return witnesses.satisfy(members);
    }

    /** What else of the model is violated at that point. */
    List<Member> violatedBeside(List<Member> members) {
        return witnesses.violatedBeside(members);
    }

    private Finding findingOf(List<Member> members, Submodel submodel, Result result) {
        effort.add(result.effort());
        if (result.status().isInfeasible()) {
            return result.status() == Status.PROVED_INFEASIBLE ? Finding.PROVED_INFEASIBLE : Finding.SEEN_INFEASIBLE;
        }
        if (!result.solution().errors().isFeasible()
                || Vectors.normInf(result.solution().x()) > FAR * max(1, Vectors.normInf(near))) {
            return Finding.UNDECIDED;
        }
        witnesses.add(submodel.inWhole(search.problem(), near, result.solution().x()), members);
        return Finding.FEASIBLE;
    }

    private Submodel submodel(List<Member> members) {
        Problem only = withOnly(members);
        return Submodel.of(search, only.variables(), only.rows(), near);
    }

    /** The whole problem, with no bounds but those of the members. */
    private Problem withOnly(List<Member> members) {
        Problem whole = search.problem();
        Problem freed = whole.withBounds(Bounds.none(whole.n()), Bounds.none(whole.m()));
        for (Member member : members) {
            Bounds from = member.isRow() ? whole.rows() : whole.variables();
            Bounds to = member.isRow() ? freed.rows() : freed.variables();
            if (member.side() != Side.UPPER) {
                to.lower()[member.index()] = from.lower()[member.index()];
            }
            if (member.side() != Side.LOWER) {
                to.upper()[member.index()] = from.upper()[member.index()];
            }
        }
        return freed;
    }
}
