package org.jalsolve.run;

import java.util.Optional;
import org.jalsolve.asl.AslEvaluator;
import org.jalsolve.engine.Engine;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.engine.Series;
import org.jalsolve.engine.complementarity.Complementarity;
import org.jalsolve.engine.core.ObjectiveRange;
import org.jalsolve.expr.Circuit;
import org.jalsolve.expr.Fault;
import org.jalsolve.expr.Interval;
import org.jalsolve.expr.Tape;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Numbers;
import org.jalsolve.problem.Pairs;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;
import org.jalsolve.problem.Status;

/** Makes the local solver that a task needs, with the safeguards that its evaluator needs. */
final class LocalSolvers {
    /** How far, relative to each variable, a stalled point is searched for the edge of the model's domain. */
    private static final double LOOK_AHEAD = 1e-6;

    private LocalSolvers() {}

    static LocalSolver of(Task task, Options options, Budget budget) {
        boolean mayReplaceAsl = task.problem().evaluator() instanceof AslEvaluator
                && (!task.interpretable() || options.get(Option.EVALUATOR) == Option.EvaluatorChoice.AUTO);
        LocalSolver solver = mayReplaceAsl ? watched(task, options, budget) : plain(task, options, budget);
        return (start, observer) -> reviewed(task, options, solver.solve(start, observer));
    }

    private static LocalSolver plain(Task task, Options options, Budget budget) {
        Pairs pairs = new Pairs(task.problem(), task.complements());
        return pairs.size() > 0
                ? new Complementarity(pairs, options, budget)
                : new Engine(task.problem(), options, budget, objectiveRange(task, options));
    }

    private static ObjectiveRange objectiveRange(Task task, Options options) {
        if (options.get(Option.SUBPROBLEM_STARTS) == 1 || task.functions().isEmpty()) {
            return ObjectiveRange.UNKNOWN;
        }
        Interval range =
                Circuit.objectiveOver(task.functions().get(), task.problem().variables());
        return range.isEmpty() ? ObjectiveRange.UNKNOWN : new ObjectiveRange(range.lo(), range.hi());
    }

    private static LocalSolver watched(Task task, Options options, Budget budget) {
        Problem problem = task.problem();
        return (start, observer) -> {
            Watched asl = new Watched(problem, task.interpretable() ? task.functions() : Optional.empty());
            Series series = new Series(options, budget, observer);
            try {
                return plain(task.with(problem.withEvaluator(asl)), options, budget)
                        .solve(start, series);
            } catch (Watched.Failure failure) {
                observer.onNote(String.valueOf(failure.getMessage()));
                series.abandon();
                Task again = task.with(problem.withEvaluator(asl.substitute()));
                return series.counted(plain(again, series.remaining(), budget).solve(start, series));
            }
        };
    }

    private static Result reviewed(Task task, Options options, Result result) {
        if (result.status() == Status.EVALUATION_ERROR) {
            return result.explained(fault(task, result.solution().x()));
        }
        if (result.status() == Status.STALLED && task.interpretable()) {
            return result.explained(faultAhead(task, result.solution()));
        }
        boolean doubtful = task.problem().evaluator() instanceof AslEvaluator asl && asl.hasDefinedVariables();
        return doubtful && task.interpretable() && result.status().isSolved()
                ? confirmed(task, options, result)
                : result;
    }

    private static Result confirmed(Task task, Options options, Result result) {
        Solution solution = result.solution();
        Problem inJava = task.problem().withEvaluator(new Tape(task.functions().orElseThrow()));
        Audit audit = Audit.of(task.with(inJava), solution.x(), solution.y());
        double objectiveError =
                Math.abs(audit.objective() - solution.objective()) / Math.max(1, Math.abs(solution.objective()));
        double error = Math.max(audit.errors().largest(), objectiveError);
        double allowed = Math.max(options.get(Option.TOL), options.get(Option.ACCEPTABLE_TOL));
        if (error <= Math.max(allowed, Math.max(Errors.FEASIBLE, options.get(Option.CONSTR_VIOL_TOL)))) {
            return result;
        }
        return result.judged(
                Status.STALLED,
                "The point is optimal by the ASL's figures, but the Java evaluator finds an error of "
                        + Numbers.brief(error) + ". Solve with evaluator=java.");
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

    /** Names the operation that blocks the way down from a stalled point, if one does. */
    private static String faultAhead(Task task, Solution at) {
        Bounds bounds = task.problem().variables();
        double[] slopes = task.problem().lagrangianGradient(at.x(), at.y());
        double[] ahead = at.x().clone();
        for (int j = 0; j < ahead.length; j++) {
            double move = Double.isNaN(slopes[j])
                    ? 0
                    : -Math.signum(slopes[j]) * LOOK_AHEAD * Math.max(1, Math.abs(ahead[j]));
            ahead[j] += bounds.excess(j, ahead[j] + 2 * move) > 0 ? 0 : move;
        }
        return task.functions()
                .flatMap(functions -> Fault.describe(functions, task.problem(), ahead))
                .map(sentence -> "The model cannot be evaluated just beyond this point: " + sentence + ".")
                .orElse("");
    }
}
