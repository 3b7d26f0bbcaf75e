package org.jalsolve.search.conflict;

import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Result;

/** Tries to prove a small model infeasible, or to find a feasible point, given a local solve that found none. */
public interface ProofSearch {
    Result solve(Search search, Result local, long mostBoxes);
}
