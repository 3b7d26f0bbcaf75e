package org.jalsolve.front.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.front.ampl.Message;
import org.jalsolve.front.ampl.Signs;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.settings.AttemptSettings;
import org.jspecify.annotations.Nullable;

/** Makes a model of what an .nl file says. */
public final class Loader {

    private Loader() {}

    /**
     * Checks the model and opens its evaluator.
     *
     * @param functionLibraries where imported functions are, in place of the environment's AMPLFUNC
     * @throws InputException if the model cannot be solved with these options
     */
    public static LoadedModel load(
            Path file, NlModel model, Options options, @Nullable String functionLibraries, Observer observer) {
        List<String> remarks = new ArrayList<>();
        boolean relaxes = options.get(Option.RELAX_INTEGRALITY);
        for (String part : relaxes ? DiscreteParts.describe(model) : List.<String>of()) {
            remarks.add("This is the continuous relaxation: it ignores " + part + ".");
        }
        Discrete discrete = relaxes ? Discrete.NONE : DiscreteParts.of(file, model);
        Scaling scaling = scaling(file, model, options);
        observer.onNote(describe(model));
        Evaluators.Opened opened = Evaluators.open(file, model, options, functionLibraries, observer);
        Evaluator evaluator = opened.evaluator();
        if (evaluator instanceof AslEvaluator asl && asl.hasDefinedVariables()) {
            remarks.add("The ASL can compute wrong derivatives of defined variables, which this model has;"
                    + " evaluator=java does not.");
        }
        Problem problem = new Problem(
                evaluator, model.goal(), model.variables(), model.rows(), start(model), scaling, model.names());
        Formulation formulation =
                new Formulation(problem, Optional.of(opened.functions()), model.complements(), discrete);
        if (model.objective() < 0 && model.header().objectives() > 0) {
            remarks.add(Message.WITHOUT_OBJECTIVE);
        }
        try {
            return new LoadedModel(
                    formulation,
                    remarks,
                    options.get(Option.RUN_SENS) || options.get(Option.COMPUTE_RED_HESSIAN)
                            ? SensitivitySuffixes.read(model, problem, options, remarks)
                            : Optional.empty(),
                    options.get(Option.FEASRELAX) > 0
                            ? Optional.of(Penalties.of(formulation, options, model.suffixes()))
                            : Optional.empty());
        } catch (InputException refusal) {
            new LoadedModel(formulation, remarks).close();
            throw new InputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    private static String describe(NlModel model) {

        String goal =
                switch (model.goal()) {
                    case MINIMISE -> "minimise " + model.names().objective();
                    case MAXIMISE -> "maximise " + model.names().objective();
                    case SATISFY -> "find a feasible point";
                };
        return "Model: " + goal + "; " + Numbers.count(model.start().length, "variable") + ", "
                + Numbers.count(model.rows().size(), "constraint") + " ("
                + model.rows().equalities() + (model.rows().equalities() == 1 ? " equality)" : " equalities)");
    }

    private static Start start(NlModel model) {
        int n = model.start().length;
        double[] lower = model.suffix(Target.VARIABLES, "ipopt_zL_in", n);
        double[] upper = model.suffix(Target.VARIABLES, "ipopt_zU_in", n);
        return new Start(
                model.start(),
                Signs.duals(model.goal(), model.duals()),
                Signs.boundMultipliers(model.goal(), lower, upper));
    }

    private static Scaling scaling(Path file, NlModel model, Options options) {
        int n = model.start().length;
        int m = model.rows().size();
        if (options.get(Option.NLP_SCALING_METHOD) == AttemptSettings.ScalingMethod.NONE) {
            return Scaling.none(n, m);
        }
        double[] objectives = factors(file, model, Target.OBJECTIVES, model.objective() + 1);
        return new Scaling(
                model.objective() < 0 ? 1 : objectives[model.objective()],
                factors(file, model, Target.VARIABLES, n),
                factors(file, model, Target.ROWS, m));
    }

    /** A factor that is left out is 1, and its sign does not matter. */
    private static double[] factors(Path file, NlModel model, Target target, int size) {
        double[] factors = model.suffix(target, "scaling_factor", size);
        for (int k = 0; k < size; k++) {
            factors[k] = factors[k] == 0 ? 1 : Math.abs(factors[k]);
            if (!(factors[k] >= 1e-100 && factors[k] <= 1e100)) {
                String part = target == Target.VARIABLES
                        ? model.names().variable(k)
                        : target == Target.ROWS
                                ? model.names().row(k)
                                : model.names().objective();
                throw new InputException(file + ": the scaling_factor of " + part + " is not between 1e-100 and 1e100");
            }
        }
        return factors;
    }
}
