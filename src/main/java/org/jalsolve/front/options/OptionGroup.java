package org.jalsolve.front.options;

import java.util.List;

/** The options on one topic, as the manual and {@code jalsolve -=} list them. */
public record OptionGroup(String title, List<Option<?>> options) {
    /** Giving one of these chooses the nested method. */
    public static final List<Option<?>> ONLY_NESTED = List.of(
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

    public static final List<OptionGroup> ALL = List.of(
            new OptionGroup(
                    "Accuracy and limits",
                    List.of(
                            Option.TOL,
                            Option.CONSTR_VIOL_TOL,
                            Option.ACCEPTABLE_TOL,
                            Option.ACCEPTABLE_ITER,
                            Option.MAX_ITER,
                            Option.MAX_WALL_TIME,
                            Option.MAX_CPU_TIME)),
            new OptionGroup(
                    "Input and output",
                    List.of(
                            Option.PRINT_LEVEL,
                            Option.SB,
                            Option.OUTPUT_FILE,
                            Option.FILE_PRINT_LEVEL,
                            Option.FILE_APPEND,
                            Option.REPORT,
                            Option.WANTSOL,
                            Option.OPTION_FILE_NAME,
                            Option.OBJNO)),
            new OptionGroup(
                    "Start and scaling",
                    List.of(
                            Option.WARM_START_INIT_POINT,
                            Option.MU_INIT,
                            Option.BOUND_PUSH,
                            Option.BOUND_FRAC,
                            Option.NLP_SCALING_METHOD)),
            new OptionGroup(
                    "Attempts, presolve and the Hessian",
                    List.of(
                            Option.ATTEMPTS,
                            Option.SECOND_OPINION,
                            Option.PRESOLVE,
                            Option.HESSIAN_APPROXIMATION,
                            Option.LIMITED_MEMORY_MAX_HISTORY)),
            new OptionGroup(
                    "Sensitivities",
                    List.of(Option.RUN_SENS, Option.N_SENS_STEPS, Option.SENS_BOUNDCHECK, Option.COMPUTE_RED_HESSIAN)),
            new OptionGroup(
                    "Integers",
                    List.of(
                            Option.MIP_GAP,
                            Option.MIP_ABS_GAP,
                            Option.MAX_NODES,
                            Option.MIP_MAXTIME_REAL,
                            Option.MIP_MAXTIME_CPU,
                            Option.BESTBOUND,
                            Option.RETURN_MIPGAP,
                            Option.RELAX_INTEGRALITY)),
            new OptionGroup(
                    "Multistart and proofs",
                    List.of(
                            Option.STARTS,
                            Option.MS_ENABLE,
                            Option.FIRST_START,
                            Option.SEED,
                            Option.GLOBAL,
                            Option.GLOBAL_GAP)),
            new OptionGroup(
                    "Infeasible models",
                    List.of(Option.IISFIND, Option.FEASRELAX, Option.LBPEN, Option.UBPEN, Option.RHSPEN)),
            new OptionGroup(
                    "Threads and libraries", List.of(Option.THREADS, Option.NATIVE_LIBRARIES, Option.EVALUATOR)),
            new OptionGroup("The choice of method", List.of(Option.METHOD, Option.LAGRANGIAN, Option.PENALTY)),
            new OptionGroup("The nested method", ONLY_NESTED));
}
