package org.jalsolve.search;

import java.util.Optional;
import org.jalsolve.expr.Functions;
import org.jalsolve.policy.LocalSolver;
import org.jalsolve.policy.Policy;
import org.jalsolve.presolve.Formulation;
import org.jalsolve.problem.Problem;
import org.jalsolve.result.Account;
import org.jalsolve.result.Budget;
import org.jalsolve.result.Observer;
import org.jalsolve.result.Result;
import org.jalsolve.settings.Settings;
import org.jalsolve.tape.Tape;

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
