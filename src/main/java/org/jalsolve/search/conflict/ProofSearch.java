package org.jalsolve.search.conflict;

import java.util.Optional;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Result;

/** Tries to prove a small model infeasible, or to find a feasible point. */
public interface ProofSearch {
    /** @param local a local solve that found no point; a model with integers has none */
    Result solve(Search search, Optional<Result> local, long mostNodes);
}
