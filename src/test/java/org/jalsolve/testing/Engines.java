package org.jalsolve.testing;

import java.util.Arrays;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.Series;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.NewtonSystem;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.lagrangian.RowTerms;
import org.jalsolve.solve.metric.KktMeasure;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.StructureSettings;

/** The arguments with which tests drive the engine and its parts. */
public final class Engines {
    public static final Settings SETTINGS = Resolver.resolve(Options.DEFAULTS, 1);
    public static final Strategy COLD =
            new Strategy("cold", new StartingPoint.Recipe(0.01, Scales.USUAL), Strategy.Opening.COLD, 0.1, true, 200);

    private Engines() {}

    public static Metric metric(Problem problem) {
        return Metric.of(Formulation.opaque(problem), new Budget());
    }

    public static Engine engine(Problem problem, StructureSettings settings) {
        return new Engine(problem, false, metric(problem), ObjectiveRange.UNKNOWN, settings, new Budget());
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

    /** What an attempt would hand in if it believed this of x and y. Only the violation is measured. */
    public static Evidence claim(Problem problem, Evidence.Kind kind, double[] x, double... y) {
        Termination cause =
                switch (kind) {
                    case STATIONARY -> Termination.CONVERGED;
                    case FARKAS -> Termination.VIOLATION_STATIONARY;
                    case RAY -> Termination.DIVERGED;
                    case POINT -> Termination.STALLED;
                };
        double violation = Solution.evaluated(problem, x).errors().violation();
        Errors errors = kind == Evidence.Kind.STATIONARY ? new Errors(violation, 0, 0) : Errors.ofViolation(violation);
        return Evidence.of(
                kind,
                cause,
                Solution.evaluated(problem, x, Arrays.copyOf(y, problem.m()), errors, kind != Evidence.Kind.FARKAS));
    }

    /** The problem's own start, without scaling, so that figures can be worked out by hand. */
    public static StartingPoint unscaledStart(Context context) {
        Problem problem = context.problem();
        context.system().begin(new FreeVariables(problem), Series.GENERAL);
        return StartingPoint.find(
                        context, metric(problem), problem.start(), new StartingPoint.Recipe(0.01, Scales.NONE))
                .orElseThrow();
    }

    public static RowTerms terms(LagrangianType type) {
        return type.choice().family().rowTerms();
    }
}
