package org.jalsolve.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Start;
import org.jalsolve.result.Solution;

/** The chain of reductions through which every local solve goes. */
public final class Presolve {
    private final List<Reduction> chain = new ArrayList<>();
    private Formulation reduced;

    /** No pair of the model's bounds may be crossed. */
    public Presolve(Formulation model) {
        reduced = model;
        add(SingletonRows.of(reduced));
        add(FixedVariables.of(reduced));
    }

    private void add(Optional<Reduction> reduction) {
        if (reduction.isPresent()) {
            chain.add(reduction.get());
            reduced = reduction.get().reduced();
        }
    }

    public Formulation reduced() {
        return reduced;
    }

    public Bounds reduce(Bounds variables) {
        Bounds bounds = variables;
        for (Reduction reduction : chain) {
            bounds = reduction.reduce(bounds);
        }
        return bounds;
    }

    public Start reduce(Start given) {
        Start start = given;
        for (Reduction reduction : chain) {
            start = reduction.reduce(start);
        }
        return start;
    }

    public Solution restore(Solution found) {
        Solution solution = found;
        for (int k = chain.size() - 1; k >= 0; k--) {
            solution = chain.get(k).restore(solution);
        }
        return solution;
    }
}
