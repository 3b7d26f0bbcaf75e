package org.jalsolve.engine;

import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Start;

/** Solves one problem locally, from any number of starts in turn. A result depends only on its start. */
public interface LocalSolver {
    Result solve(Start start, Observer observer);
}
