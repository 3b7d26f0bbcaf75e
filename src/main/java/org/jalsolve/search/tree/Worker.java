package org.jalsolve.search.tree;

import java.util.Arrays;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.Settings;

/** One thread's judge and local solves, with their account. No result depends on earlier ones. */
public final class Worker {
    /** The set-up of a solve costs about as much as so many iterations, and an iteration so many entries beyond the model's. */
    private static final int SET_UP_ITERATIONS = 3;

    private static final int SET_UP_ENTRIES = 100;
    private static final int COMPILING_ITERATIONS = 15;

    /** So many nodes of the expressions cost as much as one entry. */
    private static final int NODES_AN_ENTRY = 4;

    /** An entry of the Newton matrix costs this many times more in an iteration than one of a row does in propagation. */
    private static final int SOLVING_TO_PROPAGATING = 50;

    public final Search search;
    public final SearchJudge judge;
    final Effort effort = new Effort();

    private final long wholeSize;
    private long work;

    public Worker(Search search) {
        this.search = search;
        judge = search.judgeOf(search.forThread(search.model()));
        wholeSize = sizeOf(search.model());
    }

    /** The work of one iteration: about the Newton matrix, once presolve has removed fixed variables and free rows. */
    public static long sizeOf(Formulation model) {
        Problem problem = model.problem();
        Evaluator evaluator = problem.evaluator();
        Pattern jacobian = evaluator.jacobianPattern();
        long count = (long) SET_UP_ENTRIES + problem.n() - problem.variables().equalities();
        for (int i = 0; i < problem.m(); i++) {
            boolean stays = Double.isFinite(problem.rows().lower()[i])
                    || Double.isFinite(problem.rows().upper()[i]);
            count += stays ? 1 + jacobian.length(i) : 0;
        }
        count += evaluator.hasHessian() ? evaluator.hessianPattern().lower().size() : 0;
        count += model.functions()
                .map(all -> all.graph().size() / NODES_AN_ENTRY)
                .orElse(0);
        return SOLVING_TO_PROPAGATING * count;
    }

    /** That of its local solves, in the unit of {@link Crew#work}. */
    long work() {
        return work;
    }

    public void countCompiling() {
        work += COMPILING_ITERATIONS * wholeSize;
    }

    /** Runs a local solve of a model of this size, and counts it. */
    public Result run(LocalSolver local, long size, Bounds bounds, Start start, Account account) {
        Result result = local.solve(bounds, start, account);
        effort.add(result.effort());
        work += size * (result.effort().iterations() + SET_UP_ITERATIONS);
        return result;
    }

    /**
     * Solves the user's model with the discrete choices nearest to these fixed. It is compiled anew, so that presolve
     * removes what the choices switch off.
     */
    public Result solveFixed(double[] choices, Start near) {
        Problem whole = search.problem();
        Bounds bounds = search.model().discrete().fixedAt(choices, whole.variables());
        Formulation fixed = search.forThread(search.model()).within(bounds);
        Settings settings = search.settings().withWarmStart(near.y().length > 0).onOneThread();
        return run(
                search.solver(fixed, Policy.ONE_OF_MANY, settings),
                wholeSize,
                bounds,
                new Start(bounds.projected(near.x()), Arrays.copyOf(near.y(), whole.m()), new double[whole.n()]),
                search.silentAccount(settings.maxIterations()));
    }
}
