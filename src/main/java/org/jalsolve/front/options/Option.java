package org.jalsolve.front.options;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jalsolve.front.options.Domain.Choice;
import org.jalsolve.front.options.Domain.Real;
import org.jalsolve.front.options.Domain.Switch;
import org.jalsolve.front.options.Domain.Whole;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianSettings;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.lagrangian.OwnPenalty;
import org.jalsolve.solve.settings.AttemptSettings;

/** One option, and the list of them all. An option that Ipopt also has takes Ipopt's name. */
public final class Option<T> {
    public enum Method {
        AUTO,
        PRIMAL_DUAL,
        NESTED
    }

    public enum EvaluatorChoice {
        AUTO,
        ASL,
        JAVA
    }

    public enum HessianChoice {
        EXACT,
        LIMITED_MEMORY
    }

    private static final List<Option<?>> DECLARED = new ArrayList<>();
    private static final Real SECONDS = new Real(0, true, Double.POSITIVE_INFINITY);
    private static final Switch SWITCH = new Switch();

    /** An error repeats at most so many characters of a formula. */
    private static final int LONGEST_SHOWN = 120;

    public static final Option<Double> TOL = declare(
                    "tol",
                    Real.above(0),
                    1e-8,
                    "Largest relative error of an optimal solution, measured on the unscaled model")
            .alias("opttol");
    public static final Option<Double> CONSTR_VIOL_TOL = declare(
                    "constr_viol_tol",
                    Real.above(0),
                    1e-4,
                    "Largest absolute violation of a constraint at an optimal solution, in addition to tol")
            .alias("feastol");
    public static final Option<Double> ACCEPTABLE_TOL =
            declare("acceptable_tol", Real.above(0), 5e-7, "Largest error of a solution to reduced accuracy");
    public static final Option<Integer> ACCEPTABLE_ITER = declare(
            "acceptable_iter",
            Whole.from(0),
            10,
            "Stop after this many acceptable points without progress; 0 turns this off");
    public static final Option<Optional<Integer>> MAX_ITER = automatic(
                    "max_iter",
                    Whole.from(0),
                    "3000; nested method 100000",
                    "Maximum number of iterations of a solve, over all its attempts")
            .alias("maxit", "iterlim", "iterlimit", "lim:iter");
    public static final Option<Double> MAX_WALL_TIME = declare(
                    "max_wall_time", SECONDS, Double.POSITIVE_INFINITY, "Time limit, in seconds on the clock")
            .alias("maxtime", "maxtime_real", "timelim", "timelimit", "time_limit", "lim:time");
    public static final Option<Double> MAX_CPU_TIME = declare(
                    "max_cpu_time",
                    SECONDS,
                    Double.POSITIVE_INFINITY,
                    "Limit on processor time, in seconds; it is not reached before that long has passed on the clock")
            .alias("maxtime_cpu");

    public static final Option<Optional<Integer>> ATTEMPTS = automatic(
            "attempts",
            Whole.from(1),
            "8; nested method 1",
            "Maximum number of starting points to try if the earlier ones fail; all but the first are random");
    public static final Option<Optional<Boolean>> SECOND_OPINION = automatic(
            "second_opinion",
            SWITCH,
            "yes for small models that show signs of other minima, except within a search",
            "Solve again with a small barrier parameter, perhaps from a random point, and keep the lower minimum");
    public static final Option<Optional<Double>> MU_INIT = automatic(
            "mu_init",
            Real.above(0),
            "0.1; adapted if the start is near a solution, or far from its linear constraints",
            "First barrier parameter; it grows beyond 100 times this only in the feasibility mode");
    public static final Option<Optional<Double>> BOUND_PUSH = automatic(
            "bound_push",
            Real.from(0),
            "0.01; 1e-10 for Newton's method, 1e-13 for a warm start",
            "Least distance of the start from a bound, relative to the bound or the variable's typical size");
    public static final Option<Optional<Double>> BOUND_FRAC = automatic(
            "bound_frac",
            Real.from(0),
            "as the default of bound_push",
            "As bound_push, but relative to the distance between two bounds; the smaller distance counts");
    public static final Option<Boolean> PRESOLVE = declare(
            "presolve",
            SWITCH,
            true,
            "Replace fixed variables by their values, and remove linear constraints in one or two variables");
    public static final Option<Boolean> WARM_START_INIT_POINT = declare(
            "warm_start_init_point",
            SWITCH,
            false,
            "Start from the given duals and the suffixes ipopt_zL_in and ipopt_zU_in");
    public static final Option<AttemptSettings.ScalingMethod> NLP_SCALING_METHOD = declare(
            "nlp_scaling_method",
            new Choice<>(AttemptSettings.ScalingMethod.values()),
            AttemptSettings.ScalingMethod.GRADIENT_BASED,
            "gradient-based scales by the start and the derivatives, with the suffix scaling_factor as a hint; user-scaling obeys it; none does not scale");
    public static final Option<HessianChoice> HESSIAN_APPROXIMATION = declare(
            "hessian_approximation",
            new Choice<>(HessianChoice.values()),
            HessianChoice.EXACT,
            "Exact second derivatives, or BFGS updates");
    public static final Option<Integer> LIMITED_MEMORY_MAX_HISTORY =
            declare("limited_memory_max_history", Whole.from(0), 6, "Pairs that the BFGS updates keep, up to 100");

