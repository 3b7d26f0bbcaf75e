package org.jalsolve.policy;

import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Start;
import org.jalsolve.result.Account;
import org.jalsolve.result.Result;

/** Solves one model locally, any number of times in turn. A result depends only on the bounds and the start. */
public interface LocalSolver {
    /** Solves within these bounds on the variables, which lie within the model's own. */
    Result solve(Bounds variables, Start start, Account account);
}
