package org.jalsolve.run;

import org.jalsolve.kkt.KktMeasure;
import org.jalsolve.kkt.Point;
import org.jalsolve.kkt.ScaledProblem;
import org.jalsolve.presolve.Formulation;
import org.jalsolve.problem.Complementarities;
import org.jalsolve.problem.FreeVariables;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Scaling;
import org.jalsolve.problem.Start;
import org.jalsolve.result.Effort;
import org.jalsolve.result.Errors;
import org.jalsolve.support.Vectors;

/**
 * What a model itself says about a point and its multipliers, whoever found them. Complementarity pairs
 * are held to the branch that the point is nearest to.
 *
 * @param errors by the solver's own measure, with the variables' bounds and the pairs in the violation
 * @param rowViolations relative to the bound, if that exceeds 1
 * @param boundViolations the same for the variables
 * @param wrongSigns the size of each multiplier that presses against a bound which its row does not have
 * @param slopes the gradient of the Lagrangian, as far as the bounds let each variable follow it
 */
public record Audit(
        double objective,
        Errors errors,
        double[] rowViolations,
        double[] boundViolations,
        double[] wrongSigns,
        double[] slopes) {
    /** The multipliers y are in the signs of the package {@code problem}. */
    public static Audit of(Formulation model, double[] x, double[] y) {
        Problem whole = model.problem();
        double[] c = new double[whole.m()];
        double objective = whole.evaluator().values(x, c);
        Complementarities pairs = model.complementarities();
        Problem branch = pairs.branch(pairs.nearestSides(x, c));
        double[] rows = pairs.violations(x, c);
        double[] bounds = new double[whole.n()];
        for (int j = 0; j < bounds.length; j++) {
            bounds[j] = whole.variables().relativeExcess(j, x[j]);
        }
        Errors measured = Double.isFinite(objective) ? measure(branch, x, y) : Errors.UNKNOWN;
        double violation = Math.max(measured.violation(), Vectors.normInf(bounds));
        for (int k = 0; k < pairs.size(); k++) {
            violation = Math.max(violation, rows[pairs.row(k)]);
        }
        Errors errors = new Errors(violation, measured.stationarity(), measured.gap());
        return new Audit(objective, errors, rows, bounds, wrongSigns(branch, y), branch.projectedGradient(x, y));
    }

    /** Fixed variables are left out, since the model need not have derivatives in them. */
    private static Errors measure(Problem whole, double[] x, double[] y) {
        FreeVariables view = new FreeVariables(whole);
        Problem free = view.problem();
        ScaledProblem problem = new ScaledProblem(free, Scaling.none(free.n(), free.m()), new Effort());
        Point point = new Point(free.n(), free.m());
        Vectors.copy(view.restrict(Start.at(x, free.m())).x(), point.x);
        if (!problem.evaluate(point)) {
            return Errors.UNKNOWN;
        }
        boolean smooth = problem.differentiate(point);
        problem.updateHessian(point, y);
        Errors errors = new KktMeasure(problem).measure(point, y);
        return smooth || whole.goal() == Problem.Goal.SATISFY ? errors : Errors.ofViolation(errors.violation());
    }

    private static double[] wrongSigns(Problem problem, double[] y) {
        double[] wrong = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double pressed = (y[i] > 0 ? problem.rows().upper() : problem.rows().lower())[i];
            wrong[i] = Double.isInfinite(pressed) ? Math.abs(y[i]) : 0;
        }
        return wrong;
    }
}
