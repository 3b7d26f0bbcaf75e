package org.jalsolve.global;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.engine.core.Starts;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Numbers;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Result;

/** Local solves from many starts, shared among threads. Unless a limit ends it, the threads change no answer. */
public final class Multistart {
    /** Knitro's ms_enable takes this many starts for each variable, up to a limit. */
    private static final int STARTS_PER_VARIABLE = 10;

    private static final int MOST_DEFAULT_STARTS = 200;

    private final Search search;
    private final int count;
    private final Starts starts;
    private final Tally tally;
    private final AtomicLong taken = new AtomicLong();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    private Multistart(Search search) {
        this.search = search;
        count = count(search.options(), search.problem().n());
        starts = new Starts(search.problem(), search.options().get(Option.SEED));
        tally = new Tally(search, count);
    }

    private static int count(Options options, int n) {
        if (!options.isGiven(Option.MS_ENABLE)) {
            return options.get(Option.STARTS);
        }
        int usual = (int) Math.max(1, Math.min(MOST_DEFAULT_STARTS, (long) STARTS_PER_VARIABLE * n));
        return options.get(Option.MS_ENABLE) ? options.getOr(Option.STARTS, usual) : 1;
    }

    public static Result solve(Search search) {
        return new Multistart(search).run();
    }

    private Result run() {
        int threads = search.taped() ? Math.min(count, search.options().get(Option.THREADS)) : 1;
        search.observer()
                .onNote("Multistart: " + Numbers.count(count, "start") + " on " + Numbers.count(threads, "thread")
                        + (search.taped() ? ", with the Java evaluator" : ", with the model's own evaluator"));
        List<Thread> helpers = new ArrayList<>();
        for (int t = 1; t < threads; t++) {
            Thread helper = new Thread(this::workOrFail, "multistart-" + t);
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
        return tally.result();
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
        LocalSolver solver =
                search.solvers().of(search.problemForThread(), search.options().with(Option.THREADS, 1));
        long first = search.options().get(Option.FIRST_START);
        for (long k = taken.getAndIncrement(); k < count; k = taken.getAndIncrement()) {
            if (failure.get() != null || (k > 0 && search.budget().getAsBoolean())) {
                return;
            }
            tally.add(first + k, solver.solve(starts.get(first + k), Observer.NONE));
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
