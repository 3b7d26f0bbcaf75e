package org.jalsolve.run;

import java.util.Optional;
import org.jalsolve.asl.AslEvaluator;
import org.jalsolve.engine.Engine;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.expr.Fault;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.InputException;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Status;

/** Makes the local solver that a task needs. */
final class LocalSolvers {
    private LocalSolvers() {}

    static LocalSolver of(Task task, Options options, Budget budget) {
        Problem problem = task.problem();
        for (int i = 0; i < problem.m(); i++) {
            if (task.complements()[i] >= 0) {
                throw new InputException("row " + problem.names().row(i) + " is a complementarity condition");
            }
        }
        Engine engine = new Engine(problem, options, budget);
        return (start, observer) -> {
            Result result = engine.solve(start, observer);
            boolean failed = result.status() == Status.EVALUATION_ERROR;
            return failed ? result.explained(fault(task, result.solution().x())) : result;
        };
    }

    private static String fault(Task task, double[] x) {
        Optional<String> where = task.functions().flatMap(functions -> Fault.describe(functions, task.problem(), x));
        Optional<String> said = !task.interpretable() && task.problem().evaluator() instanceof AslEvaluator asl
                ? asl.lastError()
                : Optional.empty();
        return "The model cannot be evaluated at the start, nor at the points tried around it"
                + where.map(sentence -> ": " + sentence).orElse("") + "."
                + said.map(words -> "\nThe ASL says: " + words).orElse("");
    }
}
