package org.jalsolve.solve.reformulation;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Solution;

/** One step from a model to another form of it, with the way back. */
public interface Reformulation {
    Formulation model();

    Metric forward(Metric metric);

    Bounds forward(Bounds variables);

    Start forward(Start start);

    double[] back(double[] x);

    /**
     * A solution of the new form as one of the old, with the multipliers of all its rows and bounds.
     *
     * @param variables the bounds on the old form's variables that were sent forward for this solve
     * @param withObjective false for multipliers that only weigh the rows
     */
    Solution back(Solution found, Bounds variables, boolean withObjective);

    /** Whether the new form's multipliers stand for subgradients, so that the old one's derivatives cannot check them. */
    default boolean replacesKinks() {
        return false;
    }

    /** Whether the new form has a feasible point wherever the old one has. A guess may not. */
    default boolean isExact() {
        return true;
    }

    /** Whether the new form is the old one around this point of it. A guess or a smoothing may not be. */
    default boolean isFaithfulAt(double[] x) {
        return true;
    }
}
