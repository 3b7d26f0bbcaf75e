package org.jalsolve.search;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.Settings;

/**
 * What every search works with.
 *
 * @param taped whether to evaluate the model's expressions in Java; otherwise its own evaluator serves, on one thread
 */
public record Search(
        Formulation model, boolean taped, Solvers solvers, Settings settings, Budget budget, Observer observer) {
    /** Makes local solvers, each with an engine of its own. */
    public interface Solvers {
        LocalSolver of(Formulation model, Policy policy, Settings settings);
    }

    public Problem problem() {
        return model.problem();
    }

    /** The model's expressions, without which nothing can be proved. */
    public Optional<Functions> functions() {
        return model.functions();
    }

    public Search with(Formulation other) {
        return new Search(other, taped, solvers, settings, budget, observer);
    }

    /** The model for the use of one thread. */
    public Formulation modelForThread() {
        return taped ? model.with(problem().withEvaluator(new Tape(functions().orElseThrow()))) : model;
    }

    /** A new account, for a local solve whose iterations are not shown. */
    public Account silentAccount(int iterations) {
        return new Account(budget, Observer.NONE, iterations);
    }

    public boolean hasComplementarity() {
        return model.complementarities().size() > 0;
    }

    public double cost(Result result) {
        return problem().goal().sign() * result.objective();
    }
}
