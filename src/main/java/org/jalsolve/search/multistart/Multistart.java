package org.jalsolve.search.multistart;

import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.search.Search;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.SearchSettings;

/** Local solves from many starts, shared among threads. Unless a limit ends it, the threads change no answer. */
public final class Multistart {
    private Multistart() {}

    public static Result solve(Search search) {
        SearchSettings settings = search.settings().search();
        int count = settings.starts();
        int threads =
                search.taped() ? Math.min(count, search.settings().structure().threads()) : 1;
        search.observer()
                .onNote("Multistart: " + Numbers.count(count, "start") + " on " + Numbers.count(threads, "thread")
                        + (search.taped() ? ", with the Java evaluator" : ", with the model's own evaluator"));
        Starts starts = new Starts(search.problem(), settings.seed());
        StartResults results = new StartResults(search, count);
        LocalSolver[] solvers = new LocalSolver[threads];
        Team.share(threads, count, (member, k) -> {
            // The first start runs even on a spent budget, so that there is a point to return.
            if (k == 0 || !search.budget().isSpent()) {
                if (solvers[member] == null) {
                    solvers[member] = search.solver(
                            search.forThread(search.model()),
                            Policy.ONE_OF_MANY,
                            search.settings().onOneThread());
                }
                long number = (long) settings.firstStart() + k;
                Account account = search.silentAccount(search.settings().maxIterations());
                results.add(number, solvers[member].solve(search.problem().variables(), starts.get(number), account));
            }
        });
        return results.result();
    }
}
