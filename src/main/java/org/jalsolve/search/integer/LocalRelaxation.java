package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.propagation.Propagation;
import org.jalsolve.search.Search;
import org.jalsolve.search.tree.Node;
import org.jalsolve.search.tree.Relaxation;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Relaxed.Kind;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;

/** The continuous relaxation, by local solves on one compiled engine. No result depends on earlier ones. */
final class LocalRelaxation implements Relaxation {
    private static final double NODE_TOLERANCE = 1e-6;

    /** The barrier weight with which a node starts from its parent's solution. */
    private static final double WARM_MU = 1e-3;

    /** Without convexity a linearisation bounds nothing, so it ends a solve only with this margin. */
    private static final double NONCONVEX_CAUTION = 10;

    /** A node is split after so many iterations, or twice those of the root if that is more. Only a leaf must be solved. */
    private static final int NODE_ITERATIONS = 200;

    private static final int ESTIMATE_ITERATIONS = 60;

    private final Root root;
    private final Worker worker;
    private final Search search;
    private final Formulation model;
    private final Propagation propagation;
    private final Settings settings;
    private final SearchJudge judge;
    private final LocalSolver solver;
    private final long size;
    private int nodeIterations;

    LocalRelaxation(Worker worker, Root root) {
        this.root = root;
        this.worker = worker;
        search = worker.search;
        model = search.forThread(root.model());
        propagation = new Propagation(
                model,
                worker.judge.slack(),
                root.jumps().isEmpty() ? Propagation.Intervals.IF_CHEAP : Propagation.Intervals.NONLINEAR);
        settings = nodeSettings(search.settings());
        judge = search.judgeOf(model);
        solver = search.solver(model, Policy.NODE, settings);
        size = Worker.sizeOf(model);
        nodeIterations = min(settings.maxIterations(), NODE_ITERATIONS);
    }

    LocalRelaxation forWorker(Worker other) {
        LocalRelaxation twin = new LocalRelaxation(other, root);
        twin.nodeIterations = nodeIterations;
        return twin;
    }

    private static Settings nodeSettings(Settings given) {
        Tolerances own = given.attempt().tolerances();
        double target = max(
                own.optimality(), min(NODE_TOLERANCE, given.search().integers().relativeGap() / 100));
        return given.with(given.attempt().withFirstMu(WARM_MU))
                .aimingAt(target)
                .withWarmStart(true)
                .onOneThread();
    }

    /** The first relaxation has no parent, and is worth more attempts. */
    Result solveRoot() {
        Settings given =
                search.settings().aimingAt(settings.attempt().tolerances().optimality());
        Problem problem = model.problem();
        Result result = worker.run(
                search.solver(model, Policy.ONE_OF_MANY, given.onOneThread()),
                size,
                problem.variables(),
                problem.start(),
                search.silentAccount(settings.maxIterations()));
        long needed = result.quality().isSolved() ? result.effort().iterations() : 0;
        nodeIterations = (int) min(settings.maxIterations(), max(nodeIterations, 2 * needed));
        return result;
    }

    @Override
    public Propagation propagation() {
        return propagation;
    }

    @Override
    public Relaxed solve(Bounds box, Node node, double cutoff) {
        return relax(box, node.warm(), cutoff, nodeIterations);
    }

    @Override
    public Relaxed estimate(Bounds box, Warm from, double cutoff) {
        return relax(box, from, cutoff, min(ESTIMATE_ITERATIONS, nodeIterations));
    }

    private Relaxed relax(Bounds box, Warm from, double cutoff, int iterations) {
        int jumping = root.jumps().undecidedInteger(box);
        if (jumping >= 0) {
            return new Relaxed(Kind.ENCLOSED, Bound.NONE, from, from.start().x(), jumping);
        }
        Bounds bounds = root.forSolve(box);
        Account account = search.silentAccount(iterations);
        if (search.hasComplementarity()) {
            // Complementarity takes its bounds from the model, and its relaxations have another objective.
            LocalSolver own = search.solver(
                    model.within(bounds), Policy.NEIGHBOUR, search.settings().onOneThread());
            return judged(worker.run(own, size, bounds, from.start(), account), box, cutoff);
        }
        Result result = worker.run(solver, size, bounds, from.start(), account.withCutoff(early(cutoff)));
        Relaxed relaxed = judged(result, box, cutoff);
        boolean endedTooSoon = result.termination() == Termination.CUT_OFF && !relaxed.isPruned(cutoff);
        return endedTooSoon
                ? judged(worker.run(solver, size, bounds, from.start(), search.silentAccount(iterations)), box, cutoff)
                : relaxed;
    }

    private Cutoff early(double cutoff) {
        return new Cutoff(cutoff, root.isConvex() ? 1 : NONCONVEX_CAUTION);
    }

    /** What a solve says about the box, which its reduced costs may narrow. */
    Relaxed judged(Result result, Bounds box, double cutoff) {
        Solution at = result.solution();
        Bound bound = judge.examineSolve(result.verdict(), root.isConvex());
        if (result.quality().isSolved()) {
            if (root.isConvex()) {
                fixByReducedCosts(box, at, cutoff - bound.cost());
            }
            return new Relaxed(Kind.SOLVED, bound, new Warm(at.asStart()), Rounding.whereFree(at, root, box), -1);
        }
        if (result.quality() == Quality.UNBOUNDED) {
            return new Relaxed(Kind.UNBOUNDED, bound, new Warm(at.asStart()));
        }
        if (root.isConvex()) {
            bound = judge.examineMultipliers(at, box).and(bound.grade() == Bound.Grade.LOCAL ? Bound.NONE : bound);
        } else if (result.termination() == Termination.CUT_OFF) {
            bound = bound.and(judge.examineEarlyEnd(at, root.forSolve(box), early(cutoff)));
        }
        return new Relaxed(at.errors().isFeasible() ? Kind.FEASIBLE : Kind.FAILED, bound, new Warm(at.asStart()));
    }

    /** The Lagrangian of a convex model rises at least by an integer's reduced cost for each step from its bound. */
    private void fixByReducedCosts(Bounds box, Solution at, double room) {
        for (int j : model.discrete().integers()) {
            double slope = at.z()[j];
            double steps = Math.floor(room / abs(slope) + 1e-3);
            double bound = box.against(j, slope);
            if (steps >= 0 && Double.isFinite(steps) && abs(at.x()[j] - bound) < 1e-3) {
                box.narrow(j, bound - steps, bound + steps);
            }
        }
    }

    @Override
    public boolean isConvex() {
        return root.isConvex();
    }

    @Override
    public long work() {
        return propagation.work();
    }
}
