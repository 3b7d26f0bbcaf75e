package org.jalsolve.solve.reformulation.presolve;

import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.reformulation.presolve.Eliminations.Step;
import org.jalsolve.solve.result.Solution;

/** Finds the multipliers of the rows and bounds that {@link Eliminations} removed, and writes them into a solution. */
final class Multipliers {
    private final Bounds variables;
    private final Functions functions;
    private final Eliminations found;
    private final double[] y;
    private final double[] z;

    /** The part of the Lagrangian's gradient that no multiplier has taken up yet. */
    private final double[] slopes;

    /** The solution has the multipliers of the rows that were kept, and no others. */
    Multipliers(Problem whole, Functions functions, Eliminations found, Solution at) {
        variables = whole.variables();
        this.functions = functions;
        this.found = found;
        y = at.y();
        z = at.z();
        slopes = whole.lagrangianGradient(at.x(), y);
    }

    /** Gives the multiplier of a bound to the variable, or to the row from which it has that bound. */
    void pressBound(int j, double multiplier) {
        Step row = found.boundingRow(j, multiplier, variables);
        if (row == null) {
            z[j] = multiplier;
            slopes[j] -= multiplier;
        } else {
            cancel(row, multiplier);
        }
    }

    /**
     * Each removed equality, the last first, takes up the slope of the variable that it eliminated. The bounds of the
     * fixed variables take what is left of theirs.
     */
    void balanceEliminated() {
        for (int s = found.steps.size() - 1; s >= 0; s--) {
            Step step = found.steps.get(s);
            cancel(step, slopes[step.variable()]);
        }
        for (int j = 0; j < z.length; j++) {
            if (variables.isEquality(j) && Double.isFinite(slopes[j])) {
                z[j] += slopes[j];
            }
        }
    }

    /** Changes the multiplier of the step's row so as to cancel this slope in its variable. */
    private void cancel(Step step, double slope) {
        double change = -slope / step.coefficient();
        if (Double.isFinite(change) && change != 0) {
            y[step.row()] += change;
            functions.linear().addRow(step.row(), functions.coefficients(), change, slopes);
        }
    }
}