    public static final Option<Method> METHOD = declare(
            "method",
            new Choice<>(Method.values()),
            Method.AUTO,
            "auto is primal-dual unless an option of the nested method is given");
    public static final Option<LagrangianType> LAGRANGIAN = declare(
            "lagrangian",
            new Choice<>(LagrangianType.values()),
            LagrangianType.PHR,
            "The Lagrangian, in either method");
    public static final Option<Optional<OwnPenalty>> PENALTY = declare(
            "penalty", new Domain.Formula(), Optional.empty(), "A Lagrangian of your own, such as \"mu*s + s^2/2\"");
    public static final Option<LagrangianSettings.Multipliers> MULTIPLIERS = declare(
            "multipliers",
            new Choice<>(LagrangianSettings.Multipliers.values()),
            LagrangianSettings.Multipliers.SAFEGUARDED,
            "How multipliers carry over; none is the external penalty method");
    public static final Option<Optional<Double>> RHO = automatic(
            "rho",
            new Real(0, false, 1e20),
            "from f and the violation at the start; sharp 10",
            "First penalty parameter");
    public static final Option<Double> RHO_GROWTH =
            declare("rho_growth", new Real(1, true, 1e6), 10.0, "Factor by which rho grows; 1 keeps it fixed");
    public static final Option<Optional<Double>> RHO_PROGRESS = automatic(
            "rho_progress",
            new Real(0, true, 1),
            "0.5; sharp 0.9",
            "rho stays if the violation, or the change of the multipliers, falls to this fraction of its last value");
    public static final Option<Optional<Double>> MULTIPLIER_INIT = automatic(
            "multiplier_init",
            new Real(0, true, 1e16),
            "0, or 1 where they must be positive",
            "First multipliers, or weights");
    public static final Option<Boolean> SPLIT_EQUALITIES =
            declare("split_equalities", SWITCH, false, "Treat an equality as two inequalities under every Lagrangian");
    public static final Option<Boolean> ACCELERATION =
            declare("acceleration", SWITCH, true, "Finish by Newton steps on the KKT system");
    public static final Option<Integer> MAX_OUTER_ITER =
            declare("max_outer_iter", Whole.from(1), 500, "Maximum number of subproblems");
    public static final Option<Double> SUBPROBLEM_TOL = declare(
            "subproblem_tol", Real.above(0), 1e-4, "Tolerance of the first subproblem; it falls tenfold with each");
    public static final Option<Integer> SUBPROBLEM_STARTS =
            declare("subproblem_starts", Whole.from(1), 1, "Minimise each subproblem from this many starts");
    public static final Option<LagrangianSettings.Smoothing> SHARP_SMOOTHING = declare(
            "sharp_smoothing",
            new Choice<>(LagrangianSettings.Smoothing.values()),
            LagrangianSettings.Smoothing.ALTERNATING,
            "Choose the sharp Lagrangian's t between subproblems, or together with x");
    public static final Option<Double> ROUNDED_L1_EXPONENT =
            declare("rounded_l1_exponent", new Real(0, false, 100), 6.0, "q in the width 1/k^q of subproblem k");

