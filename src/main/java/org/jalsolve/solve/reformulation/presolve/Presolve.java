package org.jalsolve.solve.reformulation.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.solve.reformulation.Reformulation;

/** The reductions through which every local solve goes. */
public final class Presolve {
    /** Folding fixed variables makes more rows linear, but each round rewrites the whole model. */
    private static final int MOST_ROUNDS = 3;

    private Presolve() {}

    /** The reductions of a model, in order. No pair of its bounds may be crossed. This never uses the model's evaluator. */
    public static List<Reformulation> reductionsOf(Formulation model) {
        List<Reformulation> reductions = new ArrayList<>();
        Formulation left = model;
        for (int rounds = LinearReduction.canRewrite(model) ? MOST_ROUNDS : 1; rounds > 0; rounds--) {
            Optional<Reformulation> reduction = LinearReduction.of(left);
            if (reduction.isEmpty()) {
                break;
            }
            reductions.add(reduction.get());
            left = reduction.get().model();
        }
        return reductions;
    }
}
