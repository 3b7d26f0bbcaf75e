package org.jalsolve.run;

import org.jalsolve.global.BranchAndBound;
import org.jalsolve.global.ConflictFinder;
import org.jalsolve.global.Multistart;
import org.jalsolve.global.Search;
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
        Pins pins = new Pins(task);
        Result result = pins.restore(
                wantsMultistart(options)
                        ? Multistart.solve(search(pins.task(), options, budget, observer))
                        : LocalSolvers.of(pins.task(), options, budget)
                                .solve(task.problem().start(), observer));
        if (options.get(Option.GLOBAL)) {
            result = BranchAndBound.solve(search(task, options, budget, observer), result);
        }
        if (options.get(Option.IISFIND)) {
            result = ConflictFinder.explain(search(task, options, budget, observer), result);
        }
        for (String remark : task.remarks()) {
            result = result.explained(remark);
        }
        return result;
    }

    private static boolean wantsMultistart(Options options) {
        return options.getOr(Option.MS_ENABLE, options.get(Option.STARTS) > 1 || options.get(Option.FIRST_START) > 0);
    }

    private static Search search(Task task, Options options, Budget budget, Observer observer) {
        boolean taped = task.interpretable()
                && task.functions().isPresent()
                && options.get(Option.EVALUATOR) != Option.EvaluatorChoice.ASL;
        return new Search(
                task.problem(),
                task.functions(),
                taped,
                task.complements(),
                (variant, chosen) -> LocalSolvers.of(
                        task.with(variant),
                        chosen.with(Option.SECOND_OPINION, chosen.getOr(Option.SECOND_OPINION, false)),
                        budget),
                options,
                budget,
                observer);
    }
}
