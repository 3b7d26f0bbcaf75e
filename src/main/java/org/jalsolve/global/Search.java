package org.jalsolve.global;

import java.util.Optional;
import org.jalsolve.engine.LocalSolver;
import org.jalsolve.expr.Functions;
import org.jalsolve.expr.Tape;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;

/**
 * What every search works with.
 *
 * @param functions the problem's expressions, without which nothing can be proved
 * @param taped whether to evaluate those in Java; otherwise the problem's own evaluator serves, on one thread
 * @param complements for each row, the variable that it complements, or -1
 */
public record Search(
        Problem problem,
        Optional<Functions> functions,
        boolean taped,
        int[] complements,
        Solvers solvers,
        Options options,
        Budget budget,
        Observer observer) {
    /** Makes a local solver for the search's problem with another evaluator or other bounds on the variables. */
    public interface Solvers {
        LocalSolver of(Problem variant, Options options);
    }

    /** The problem for the use of one thread. */
    Problem problemForThread() {
        return taped ? problem.withEvaluator(new Tape(functions.orElseThrow())) : problem;
    }

    boolean hasComplementarity() {
        for (int variable : complements) {
            if (variable >= 0) {
                return true;
            }
        }
        return false;
    }

    double cost(Result result) {
        return problem.goal().sign() * result.solution().objective();
    }
}
