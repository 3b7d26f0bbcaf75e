package org.jalsolve.run;

import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Result;

/** Solves a task by the method that the options ask for. */
public final class Runner {
    private Runner() {}

    /** The options' time limits are counted on the budget's clock. */
    public static Result solve(Task task, Options options, Budget clock, Observer observer) {
        Budget budget = clock.limitedTo(options.get(Option.MAX_WALL_TIME), options.get(Option.MAX_CPU_TIME));
        Result result =
                LocalSolvers.of(task, options, budget).solve(task.problem().start(), observer);
        for (String remark : task.remarks()) {
            result = result.explained(remark);
        }
        return result;
    }
}