    public static final Option<Optional<Integer>> STARTS = automatic(
                    "starts", Whole.from(1), "1, unless ms_enable=yes", "Local solves of a multistart search")
            .alias("ms_maxsolves");
    public static final Option<Optional<Boolean>> MS_ENABLE = automatic(
            "ms_enable",
            SWITCH,
            "yes if starts > 1",
            "Knitro's switch: yes searches from min(200, 10 n) starts unless starts is given; no from one");
    public static final Option<Integer> FIRST_START =
            declare("first_start", Whole.from(0), 0, "Number of the first start; start 0 is the model's own");
    public static final Option<Integer> SEED =
            declare("seed", Whole.from(0), 0, "Seed of the random starts").alias("ms_seed", "tech:seed");
    public static final Option<Boolean> GLOBAL =
            declare("global", SWITCH, false, "Prove the global optimum, or infeasibility, by branch and bound");
    public static final Option<Double> GLOBAL_GAP =
            declare("global_gap", Real.above(0), 1e-4, "Gap to certify, relative to max(1, |objective|)");
    public static final Option<Boolean> IISFIND = declare(
                    "iisfind",
                    SWITCH,
                    false,
                    "If the model is infeasible, find the constraints and bounds that conflict")
            .alias("alg:iisfind");

    public static final Option<Integer> FEASRELAX = declare(
                    "feasrelax",
                    new Domain.Listed(List.of(0, 1, 2, 4, 5), "3 and 6, which count the violations, are not supported"),
                    0,
                    "Find the least change that makes the model feasible: 1 the weighted sum of violations, 2 of their"
                            + " squares; 4 and 5 then optimise the objective too")
            .alias("alg:feasrelax");
    public static final Option<Double> LBPEN = weight("lbpen", "a lower bound");
    public static final Option<Double> UBPEN = weight("ubpen", "an upper bound");
    public static final Option<Double> RHSPEN = weight("rhspen", "a constraint");

    public static final Option<Double> MIP_GAP = declare(
                    "mip_gap", Real.from(0), 1e-4, "The gap at which the search ends, relative to the best objective")
            .alias("mip_opt_gap_rel", "mip_integral_gap_rel", "mipgap", "mip:gap");
    public static final Option<Double> MIP_ABS_GAP = declare(
                    "mip_abs_gap", Real.from(0), 0.0, "An absolute gap that ends the search too")
            .alias("mip_opt_gap_abs", "mip_integral_gap_abs", "mipgapabs", "mip:gapabs");
    public static final Option<Integer> MAX_NODES = declare(
                    "max_nodes",
                    Whole.from(0),
                    0,
                    "Maximum number of nodes of the integer and global searches together; 0 sets no limit")
            .alias("mip_maxnodes", "nodelim", "nodelimit", "lim:nodes");
    public static final Option<Double> MIP_MAXTIME_REAL = declare(
            "mip_maxtime_real",
            SECONDS,
            Double.POSITIVE_INFINITY,
            "Knitro's max_wall_time for models with integers; the lower of the two counts");
    public static final Option<Double> MIP_MAXTIME_CPU = declare(
            "mip_maxtime_cpu",
            SECONDS,
            Double.POSITIVE_INFINITY,
            "Knitro's max_cpu_time for models with integers; the lower of the two counts");
    public static final Option<Boolean> BESTBOUND = declare(
                    "bestbound", SWITCH, false, "Return the proved bound on the objective in the suffix bestbound")
            .alias("return_bound", "mip:bestbound");
    public static final Option<Integer> RETURN_MIPGAP = declare(
                    "return_mipgap",
                    new Whole(0, 7),
                    0,
                    "A sum of: 1 return the suffix relmipgap, 2 return absmipgap, 4 no effect (the message keeps its gap)")
            .alias("mip:return_gap");

    public static final Option<Boolean> RUN_SENS = declare(
            "run_sens",
            SWITCH,
            false,
            "Estimate the solution for the parameter values in the suffixes sens_state_value_1, ...");
    public static final Option<Integer> N_SENS_STEPS =
            declare("n_sens_steps", new Whole(0, 1000), 1, "How many sets of parameter values there are");
    public static final Option<Boolean> SENS_BOUNDCHECK = declare(
            "sens_boundcheck", SWITCH, true, "Let an estimate follow a change of the active set; no keeps it linear");
    public static final Option<Boolean> COMPUTE_RED_HESSIAN = declare(
            "compute_red_hessian",
            SWITCH,
            false,
            "Give the reduced Hessian in the variables with the suffix red_hessian");

    public static final Option<EvaluatorChoice> EVALUATOR = declare(
            "evaluator",
            new Choice<>(EvaluatorChoice.values()),
            EvaluatorChoice.AUTO,
            "Evaluate through the AMPL Solver Library or in Java");
    public static final Option<Integer> THREADS = declare(
                    "threads",
                    new Whole(1, 1024),
                    Runtime.getRuntime().availableProcessors(),
                    "Maximum number of threads; no result depends on it")
            .defaultInWords("all cores")
            .alias("numthreads", "tech:threads");
    public static final Option<Boolean> NATIVE_LIBRARIES =
            declare("native_libraries", SWITCH, true, "Use OpenBLAS and METIS for large matrices, if they are found");

