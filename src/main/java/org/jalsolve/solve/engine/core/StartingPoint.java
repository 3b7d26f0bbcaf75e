package org.jalsolve.solve.engine.core;

import java.util.Optional;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.Push;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.settings.AttemptSettings;

/**
 * A start inside the bounds at which the problem can be evaluated, and the scaled view on which an attempt works.
 *
 * @param isGiven false if it only stands in for a start that was never set
 */
public record StartingPoint(ScaledProblem problem, Start start, Push push, boolean isGiven) {
    /**
     * How a run begins.
     *
     * @param push how far x is moved inside its bounds, unless the user says
     */
    public record Recipe(double push, Scales scales) {}

    /** Moves the point to the start, and takes the values and first derivatives there. */
    public void evaluateInto(Point at) {
        Vectors.copy(start.x(), at.x);
        problem.evaluate(at);
        problem.differentiate(at);
    }

    public static Optional<StartingPoint> find(Context context, Metric metric, Start given, Recipe recipe) {
        Problem problem = context.problem();
        AttemptSettings settings = context.settings();
        problem.evaluator().forgetHistory();
        Push push = new Push(
                settings.boundPush().orElse(recipe.push()),
                settings.boundFraction().orElse(recipe.push()));
        Scales scales = settings.scaling() == AttemptSettings.ScalingMethod.NONE ? Scales.NONE : recipe.scales();
        boolean obeys = settings.scaling() == AttemptSettings.ScalingMethod.USER_SCALING;
        double[] units = scales.units(problem, metric, given.x(), obeys);
        return Slopes.near(problem, given.x(), push, units, context.budget()).map(slopes -> {
            Scaling scaling = scales.at(problem, metric, slopes, units, obeys);
            ScaledProblem scaled = new ScaledProblem(problem, scaling, metric, context.effort());
            return new StartingPoint(
                    scaled,
                    scaled.scaled(new Start(slopes.x(), given.y(), given.z())),
                    push,
                    given.isGivenWithin(problem.variables()));
        });
    }
}
