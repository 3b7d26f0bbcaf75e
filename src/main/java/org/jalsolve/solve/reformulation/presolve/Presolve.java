package org.jalsolve.solve.reformulation.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.result.Solution;

/** The chain of reductions through which every local solve goes. */
public final class Presolve {
    /** Folding fixed variables makes more rows linear, but each round rewrites the whole model. */
    private static final int MOST_ROUNDS = 3;

    private final List<Reduction> chain = new ArrayList<>();
    private final boolean changesFunctions;
    private Formulation reduced;

    /** No pair of the model's bounds may be crossed. */
    public Presolve(Formulation model, boolean reducesRows) {
        reduced = model;
        int rounds = !reducesRows ? 0 : LinearReduction.canRewrite(model) ? MOST_ROUNDS : 1;
        while (chain.size() < rounds) {
            if (!add(LinearReduction.of(reduced))) {
                break;
            }
        }
        changesFunctions = !chain.isEmpty();
        add(FixedVariables.of(reduced));
    }

    private boolean add(Optional<Reduction> reduction) {
        if (reduction.isPresent()) {
            chain.add(reduction.get());
            reduced = reduction.get().reduced();
        }
        return reduction.isPresent();
    }

    /** Whether rows were removed or rewritten, so that a verdict on the reduced model needs a check on the whole. */
    public boolean changesFunctions() {
        return changesFunctions;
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

    /**
     * A solution of the reduced model as one of the whole, with the errors that it had there.
     *
     * @param variables the bounds that were reduced for this solve. The point lies within them, even if that breaks a
     *     removed row
     */
    public Solution restore(Solution found, Bounds variables) {
        return restore(0, found, variables);
    }

    private Solution restore(int first, Solution found, Bounds variables) {
        if (first == chain.size()) {
            return found;
        }
        Reduction reduction = chain.get(first);
        return reduction.restore(restore(first + 1, found, reduction.reduce(variables)), variables);
    }
}
