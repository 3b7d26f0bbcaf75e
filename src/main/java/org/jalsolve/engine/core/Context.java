package org.jalsolve.engine.core;

import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.Effort;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;

/** All that one solve works with. The problem has no fixed variables, and its evaluator has a Hessian. */
public record Context(
        Problem problem, Options options, NewtonSystem system, Budget budget, Observer observer, Effort effort) {
    public Context withOptions(Options other) {
        return new Context(problem, other, system, budget, observer, effort);
    }
}
