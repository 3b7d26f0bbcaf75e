package org.jalsolve.solve.plan;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Result;

/** Solves one model locally, any number of times in turn. A result depends only on the bounds and the start. */
public interface LocalSolver {
    /** Solves within these bounds on the variables, which lie within the model's own. */
    Result solve(Bounds variables, Start start, Account account);
}
