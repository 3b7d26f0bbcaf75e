package org.jalsolve.front.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianChoice;
import org.jalsolve.solve.lagrangian.LagrangianSettings;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.lagrangian.OwnPenalty;
import org.jalsolve.solve.settings.AttemptSettings;
import org.jalsolve.solve.settings.IntegerSettings;
import org.jalsolve.solve.settings.NestedSettings;
import org.jalsolve.solve.settings.RetrySettings;
import org.jalsolve.solve.settings.RetrySettings.SecondOpinion;
import org.jalsolve.solve.settings.SearchSettings;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.StructureSettings;
import org.jalsolve.solve.settings.Tolerances;

/** Works out the {@link Settings} of a solve. Only here does it matter whether the user gave an option. */
public final class Resolver {
    /** The default limit on Newton steps; the nested method has its own for each start of a subproblem. */
    private static final int ITERATIONS = 3000;

    private static final long NESTED_ITERATIONS = 100_000;

    private static final int ATTEMPTS = 8;

    /** In a global search, a local solve that needs more steps than this is better given up for another start. */
    private static final int INCUMBENT_ITERATIONS = 150;

    /** Knitro's ms_enable takes this many starts for each variable, up to a limit. */
    private static final long STARTS_A_VARIABLE = 10;

    private static final int MOST_DEFAULT_STARTS = 200;

    /** Each pair adds four dense lines to the Newton matrix. */
    private static final int MOST_BFGS_PAIRS = 100;

    private Resolver() {}

    /**
     * The settings for a model of n variables.
     *
     * @throws InputException if options contradict each other
     */
    public static Settings resolve(Options options, int n) {
        LagrangianChoice lagrangian = lagrangian(options);
        Optional<NestedSettings> nested =
                choosesNested(options) ? Optional.of(nested(options, lagrangian)) : Optional.empty();
        long iterations = nested.isPresent() ? NESTED_ITERATIONS * nested.get().starts() : ITERATIONS;
        int attempts = options.get(Option.ATTEMPTS).orElse(nested.isPresent() ? 1 : ATTEMPTS);
        SearchSettings search = search(options, n);
        return new Settings(
                new StructureSettings(
                        options.get(Option.PRESOLVE),
                        options.get(Option.HESSIAN_APPROXIMATION) == Option.HessianChoice.LIMITED_MEMORY,
                        Math.min(MOST_BFGS_PAIRS, options.get(Option.LIMITED_MEMORY_MAX_HISTORY)),
                        options.get(Option.THREADS),
                        options.get(Option.NATIVE_LIBRARIES)),
                new AttemptSettings(
                        tolerances(options),
                        real(options.get(Option.MU_INIT)),
                        real(options.get(Option.BOUND_PUSH)),
                        real(options.get(Option.BOUND_FRAC)),
                        options.get(Option.NLP_SCALING_METHOD),
                        lagrangian,
                        nested),
                new RetrySettings(
                        options.get(Option.WARM_START_INIT_POINT),
                        attempts,
                        nested.isPresent() ? SecondOpinion.NEVER : secondOpinion(options, search),
                        nested.isPresent() && attempts == 1),
                search,
                options.get(Option.MAX_ITER).orElse((int) Math.min(Integer.MAX_VALUE, iterations)),
                options.get(Option.MAX_WALL_TIME),
                options.get(Option.MAX_CPU_TIME),
                notes(options));
    }

    private static SecondOpinion secondOpinion(Options options, SearchSettings search) {
        Optional<Boolean> asked = options.get(Option.SECOND_OPINION);
        if (asked.isPresent()) {
            return asked.get() ? SecondOpinion.ALWAYS : SecondOpinion.NEVER;
        }
        return search.starts() == 0 ? SecondOpinion.IF_PROMISING : SecondOpinion.NEVER;
    }

    private static Tolerances tolerances(Options options) {
        return new Tolerances(
                options.get(Option.TOL),
                options.get(Option.CONSTR_VIOL_TOL),
                options.get(Option.ACCEPTABLE_TOL),
                options.get(Option.ACCEPTABLE_ITER));
    }

    private static SearchSettings search(Options options, int n) {
        return new SearchSettings(
                starts(options, n),
                options.get(Option.FIRST_START),
                options.get(Option.SEED),
                options.get(Option.GLOBAL),
                options.get(Option.GLOBAL_GAP),
                options.get(Option.MAX_ITER).orElse(INCUMBENT_ITERATIONS),
                options.get(Option.IISFIND),
                options.get(Option.FEASRELAX) > 0,
                new IntegerSettings(
                        options.get(Option.MIP_GAP),
                        options.get(Option.MIP_ABS_GAP),
                        options.get(Option.MAX_NODES) == 0 ? Long.MAX_VALUE : options.get(Option.MAX_NODES)));
    }

