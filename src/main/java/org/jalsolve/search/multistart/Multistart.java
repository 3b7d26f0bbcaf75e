package org.jalsolve.search.multistart;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Result;

/** Local solves from many starts, shared among threads. Unless a limit ends it, the threads change no answer. */
public final class Multistart {

    private final Search search;
    private final int count;
    private final Starts starts;
    private final StartResults results;
    private final AtomicLong taken = new AtomicLong();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    private Multistart(Search search) {
        this.search = search;
        count = search.settings().search().starts();
        starts = new Starts(search.problem(), search.settings().search().seed());
        results = new StartResults(search, count);
    }

    public static Result solve(Search search) {
        return new Multistart(search).run();
    }

    private Result run() {
        int threads =
                search.taped() ? Math.min(count, search.settings().structure().threads()) : 1;
        search.observer()
                .onNote("Multistart: " + Numbers.count(count, "start") + " on " + Numbers.count(threads, "thread")
                        + (search.taped() ? ", with the Java evaluator" : ", with the model's own evaluator"));
        List<Thread> helpers = new ArrayList<>();
        for (int t = 1; t < threads; t++) {
            Thread helper = Host.current().newThread(this::workOrFail, "multistart-" + t);
            helper.start();
            helpers.add(helper);
        }
        workOrFail();
        awaitAll(helpers);
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        return results.result();
    }

    private void workOrFail() {
        try {
            work();
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    /** The first start runs even on a spent budget, so that there is a point to return. */
    private void work() {
        LocalSolver solver = search.solvers()
                .of(
                        search.modelForThread(),
                        Policy.ONE_OF_MANY,
                        search.settings().onOneThread());
        long first = search.settings().search().firstStart();
        for (long k = taken.getAndIncrement(); k < count; k = taken.getAndIncrement()) {
            if (failure.get() != null || (k > 0 && search.budget().isSpent())) {
                return;
            }
            Account account = search.silentAccount(search.settings().maxIterations());
            results.add(first + k, solver.solve(search.problem().variables(), starts.get(first + k), account));
        }
    }

    /** An interrupt of this thread cancels the search, and stays set. */
    private void awaitAll(List<Thread> helpers) {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                    search.budget().cancel();
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