    public static final Option<Integer> OBJNO = declare(
                    "objno", Whole.from(0), 1, "Which objective to use; 0 looks for a feasible point")
            .alias("obj:no");
    public static final Option<Boolean> RELAX_INTEGRALITY = declare(
                    "relax_integrality",
                    SWITCH,
                    false,
                    "Treat integer variables as continuous and drop SOS constraints")
            .alias("relax", "alg:relax");
    public static final Option<Integer> PRINT_LEVEL = declare(
                    "print_level",
                    new Whole(0, 12),
                    5,
                    "0 silent, 1 summary, 3 notes too, 5 iterations too, 6 inner steps too")
            .alias("outlev", "tech:outlev");
    public static final Option<Boolean> SB = declare("sb", SWITCH, false, "Leave out the version line");
    public static final Option<String> OUTPUT_FILE = declare(
                    "output_file", new Domain.File(List.of()), "", "Write a log in Ipopt's layout to this file")
            .defaultInWords("none");
    public static final Option<Integer> FILE_PRINT_LEVEL =
            declare("file_print_level", new Whole(0, 12), 5, "The print_level of the output file");
    public static final Option<Boolean> FILE_APPEND =
            declare("file_append", SWITCH, false, "Add to the output file instead of replacing it");
    public static final Option<Integer> WANTSOL = declare(
                    "wantsol",
                    new Whole(0, 15),
                    0,
                    "Without -AMPL, a sum of: 1 write the .sol file, 2 print all variables, 4 print the duals, 8 no message")
            .alias("tech:wantsol");
    public static final Option<String> REPORT = declare(
                    "report",
                    new Domain.File(List.of(".json", ".html")),
                    "",
                    "Write a report of the solve to this file")
            .defaultInWords("none");
    public static final Option<String> OPTION_FILE_NAME = declare(
                    "option_file_name", new Domain.File(List.of()), "", "A file with one \"name value\" a line")
            .defaultInWords("none");

    /** Every option. {@link OptionGroup} has the manual's order. */
    public static final List<Option<?>> ALL = Collections.unmodifiableList(DECLARED);

    private final String name;
    private final Domain<T> domain;
    private final T byDefault;
    private final String help;
    private List<String> aliases = List.of();
    private String defaultInWords = "";

    private Option(String name, Domain<T> domain, T byDefault, String help) {
        this.name = name;
        this.domain = domain;
        this.byDefault = byDefault;
        this.help = help;
    }

    private static Option<Double> weight(String name, String what) {
        return declare(
                        name,
                        Real.from(-Double.MAX_VALUE),
                        1.0,
                        "Weight in feasrelax of " + what + " without the suffix " + name
                                + "; negative forbids a change")
                .alias("alg:" + name);
    }

    private static <T> Option<T> declare(String name, Domain<T> domain, T byDefault, String help) {
        Option<T> option = new Option<>(name, domain, byDefault, help);
        DECLARED.add(option);
        return option;
    }

    /** An option without a fixed default. {@link Resolver} or the method works one out, as the words say. */
    private static <T> Option<Optional<T>> automatic(String name, Domain<T> domain, String words, String help) {
        return declare(name, new Domain.Automatic<>(domain), Optional.<T>empty(), help)
                .defaultInWords(words);
    }

    private Option<T> alias(String... otherNames) {
        aliases = List.of(otherNames);
        return this;
    }

    /** For a default whose value would say little. */
    private Option<T> defaultInWords(String words) {
        defaultInWords = words;
        return this;
    }

    public String name() {
        return name;
    }

    /** The names that Knitro and AMPL's drivers have for the same option. */
    public List<String> aliases() {
        return aliases;
    }

    public Domain<T> domain() {
        return domain;
    }

    public String help() {
        return help;
    }

    T byDefault() {
        return byDefault;
    }

    public String describeDefault() {
        return defaultInWords.isEmpty() ? domain.write(byDefault) : defaultInWords;
    }

    T parse(String text) {
        T value;
        try {
            value = domain.read(text).orElse(null);
        } catch (InputException fault) {
            String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
            throw new InputException("option " + name + "=\"" + shown + "\", " + fault.getMessage());
        }
        if (value == null) {
            throw new InputException("option " + name + "=" + text + ": expected " + domain.describe());
        }
        return value;
    }
}
