package org.jalsolve.engine.core;

import org.jalsolve.problem.Problem;
import org.jalsolve.result.Account;
import org.jalsolve.result.Budget;
import org.jalsolve.result.Effort;
import org.jalsolve.settings.AttemptSettings;

/** All that one attempt works with. The problem has no fixed variables, and its evaluator has a Hessian. */
public record Context(Problem problem, AttemptSettings settings, NewtonSystem system, Account account) {
    public Budget budget() {
        return account.budget();
    }

    public Effort effort() {
        return account.effort();
    }
}
