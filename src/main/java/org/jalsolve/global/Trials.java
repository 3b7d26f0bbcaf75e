package org.jalsolve.global;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.engine.Engine;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.engine.core.Starts;
import org.jalsolve.expr.Circuit;
import org.jalsolve.expr.Functions;
import org.jalsolve.expr.Interval;
import org.jalsolve.expr.Propagator;
import org.jalsolve.expr.Selection;
import org.jalsolve.expr.Tape;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Findings.Member;
import org.jalsolve.problem.Findings.Side;
import org.jalsolve.problem.Names;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Scaling;
import org.jalsolve.problem.Start;
import org.jalsolve.problem.Status;
import org.jalsolve.problem.Vectors;
import org.jalsolve.problem.WithoutObjective;

/** Tries whether some of a model's rows and bounds can hold together, on a model that has nothing else. */
final class Trials {
    enum Outcome {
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
    private final double[] near;
    private final Effort effort = new Effort();
    private int count;

    /** Each trial starts at the given point. */
    Trials(Search search, double[] near) {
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
        return search.functions().flatMap(functions -> blame(functions, withOnly(members)));
    }

    private static Optional<int[]> blame(Functions functions, Problem problem) {
        Interval[] rows = Prover.widened(problem.rows());
        Propagator propagator = new Propagator(new Circuit(functions, rows, 0), rows);
        boolean survives = propagator.start(Interval.box(problem.variables()), Double.POSITIVE_INFINITY);
        return survives ? Optional.empty() : Optional.of(propagator.blamedRows());
    }

    Outcome judge(List<Member> members) {
        count++;
        Search part = part(members);
        Problem problem = part.problem();
        if (part.functions().flatMap(functions -> blame(functions, problem)).isPresent()) {
            return Outcome.PROVED_INFEASIBLE;
        }
        LocalSolver solver = part.solvers().of(problem, part.options());
        Result first = solver.solve(problem.start(), Observer.NONE);
        boolean branches = !first.solution().errors().isFeasible() && problem.n() <= SMALL;
        Outcome outcome = outcome(branches ? BranchAndBound.solve(part, first, MOST_BOXES) : first);
        Starts starts = new Starts(problem, search.options().get(Option.SEED));
        for (int k = 1;
                k <= FURTHER_STARTS && outcome != Outcome.PROVED_INFEASIBLE && outcome != Outcome.FEASIBLE;
                k++) {
            Outcome next = outcome(solver.solve(starts.get(k), Observer.NONE));
            outcome = next == Outcome.UNDECIDED ? outcome : next;
        }
        boolean cutShort = outcome == Outcome.SEEN_INFEASIBLE && search.budget().getAsBoolean();
        return cutShort ? Outcome.UNDECIDED : outcome;
    }

    private Outcome outcome(Result result) {
        effort.add(result.effort());
        if (result.status().isInfeasible()) {
            return result.status() == Status.PROVED_INFEASIBLE ? Outcome.PROVED_INFEASIBLE : Outcome.SEEN_INFEASIBLE;
        }
        return result.solution().errors().isFeasible() ? Outcome.FEASIBLE : Outcome.UNDECIDED;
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
                gathered(whole.variables(), variables),
                gathered(whole.rows(), rows),
                Start.at(gathered(near, variables), rows.length),
                Scaling.none(variables.length, rows.length),
                Names.GENERIC);
        Options options = Options.DEFAULTS
                .with(Option.THREADS, search.options().get(Option.THREADS))
                .with(Option.NATIVE_LIBRARIES, search.options().get(Option.NATIVE_LIBRARIES));
        Search.Solvers solvers = (variant, chosen) -> new Engine(variant, chosen, search.budget());
        return new Search(
                problem, functions, search.taped(), new int[0], solvers, options, search.budget(), Observer.NONE);
    }

    /** The whole problem, with no bounds but those of the members. */
    private Problem withOnly(List<Member> members) {
        Problem whole = search.problem();
        Problem freed = whole.withBounds(free(whole.n()), free(whole.m()));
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

    private static Bounds free(int size) {
        return new Bounds(
                Vectors.filled(size, Double.NEGATIVE_INFINITY), Vectors.filled(size, Double.POSITIVE_INFINITY));
    }

    private static Bounds gathered(Bounds bounds, int[] positions) {
        return new Bounds(gathered(bounds.lower(), positions), gathered(bounds.upper(), positions));
    }

    private static double[] gathered(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(k -> values[k]).toArray();
    }
}
