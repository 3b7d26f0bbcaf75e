package org.jalsolve.testing;

import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.NewtonSystem;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.StructureSettings;

/** The arguments with which tests drive the engine and its parts. */
public final class Engines {
    public static final Settings SETTINGS = Resolver.resolve(Options.DEFAULTS, 1);
    public static final Strategy COLD =
            new Strategy("cold", new StartingPoint.Recipe(0.01, Scales.USUAL), Strategy.Opening.STIFF, 0.1, true, 200);

    private Engines() {}

    public static Metric metric(Problem problem) {
        return Metric.of(Formulation.opaque(problem), new Budget());
    }

    public static Engine engine(Problem problem, StructureSettings settings) {
        return new Engine(problem, metric(problem), ObjectiveRange.UNKNOWN, settings, new Budget());
    }

    public static Request cold(Bounds variables, Start start) {
        return new Request(variables, false, start, COLD, SETTINGS.attempt());
    }

    /** Where a cold attempt begins. */
    public static StartingPoint start(Context context) {
        Problem problem = context.problem();
        return StartingPoint.find(context, metric(problem), problem.start(), COLD.recipe())
                .orElseThrow();
    }

    public static KktMeasure measure(ScaledProblem view) {
        return new KktMeasure(view, SETTINGS.attempt().tolerances());
    }

    public static Account account(Observer observer) {
        return new Account(new Budget(), observer, SETTINGS.maxIterations());
    }

    public static Context context(Problem problem) {
        return new Context(
                problem,
                SETTINGS.attempt(),
                new NewtonSystem(problem, new Resources(1, false, () -> false)),
                account(Observer.NONE));
    }
}
