package org.jalsolve.front.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.analysis.sensitivity.Perturbation;
import org.jalsolve.analysis.sensitivity.Questions;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;

/** Reads the questions that sIPOPT's suffixes ask, as far as the options turn them on. */
final class SensitivitySuffixes {
    private SensitivitySuffixes() {}

    /** An option that finds no suffix is worth a remark, and no more: a script may set it before its first solve. */
    static Optional<Questions> read(NlModel model, Problem problem, Options options, List<String> remarks) {
        List<Perturbation> perturbations = new ArrayList<>();
        int steps = options.get(Option.RUN_SENS) ? options.get(Option.N_SENS_STEPS) : 0;
        double[] holds = model.suffix(Target.ROWS, "sens_init_constr", problem.m());
        boolean[] marked = new boolean[holds.length];
        for (int i = 0; i < holds.length; i++) {
            marked[i] = holds[i] != 0;
        }
        for (int step = 1; step <= steps; step++) {
            int[] parameters = numbered(model, "sens_state_" + step);
            if (parameters.length == 0) {
                remarks.add("Sensitivity step " + step + " is left out: no variable has the suffix sens_state_" + step
                        + ".");
                continue;
            }
            double[] values = model.suffix(Target.VARIABLES, "sens_state_value_" + step, problem.n());
            perturbations.add(Perturbation.of(problem, step, parameters, Vectors.picked(values, parameters), marked));
        }
        int[] independent = options.get(Option.COMPUTE_RED_HESSIAN) ? numbered(model, "red_hessian") : new int[0];
        if (options.get(Option.COMPUTE_RED_HESSIAN) && independent.length == 0) {
            remarks.add("There is no reduced Hessian: no variable has the suffix red_hessian.");
        }
        return Questions.of(perturbations, independent);
    }

    /** The variables that have the suffix, in the order of its values. */
    private static int[] numbered(NlModel model, String suffix) {
        double[] numbers = model.suffix(Target.VARIABLES, suffix, model.start().length);
        return IntStream.range(0, numbers.length)
                .filter(j -> numbers[j] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> numbers[j]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
