package org.jalsolve.testing;

import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.NewtonSystem;
import org.jalsolve.engine.core.Scales;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.engine.core.Strategy;
import org.jalsolve.linalg.Resources;
import org.jalsolve.options.Options;
import org.jalsolve.options.Resolver;
import org.jalsolve.problem.Problem;
import org.jalsolve.result.Account;
import org.jalsolve.result.Budget;
import org.jalsolve.result.Observer;
import org.jalsolve.settings.Settings;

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
