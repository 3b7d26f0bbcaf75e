package org.jalsolve.front.run;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.metric.Sizes;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.reformulation.presolve.Residuals;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Solution;

/**
 * What a model itself says about a point and its multipliers, whoever found them. Complementarity pairs
 * are held to the branch that the point is nearest to.
 *
 * @param errors by the solver's own measure, with the variables' bounds and the pairs in the violation
 * @param excess the largest absolute violation of a row that rounding does not explain
 * @param rowViolations relative to the bound, if that exceeds 1
 * @param boundViolations the same for the variables
 * @param wrongSigns the size of each multiplier that presses against a bound which its row does not have
 * @param slopes the gradient of the Lagrangian, as far as the bounds let each variable follow it
 */
public record Audit(
        double objective,
        Errors errors,
        double excess,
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

        return new Audit(
                objective,
                errors,
                Residuals.excess(whole, x, c),
                rows,
                bounds,
                wrongSigns(branch, y),
                branch.projectedGradient(x, y));
    }

    /** The same audit, with subgradients if the model has kinks and the gradient's error is above the tolerance. */
    public Audit atKinks(Formulation model, double[] x, double[] y, double tolerance) {
        if (errors.optimality() <= tolerance
                || !errors.isFeasible()
                || (Double.isFinite(errors.stationarity()) && Kinks.of(model).isEmpty())) {
            return this;
        }
        Complementarities pairs = model.complementarities();
        Problem branch = pairs.branch(
                pairs.nearestSides(x, Solution.evaluated(model.problem(), x).rows()));
        Errors found = Subgradients.errors(model.functions().orElseThrow(), branch, x, y, errors);
        return found.optimality() < errors.optimality()
                ? new Audit(objective, found, excess, rowViolations, boundViolations, wrongSigns, slopes)
                : this;
    }

    /** Fixed variables are left out, since the model need not have derivatives in them. */
    private static Errors measure(Problem whole, double[] x, double[] y) {
        FreeVariables view = new FreeVariables(whole);
        Problem free = view.problem();
        double[] start = free.variables().projected(free.start().x());
        double[] here = view.restrict(Start.at(x, free.m())).x();
        Sizes sizes = Sizes.at(free, start).or(() -> Sizes.at(free, here)).orElse(Sizes.plain(free.n(), free.m()));
        ScaledProblem problem = new ScaledProblem(free, Scaling.none(free.n(), free.m()), sizes, new Effort());
        Point point = new Point(free.n(), free.m());
        Vectors.copy(here, point.x);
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
