package org.jalsolve.engine.core;

import org.jalsolve.problem.Errors;
import org.jalsolve.problem.Status;

/**
 * How a method ended, and at which point of the context's problem, in the user's units.
 *
 * @param cost the objective in the sign that is minimised
 * @param reason what the method has to add to the status, or an empty string
 */
public record Ending(Status status, double[] x, double[] y, double cost, Errors errors, String reason) {
    /** A verdict of infeasibility stands unless another run comes this many times nearer to feasibility. */
    private static final double NEARER = 10;

    /** The ending of a run that found no point to start from, or had no time to look for one. */
    public static Ending notEvaluable(Context context, double[] x) {
        Status status = context.budget().spent().orElse(Status.EVALUATION_ERROR);
        return new Ending(status, x, new double[context.problem().m()], Double.NaN, Errors.UNKNOWN, "");
    }

    public Ending judged(Status verdict, String why) {
        return new Ending(verdict, x, y, cost, errors, why);
    }

    /** Success beats a feasible point, which beats an infeasible one. */
    public boolean isBetterThan(Ending other) {
        if (isConclusive() != other.isConclusive()) {
            return isConclusive();
        }
        if (errors.isFeasible() != other.errors.isFeasible()) {
            return errors.isFeasible();
        }
        return errors.isFeasible() ? cost < other.cost : creditedViolation() < other.creditedViolation();
    }

    /** Whether there is no cause to try again. */
    public boolean isConclusive() {
        return status.isSolved() || status == Status.UNBOUNDED;
    }

    private double creditedViolation() {
        return errors.violation() / (status.isInfeasible() ? NEARER : 1);
    }
}
