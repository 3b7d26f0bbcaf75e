package org.jalsolve.solve.judge;

import static java.lang.Math.max;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.settings.Tolerances;

/** What a model itself says about a point and its multipliers, whoever found them. */
public final class Audit {
    private final Problem problem;
    private final Solution at;
    private final ScaledProblem view;
    private final KktMeasure measure;
    private final Point point;
    private final boolean hasDerivatives;

    /** The violation of what the measure does not see: the bounds on the variables. */
    private final double otherViolation;

    private Errors errors;

    /** Complementarity pairs are held to the branch that the point lies on. y is in the signs of a {@link Solution}. */
    Audit(Formulation model, Metric metric, Tolerances tolerances, double[] x, double[] y) {
        Problem whole = model.problem();
        double[] c = new double[whole.m()];
        double objective = whole.evaluator().values(x, c);
        Complementarities pairs = model.complementarities();
        problem = pairs.size() == 0 ? whole : pairs.branch(pairs.sidesOf(x, c, y));
        at = new Solution(
                x, y, new double[x.length], c, Double.isFinite(objective) ? objective : Double.NaN, Errors.UNKNOWN);
        view = new ScaledProblem(problem, Scaling.none(whole.n(), whole.m()), metric, new Effort());
        measure = new KktMeasure(view, tolerances);
        point = new Point(whole.n(), whole.m());
        Vectors.copy(x, point.x);
        Vectors.copy(c, point.c);
        point.f = whole.goal().sign() * objective;
        boolean isDefined = Double.isFinite(objective) && Vectors.allFinite(c);
        hasDerivatives = isDefined && view.adopt(Slopes.of(problem, x));
        otherViolation = problem.variables().violation(x);
        errors = isDefined ? measured() : Errors.UNKNOWN;
    }

    private Errors measured() {
        Errors found = measure.measure(point, at.y());
        double violation = max(found.violation(), otherViolation);
        return hasDerivatives || !problem.hasObjective()
                ? new Errors(violation, found.stationarity(), found.gap())
                : Errors.ofViolation(violation);
    }

    /** Unless the point is optimal already, takes the Hessian, which is costly. It tells rounding and short ways down from real errors. */
    public Audit withCurvature() {
        if (hasDerivatives
                && qualityByViolation().isSolved()
                && quality(errors) != Quality.OPTIMAL
                && problem.evaluator().hasHessian()) {
            view.updateHessian(point, measure.multipliers());
            errors = measured();
        }
        return this;
    }

    /** The smooth problem on which the point lies. */
    public Problem problem() {
        return problem;
    }

    /** The point with the model's values there, and with no bound multipliers. */
    public Solution at() {
        return at.withErrors(errors);
    }

    /** Without derivatives only the violation is known. */
    public Errors errors() {
        return errors;
    }

    /** The largest violation of a row in the user's units, less what rounding explains. */
    public double excess() {
        return measure.largestExcess();
    }

    /** The largest absolute violation, dual infeasibility and complementarity, as Ipopt's log shows them. */
    public Errors absoluteErrors() {
        return measure.absoluteErrors(point);
    }

    Quality quality(Errors given) {
        return measure.quality(given);
    }

    /** The best that a point with this violation can be. */
    Quality qualityByViolation() {
        return measure.qualityByViolation(errors);
    }

    double blur() {
        return measure.blur();
    }
}
