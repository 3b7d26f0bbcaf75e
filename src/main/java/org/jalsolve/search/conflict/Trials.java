package org.jalsolve.search.conflict;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Selection;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.model.problem.WithoutObjective;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Observer;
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

    /** A local verdict of infeasibility counts only after this many further starts found no point either. */
    private static final int FURTHER_STARTS = 3;

    private final Search search;
    private final ProofSearch proofs;
    private final double[] near;
    private final Effort effort = new Effort();
    private int count;

    /** Each trial starts at the given point. */
    Trials(Search search, ProofSearch proofs, double[] near) {
        this.proofs = proofs;
        this.search = search;
        this.near = near;
    }

    Effort effort() {
        return effort;
    }

    int count() {
        return count;
    }

    /** The rows that propagation blames, if it proves that these members conflict. */
    Optional<int[]> blame(List<Member> members) {
        return search.functions()
                .flatMap(functions ->
                        blame(functions, withOnly(members), search.model().discrete()));
    }

    private static Optional<int[]> blame(Functions functions, Problem problem, Discrete discrete) {
        Interval[] rows = RowSlack.usual(problem.m()).ranges(problem.rows());
        Propagator propagator =
                new Propagator(new Circuit(functions, rows, 0), rows, discrete.integrality(problem.n()));
        boolean survives = propagator.start(Interval.box(problem.variables()), Double.POSITIVE_INFINITY);
        return survives ? Optional.empty() : Optional.of(propagator.blamedRows());
    }

    Finding test(List<Member> members) {
        count++;
        Search part = part(members);
        Problem problem = part.problem();
        if (part.functions()
                .flatMap(functions -> blame(functions, problem, part.model().discrete()))
                .isPresent()) {
            return Finding.PROVED_INFEASIBLE;
        }
        if (!part.model().discrete().isEmpty()) {
            return findingOf(proofs.solve(part, Optional.empty(), MOST_BOXES));
        }
        LocalSolver solver = part.solver(part.model(), Policy.TRIAL, part.settings());
        int iterations = part.settings().maxIterations();
        Result first = solver.solve(problem.variables(), problem.start(), part.silentAccount(iterations));
        boolean branches = !first.solution().errors().isFeasible() && problem.n() <= SMALL;
        Finding finding = findingOf(branches ? proofs.solve(part, Optional.of(first), MOST_BOXES) : first);
        Starts starts = new Starts(problem, search.settings().search().seed());
        for (int k = 1;
                k <= FURTHER_STARTS && finding != Finding.PROVED_INFEASIBLE && finding != Finding.FEASIBLE;
                k++) {
            Finding next = findingOf(solver.solve(problem.variables(), starts.get(k), part.silentAccount(iterations)));
            finding = next == Finding.UNDECIDED ? finding : next;
        }
        boolean cutShort = finding == Finding.SEEN_INFEASIBLE && search.budget().isSpent();
        return cutShort ? Finding.UNDECIDED : finding;
    }

    private Finding findingOf(Result result) {
        effort.add(result.effort());
        if (result.status().isInfeasible()) {
            return result.status() == Status.PROVED_INFEASIBLE ? Finding.PROVED_INFEASIBLE : Finding.SEEN_INFEASIBLE;
        }
        return result.solution().errors().isFeasible() ? Finding.FEASIBLE : Finding.UNDECIDED;
    }

    /** The search for a point that satisfies the members. Only a taped model can shed the other rows. */
    private Search part(List<Member> members) {
        Problem whole = withOnly(members);
        int[] rows = search.taped()
                ? members.stream()
                        .filter(Member::isRow)
                        .mapToInt(Member::index)
                        .distinct()
                        .toArray()
                : IntStream.range(0, whole.m()).toArray();
        Optional<Selection> selection = search.functions().map(all -> Selection.of(all, rows, !search.taped()));
        int[] variables = selection
                .map(Selection::variables)
                .orElseGet(() -> IntStream.range(0, whole.n()).toArray());
        Optional<Functions> functions = selection.map(Selection::functions);
        Problem problem = new Problem(
                search.taped() ? new Tape(functions.orElseThrow()) : new WithoutObjective(whole.evaluator()),
                Problem.Goal.SATISFY,
                whole.variables().picked(variables),
                whole.rows().picked(rows),
                Start.at(Vectors.picked(near, variables), rows.length),
                Scaling.none(variables.length, rows.length),
                Names.GENERIC);
        Formulation model = new Formulation(
                problem,
                functions,
                Vectors.filled(rows.length, -1),
                search.model().discrete().integersAmong(variables));
        return new Search(
                model,
                search.metric().picked(variables, rows),
                search.taped(),
                search.settings(),
                search.budget(),
                Observer.NONE);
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
