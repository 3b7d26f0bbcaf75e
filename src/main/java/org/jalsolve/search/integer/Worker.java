package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.search.Search;
import org.jalsolve.search.integer.Relaxation.Kind;
import org.jalsolve.solve.evidence.DualBound;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;

/** One thread's tools: propagation, and the solves of relaxations on one compiled engine. No result depends on earlier ones. */
final class Worker {
    private static final double NODE_TOLERANCE = 1e-6;

    /** The barrier weight with which a node starts from its parent's solution. */
    private static final double WARM_MU = 1e-3;

    /** Without convexity a linearisation bounds nothing, so it ends a solve only with this margin. */
    private static final double NONCONVEX_CAUTION = 10;

    /** The set-up of a solve costs about as much as so many iterations, and an iteration so many entries beyond the model's. */
    private static final int SET_UP_ITERATIONS = 3;

    private static final int SET_UP_ENTRIES = 100;
    private static final int COMPILING_ITERATIONS = 15;

    /** So many nodes of the expressions cost as much as one entry. */
    private static final int NODES_AN_ENTRY = 4;

    /** A root that needs more iterations is better split. */
    private static final int ROOT_ITERATIONS = 300;

    /** An entry of the Newton matrix costs this many times more in an iteration than one of a row does in propagation. */
    private static final int SOLVING_TO_PROPAGATING = 50;

    final Root root;
    final Propagation propagation;
    final Effort effort = new Effort();

    private final Search search;
    private final Formulation model;
    private final Settings settings;
    private final LocalSolver solver;
    private final long size;
    private long solves;

    Worker(Search search, Root root) {
        this.search = search;
        this.root = root;
        model = search.forThread(root.model());
        propagation = new Propagation(model, root.linear());
        settings = nodeSettings(search.settings());
        solver = search.solver(model, Policy.NODE, settings);
        size = SET_UP_ENTRIES
                + entries(model.problem())
                + model.functions()
                        .map(functions -> functions.graph().size() / NODES_AN_ENTRY)
                        .orElse(0);
    }

    /** About those of the Newton matrix, once presolve has removed the fixed variables and the free rows. */
    private static long entries(Problem problem) {
        Evaluator evaluator = problem.evaluator();
        Pattern jacobian = evaluator.jacobianPattern();
        long count = (long) problem.n() - problem.variables().equalities();
        for (int i = 0; i < problem.m(); i++) {
            boolean stays = Double.isFinite(problem.rows().lower()[i])
                    || Double.isFinite(problem.rows().upper()[i]);
            count += stays ? 1 + jacobian.start()[i + 1] - jacobian.start()[i] : 0;
        }
        return count
                + (evaluator.hasHessian() ? evaluator.hessianPattern().lower().size() : 0);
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

    /** A rough count of the work so far, which unlike a clock gives the same decisions in every run. */
    long work() {
        return SOLVING_TO_PROPAGATING * size * (effort.iterations() + SET_UP_ITERATIONS * solves) + propagation.work();
    }

    long workToCompile() {
        return SOLVING_TO_PROPAGATING * size * COMPILING_ITERATIONS;
    }

    /** Runs a local solve, and counts it as this worker's. */
    Result run(LocalSolver local, Bounds bounds, Start start, Account account) {
        Result result = local.solve(bounds, start, account);
        effort.add(result.effort());
        solves++;
        return result;
    }

    /** The first relaxation has no parent, and is worth more attempts. */
    Relaxation relaxRoot() {
        Settings given =
                search.settings().aimingAt(settings.attempt().tolerances().optimality());
        LocalSolver thorough = search.solver(model, Policy.ONE_OF_MANY, given.onOneThread());
        Problem problem = model.problem();
        return relaxation(
                run(
                        thorough,
                        problem.variables(),
                        problem.start(),
                        search.silentAccount(min(ROOT_ITERATIONS, settings.maxIterations()))),
                root.box());
    }

    /** The relaxation within a box that has been propagated. */
    Relaxation relax(Bounds box, Start start, double cutoff, int iterations) {
        Bounds bounds = root.forSolve(box);
        Account account = search.silentAccount(min(iterations, settings.maxIterations()));
        if (search.hasComplementarity()) {
            // Complementarity takes its bounds from the model, and its relaxations have another objective.
            Formulation bounded = model.within(bounds);
            return relaxation(
                    run(
                            search.solver(
                                    bounded, Policy.NEIGHBOUR, search.settings().onOneThread()),
                            bounds,
                            start,
                            account),
                    box);
        }
        Cutoff early = new Cutoff(cutoff, root.isConvex() ? 1 : NONCONVEX_CAUTION);
        Result result = run(solver, bounds, start, account.withCutoff(early));
        Relaxation relaxation = relaxation(result, box);
        boolean endedTooSoon = result.termination() == Termination.CUT_OFF && !relaxation.isPruned(cutoff);

        return endedTooSoon
                ? relaxation(
                        run(solver, bounds, start, search.silentAccount(min(iterations, settings.maxIterations()))),
                        box)
                : relaxation;
    }

    private Relaxation relaxation(Result result, Bounds box) {
        Solution at = result.solution();
        if (result.quality().isSolved()) {
            double cost = search.cost(result);
            return new Relaxation(Kind.SOLVED, cost - at.errors().gap() * max(1, abs(cost)), at);
        }
        if (result.quality() == Quality.UNBOUNDED) {
            return new Relaxation(Kind.UNBOUNDED, Double.NEGATIVE_INFINITY, at);
        }
        if (!root.isConvex() || !Double.isFinite(at.objective())) {
            boolean excluded = !root.isConvex()
                    && (result.quality().isInfeasible() || result.termination() == Termination.CUT_OFF);
            return new Relaxation(excluded ? Kind.EXCLUDED : Kind.FAILED, Double.NEGATIVE_INFINITY, at);
        }
        DualBound dual = DualBound.of(model.within(box).problem(), at, at.y());
        Kind kind = dual.refutes() ? Kind.REFUTED : dual.excludes() ? Kind.EXCLUDED : Kind.FAILED;
        return new Relaxation(
                kind == Kind.FAILED && result.quality().isInfeasible() ? Kind.EXCLUDED : kind,
                dual.leastCost(search.cost(result)),
                at);
    }
}
