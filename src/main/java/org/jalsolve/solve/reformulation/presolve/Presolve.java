package org.jalsolve.solve.reformulation.presolve;

import java.util.Optional;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.reformulation.Reformulation;

/** The reductions through which every local solve goes. */
public final class Presolve {
    /** Folding fixed variables makes more rows linear, but each round rewrites the whole model. */
    private static final int MOST_ROUNDS = 3;

    private Presolve() {}

    /** The reduced form, or the given one if there is nothing to remove. No pair of its bounds may be crossed. */
    public static Form of(Form given) {
        Form form = given;
        for (int rounds = LinearReduction.canRewrite(given.model()) ? MOST_ROUNDS : 1; rounds > 0; rounds--) {
            Optional<Reformulation> reduction = LinearReduction.of(form.model());
            if (reduction.isEmpty()) {
                break;
            }
            form = form.then(reduction.get());
        }
        return form;
    }
}
