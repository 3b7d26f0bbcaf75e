package org.jalsolve.front.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.nl.Suffix;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.elastic.Weights;

/** The weights of {@code feasrelax}: those of the suffixes, or else those of the options. */
final class Penalties {
    /** A weight from here on forbids the relaxation, as a negative one does. */
    private static final double INFINITE = 1e19;

    private Penalties() {}

    /** The weights for a model without suffixes. */
    static Weights of(Formulation model, Options options) {
        return of(model, options, List.of());
    }

    /**
     * The bounds of a binary variable are its type, and those in a complementarity condition are a part of that.
     *
     * @throws InputException if a suffix is no weight
     */
    static Weights of(Formulation model, Options options, List<Suffix> suffixes) {
        Problem problem = model.problem();
        Weights weights = new Weights(
                Vectors.filled(problem.n(), options.get(Option.LBPEN)),
                Vectors.filled(problem.n(), options.get(Option.UBPEN)),
                Vectors.filled(problem.m(), options.get(Option.RHSPEN)));
        definitionsOfConditions(model).forEach(i -> weights.rows()[i] = -1);
        read(suffixes, Target.VARIABLES, Option.LBPEN, problem, weights.lower());
        read(suffixes, Target.VARIABLES, Option.UBPEN, problem, weights.upper());
        read(suffixes, Target.ROWS, Option.RHSPEN, problem, weights.rows());

        boolean[] isKept = model.protectedVariables();
        for (int j : model.discrete().integers()) {
            isKept[j] |=
                    problem.variables().lower()[j] == 0 && problem.variables().upper()[j] == 1;
        }
        for (int j = 0; j < isKept.length; j++) {
            if (isKept[j]) {
                weights.lower()[j] = -1;
                weights.upper()[j] = -1;
            }
        }
        return weights;
    }

    /** Clients write one side of a complementarity condition as a new variable, which a single equality defines. */
    private static IntStream definitionsOfConditions(Formulation model) {
        Pattern byRow = model.problem().evaluator().jacobianPattern();
        Pattern byVariable = byRow.transposed(new int[byRow.size()]);
        return IntStream.range(0, byRow.rows())
                .filter(i -> model.complements()[i] >= 0 && byRow.length(i) == 1)
                .flatMap(byRow::columnsOf)
                .filter(j -> byVariable.length(j) == 2)
                .flatMap(byVariable::columnsOf)
                .filter(model.problem().rows()::isEquality);
    }

    private static void read(
            List<Suffix> suffixes, Target target, Option<Double> option, Problem problem, double[] weights) {
        for (Suffix suffix : suffixes) {
            if (suffix.target() != target || !suffix.name().equals(option.name())) {
                continue;
            }
            for (int k = 0; k < suffix.indices().length; k++) {
                int index = suffix.indices()[k];
                if (Double.isNaN(suffix.values()[k])) {
                    throw new InputException("the " + option.name() + " of "
                            + (target == Target.ROWS
                                    ? problem.names().row(index)
                                    : problem.names().variable(index))
                            + " is not a number");
                }
                if (index < weights.length) {
                    weights[index] = suffix.values()[k];
                }
            }
        }
        Arrays.setAll(weights, k -> weights[k] >= INFINITE ? -1 : weights[k]);
    }
}
