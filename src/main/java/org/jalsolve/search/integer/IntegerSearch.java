package org.jalsolve.search.integer;

import static java.lang.Math.abs;

import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.propagation.Probing;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.search.outer.OuterApproximation;
import org.jalsolve.search.tree.Crew;
import org.jalsolve.search.tree.Gap;
import org.jalsolve.search.tree.Incumbent;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Relaxed.Kind;
import org.jalsolve.search.tree.Tactics;
import org.jalsolve.search.tree.Tree;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.result.Result;

/**
 * Branch and bound over the discrete choices, with heuristics between its rounds. A convex model of moderate size gets
 * linear relaxations if it suits them. Any other begins with local solves, which often end at once where linear bounds
 * would be weak.
 */
public final class IntegerSearch {
    /** A tree of local solves that has done this much, about two seconds' work, tries whether linear bounds are as good. */
    private static final double LONG_WORK = 6e8;

    /** They may lie this share of the gap lower; without a point, the gap counts as the second share of the bound. */
    private static final double AS_GOOD = 0.1;

    private static final double USUAL_GAP = 0.01;

    /** With more variables and rows a convex model begins with local solves too, and with the second figure it keeps them. */
    private static final int LARGE = 3000;

    private static final int HUGE = 50_000;

    /** A large convex model keeps its local solves for at least so many nodes, within which its tree may well end. */
    private static final int FEW_NODES = 10;

    /** A linear program that takes more work than this to solve, about two seconds', is given up. */
    private static final long ROOT_WORK = 200_000_000;

    /** The most work of the linear tree that gives a second opinion. */
    private static final long SHORT_WORK = 50_000_000;

    /** A crew with the linear relaxation, and its root. */
    private record Linear(Crew crew, Relaxed first) {}

    private final Search search;
    private final Root root;
    private final int lines;
    private final Incumbent incumbent;
    private final Relaxed continuous;
    private final Rays rays;
    private final Improvement local;
    private Crew crew;
    private Improvement improvement;
    private Tree tree;
    private boolean mayLinearise;

    private IntegerSearch(Worker worker, Root root, long mostNodes) {
        this.root = root;
        lines = root.model().problem().n() + root.model().problem().m();
        search = worker.search;
        incumbent = new Incumbent(search, Gap.ofIntegerSearch(search));
        LocalRelaxation own = new LocalRelaxation(worker, root);
        continuous = own.judged(own.solveRoot(), root.box(), Double.POSITIVE_INFINITY);
        crew = new Crew(
                worker,
                incumbent,
                root.box(),
                search.model().discrete().variables(),
                other -> other == worker ? own : own.forWorker(other));
        rays = new Rays(search, root, incumbent, continuous.x());
        local = new Improvement(crew, root, Tactics.NONLINEAR);
        improvement = local;
        boolean isSolved = continuous.kind() == Kind.SOLVED;
        boolean speaksForRoot = (isSolved || isSettled()) && root.jumps().undecidedInteger(root.box()) < 0;
        Warm warm = isSolved ? continuous.warm() : new Warm(search.problem().start());
        tree = new Tree(crew, Tactics.NONLINEAR, mostNodes, root.box(), warm, speaksForRoot ? continuous : null);
        mayLinearise = (isSolved || (root.isConvex() && continuous.kind() != Kind.UNBOUNDED))
                && lines <= HUGE
                && search.functions().isPresent()
                && !search.hasComplementarity()
                && root.jumps().isEmpty();
    }

    public static Result solve(Search search) {
        return solve(search, search.settings().search().integers().mostNodes());
    }

