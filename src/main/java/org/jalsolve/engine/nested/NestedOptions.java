package org.jalsolve.engine.nested;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jalsolve.lagrangian.LagrangianType;
import org.jalsolve.lagrangian.Settings;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.InputException;
import org.jalsolve.problem.Observer;

/** Reads the options of the nested method, and refuses combinations that have no meaning. */
public final class NestedOptions {
    private static final List<Option<?>> OWN = List.of(
            Option.MULTIPLIERS,
            Option.RHO,
            Option.RHO_GROWTH,
            Option.RHO_PROGRESS,
            Option.MULTIPLIER_INIT,
            Option.SPLIT_EQUALITIES,
            Option.ACCELERATION,
            Option.MAX_OUTER_ITER,
            Option.SUBPROBLEM_TOL,
            Option.SUBPROBLEM_STARTS,
            Option.SHARP_SMOOTHING,
            Option.ROUNDED_L1_EXPONENT);

    /** Unless the user gives a limit, a run may take this many Newton steps for each start of a subproblem. */
    private static final long ITERATIONS = 100_000;

    private NestedOptions() {}

    /** The most Newton steps of a solve, by whichever method the options choose. */
    public static int iterationLimit(Options options) {
        long nested = Math.min(Integer.MAX_VALUE, ITERATIONS * options.get(Option.SUBPROBLEM_STARTS));
        return areChosen(options) ? options.getOr(Option.MAX_ITER, (int) nested) : options.get(Option.MAX_ITER);
    }

    /**
     * Whether the options ask for the nested method.
     *
     * @throws InputException if they contradict each other
     */
    public static boolean areChosen(Options options) {
        Optional<Option<?>> telling = firstOfNested(options);
        if (options.get(Option.METHOD) == Option.Method.PRIMAL_DUAL && telling.isPresent()) {
            throw new InputException(telling.get().name() + "=" + options.describe(telling.get())
                    + " belongs to the nested method, and method=primal-dual is given");
        }
        boolean nested = options.get(Option.METHOD) == Option.Method.NESTED || telling.isPresent();
        if (nested) {
            options.get(Option.LAGRANGIAN).check(settings(options));
        }
        return nested;
    }

    /** Whether giving this option chooses the nested method. */
    public static boolean owns(Option<?> option) {
        return OWN.contains(option);
    }

    private static Optional<Option<?>> firstOfNested(Options options) {
        if (options.get(Option.LAGRANGIAN) != LagrangianType.PHR) {
            return Optional.of(Option.LAGRANGIAN);
        }
        for (Option<?> option : OWN) {
            if (options.isGiven(option)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    /** Names the Lagrangian, and the options that it has no use for. */
    static void announce(Options options, Observer observer) {
        LagrangianType type = options.get(Option.LAGRANGIAN);
        observer.onNote("Method: nested, with the " + options.describe(Option.LAGRANGIAN) + " Lagrangian");
        if (options.isGiven(Option.SHARP_SMOOTHING) && type != LagrangianType.SHARP) {
            observer.onNote("Option sharp_smoothing has no effect on this Lagrangian.");
        }
        if (options.isGiven(Option.ROUNDED_L1_EXPONENT) && type != LagrangianType.ROUNDED_L1) {
            observer.onNote("Option rounded_l1_exponent has no effect on this Lagrangian.");
        }
        if (options.get(Option.WARM_START_INIT_POINT)) {
            observer.onNote("The nested method starts from the given x, and does not use the given multipliers.");
        }
    }

    static Settings settings(Options options) {
        return new Settings(
                options.get(Option.MULTIPLIERS),
                given(options, Option.RHO),
                given(options, Option.RHO_GROWTH),
                given(options, Option.RHO_PROGRESS),
                given(options, Option.MULTIPLIER_INIT),
                options.get(Option.SPLIT_EQUALITIES),
                options.get(Option.SUBPROBLEM_STARTS) > 1
                        && options.get(Option.LAGRANGIAN).isKortBertsekas(),
                options.get(Option.SHARP_SMOOTHING),
                options.get(Option.ROUNDED_L1_EXPONENT));
    }

    private static OptionalDouble given(Options options, Option<Double> option) {
        return options.isGiven(option) ? OptionalDouble.of(options.get(option)) : OptionalDouble.empty();
    }
}