    private static int starts(Options options, int n) {
        Optional<Boolean> enabled = options.get(Option.MS_ENABLE);
        if (enabled.isPresent()) {
            int usual = (int) Math.max(1, Math.min(MOST_DEFAULT_STARTS, STARTS_A_VARIABLE * n));
            return enabled.get() ? options.get(Option.STARTS).orElse(usual) : 0;
        }
        int starts = options.get(Option.STARTS).orElse(1);
        return starts > 1 || options.get(Option.FIRST_START) > 0 ? starts : 0;
    }

    static LagrangianChoice lagrangian(Options options) {
        Optional<OwnPenalty> own = options.get(Option.PENALTY);
        if (own.isPresent() && options.isGiven(Option.LAGRANGIAN)) {
            throw new InputException("lagrangian=" + options.describe(Option.LAGRANGIAN)
                    + " and penalty both choose the Lagrangian: give only one, or penalty=none");
        }
        return own.isPresent()
                ? own.get().choice()
                : options.get(Option.LAGRANGIAN).choice();
    }

    static boolean choosesNested(Options options) {
        Optional<Option<?>> telling = firstOfNested(options);
        if (options.get(Option.METHOD) == Option.Method.PRIMAL_DUAL && telling.isPresent()) {
            throw new InputException(telling.get().name() + "=" + options.describe(telling.get())
                    + " belongs to the nested method, and method=primal-dual is given");
        }
        return options.get(Option.METHOD) == Option.Method.NESTED || telling.isPresent();
    }

    private static Optional<Option<?>> firstOfNested(Options options) {
        for (Option<?> option : OptionGroup.ONLY_NESTED) {
            if (options.isGiven(option)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    private static NestedSettings nested(Options options, LagrangianChoice type) {
        int starts = options.get(Option.SUBPROBLEM_STARTS);
        LagrangianSettings lagrangian = new LagrangianSettings(
                options.get(Option.MULTIPLIERS),
                real(options.get(Option.RHO)),
                options.isGiven(Option.RHO_GROWTH)
                        ? OptionalDouble.of(options.get(Option.RHO_GROWTH))
                        : OptionalDouble.empty(),
                real(options.get(Option.RHO_PROGRESS)),
                real(options.get(Option.MULTIPLIER_INIT)),
                options.get(Option.SPLIT_EQUALITIES),
                starts > 1 && type.isKortBertsekas(),
                options.get(Option.SHARP_SMOOTHING),
                options.get(Option.ROUNDED_L1_EXPONENT));
        type.family()
                .check(
                        lagrangian,
                        options.get(Option.PENALTY).isPresent() ? "this penalty" : "lagrangian=" + type.name());
        return new NestedSettings(
                lagrangian,
                options.get(Option.ACCELERATION),
                options.get(Option.MAX_OUTER_ITER),
                options.get(Option.SUBPROBLEM_TOL),
                starts,
                options.get(Option.SEED));
    }

    private static List<String> notes(Options options) {
        LagrangianType type = options.get(Option.LAGRANGIAN);
        List<String> notes = new ArrayList<>();
        notes.add("Method: " + Algorithm.of(options).methodName() + ", with the "
                + (options.get(Option.PENALTY).isPresent()
                        ? "penalty " + options.describe(Option.PENALTY)
                        : options.describe(Option.LAGRANGIAN) + " Lagrangian"));
        if (options.isGiven(Option.SHARP_SMOOTHING) && type != LagrangianType.SHARP) {
            notes.add("Option sharp_smoothing has no effect on this Lagrangian.");
        }
        if (options.isGiven(Option.ROUNDED_L1_EXPONENT) && type != LagrangianType.ROUNDED_L1) {
            notes.add("Option rounded_l1_exponent has no effect on this Lagrangian.");
        }
        if (choosesNested(options) && options.get(Option.SECOND_OPINION).orElse(false)) {
            notes.add("Option second_opinion has no effect on the nested method.");
        }
        return notes;
    }

    private static OptionalDouble real(Optional<Double> value) {
        return value.isPresent() ? OptionalDouble.of(value.get()) : OptionalDouble.empty();
    }
}