    public static Result solve(Search search, long mostNodes) {
        Worker worker = new Worker(search);
        Discrete discrete = search.model().discrete();
        Bounds box = discrete.roundedInwards(search.problem().variables());
        Probing probing = new Probing(search.model(), worker.judge.slack());
        Bound probed = Bound.byProbing(probing, box, Double.POSITIVE_INFINITY);
        if (probed.reaches(Double.POSITIVE_INFINITY)) {
            return Conclusion.refutedAtOnce(worker, probed);
        }
        Root root = Root.of(search, probing, box);
        search.observer()
                .onNote("Branch and bound: " + Numbers.count(discrete.integers().length, "integer variable")
                        + (discrete.sets().isEmpty()
                                ? ""
                                : " and " + Numbers.count(discrete.sets().size(), "SOS set"))
                        + (root.isConvex()
                                ? "; the model is convex"
                                : "; the model is not known to be convex, so bounds are local"));
        return new IntegerSearch(worker, root, mostNodes).run();
    }

    private Result run() {
        local.roundStarts(continuous);
        if (!linearises()) {
            local.findFirstPoints(continuous);
        }
        rays.follow();
        while (tree.goesOn()) {
            if (!linearises()) {
                tree.advance();
                improvement.takeTurn(tree);
            }
            rays.follow();
            report();
        }
        if (!root.isConvex() && tree.openNodes() == 0 && mayHaveMissed()) {
            local.tryOtherStarts(this::report);
            secondOpinion();
        }
        rays.followOnceMore();
        return new Conclusion(crew, root, tree).result(continuous.x());
    }

    /** Starts the tree anew on linear relaxations, if the time for them has come and their root is good. */
    private boolean linearises() {
        boolean isDue = root.isConvex()
                ? lines <= LARGE || (crew.work() > LONG_WORK && tree.nodes() > FEW_NODES)
                : crew.work() > LONG_WORK;
        if (!mayLinearise || !isDue || isSettled() || crew.mustStop()) {
            return false;
        }
        Optional<Linear> linear = linear();
        linear.ifPresent(found -> {
            search.observer().onNote("Relaxations: linear, by outer approximation with cuts");
            crew = found.crew();
            tree = tree.restarted(crew, Tactics.LINEAR, found.first());
            improvement = new Improvement(crew, root, Tactics.LINEAR);
            improvement.findFirstPoints(found.first());
        });
        return linear.isPresent();
    }

    /** Local solves may have closed a node wrongly, and a short tree on good linear relaxations often shows that. */
    private void secondOpinion() {
        if (mayLinearise && tree.nodes() > 1 && !crew.mustStop()) {
            linear().ifPresent(found -> {
                Tree other = tree.restarted(found.crew(), Tactics.LINEAR, found.first());
                long end = found.crew().work() + SHORT_WORK;
                while (other.goesOn() && found.crew().work() < end) {
                    other.advance();
                }
                report();
            });
        }
    }

    private Optional<Linear> linear() {
        mayLinearise = false;
        return OuterApproximation.of(
                        crew.worker(), root.model(), root.isConvex(), root.box(), continuous.x(), incumbent.cutoff())
                .map(outer -> new Linear(
                        crew.with(outer), outer.solveRoot(root.box(), incumbent.cutoff(), search.budget(), ROOT_WORK)))
                .filter(found -> isGood(found.first().bound().cost()));
    }

    /** Whether the local solve of the root ends the search. Unproved infeasibility does not: a linear program may prove it. */
    private boolean isSettled() {
        return continuous.isPruned(incumbent.cutoff())
                && (incumbent.best().isPresent() || continuous.bound().grade() == Bound.Grade.PROVED);
    }

    private boolean isGood(double bound) {
        double own = continuous.bound().cost();
        double gap = incumbent.best().isPresent() ? incumbent.cutoff() - own : USUAL_GAP * abs(own);
        return root.isConvex() ? bound > Double.NEGATIVE_INFINITY : bound >= own - AS_GOOD * gap;
    }

    private void report() {
        search.observer().onNodes(new Conclusion(crew, root, tree).state());
    }

    private boolean mayHaveMissed() {
        Bound bound = tree.bound();
        return incumbent.best().isEmpty()
                ? bound.grade() != Bound.Grade.PROVED || !bound.reaches(Double.POSITIVE_INFINITY)
                : search.problem().hasObjective();
    }
}
