package org.jalsolve.solve.reformulation.presolve;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.result.Solution;

/** One step from a model to a simpler one, with the way back. */
interface Reduction {
    Formulation reduced();

    /** Bounds on the model's variables, as bounds on the reduced one's. */
    Bounds reduce(Bounds variables);

    Start reduce(Start start);

    /**
     * A solution of the reduced model as one of the model, with the multipliers of all its rows and bounds.
     *
     * @param variables the bounds on the model's variables that were reduced for this solve
     */
    Solution restore(Solution solution, Bounds variables);
}
