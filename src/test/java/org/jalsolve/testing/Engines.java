package org.jalsolve.testing;

import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.NewtonSystem;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.settings.Settings;

/** The arguments with which tests drive the engine and its parts. */
public final class Engines {
    public static final Settings SETTINGS = Resolver.resolve(Options.DEFAULTS, 1);
    public static final Strategy COLD =
            new Strategy("cold", new StartingPoint.Recipe(0.01, Scales.USUAL), Strategy.Opening.STIFF, 0.1, true, 200);

    private Engines() {}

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
