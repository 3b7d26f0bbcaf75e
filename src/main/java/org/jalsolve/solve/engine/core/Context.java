package org.jalsolve.solve.engine.core;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.settings.AttemptSettings;

/** All that one attempt works with. The problem has no fixed variables, and its evaluator has a Hessian. */
public record Context(Problem problem, AttemptSettings settings, NewtonSystem system, Account account) {
    public Budget budget() {
        return account.budget();
    }

    public Effort effort() {
        return account.effort();
    }

    /** Whether the Newton matrix is of use without the Hessian's entries. The border of one with links would be singular. */
    public boolean allowsLeastSquares() {
        return problem.evaluator().hessianPattern().links() == 0;
    }
}
