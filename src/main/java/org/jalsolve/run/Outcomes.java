package org.jalsolve.run;

import org.jalsolve.ampl.ResultCodes;
import org.jalsolve.ampl.Signs;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.report.Outcome;

/** States a result as AMPL would, for the reports and the Java API. */
public final class Outcomes {
    private Outcomes() {}

    public static Outcome of(String model, Problem problem, Result result, Budget clock) {
        return new Outcome(
                model,
                problem,
                result,
                ResultCodes.of(result.status()),
                Signs.duals(problem.goal(), result.solution().y()),
                Signs.reducedCosts(problem.goal(), result.solution().z()),
                clock.elapsedSeconds());
    }
}
