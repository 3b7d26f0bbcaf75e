package org.jalsolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jalsolve.analysis.sensitivity.Perturbation;
import org.jalsolve.analysis.sensitivity.Questions;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Problem.Goal;

/**
 * A nonlinear program made of the caller's own functions: optimise f(x) subject to bounds on x and on the rows
 * c(x). A model is immutable; each {@code with} method returns a changed copy, and copies the arrays it is given.
 *
 * <p>The functions must be smooth, and give NaN or an infinity where they are undefined. They get arrays of exactly
 * the right length, with the outputs set to 0, and must not keep them. They may be called in any order and at any
 * x. One solve calls them from one thread at a time. Indices count from 0, and a missing bound is infinite.
 */
public final class Model {
    /** Computes f and c. */
    @FunctionalInterface
    public interface Values {
        /** Writes the rows into c and returns the objective. */
        double at(double[] x, double[] c);
    }

    /** Computes the first derivatives. */
    @FunctionalInterface
    public interface Derivatives {
        /** Writes the gradient of f, and dc_i/dx_j at {@code i * n + j} unless the Jacobian is sparse. */
        void at(double[] x, double[] gradient, double[] jacobian);
    }

    /** Computes the second derivatives. */
    @FunctionalInterface
    public interface Hessian {
        /**
         * Writes the lower triangle of the Hessian of {@code weight * f + y'c}: entry (i, j), for j ≤ i, at {@code
         * i * (i + 1) / 2 + j} unless the Hessian is sparse.
         */
        void at(double[] x, double weight, double[] y, double[] hessian);
    }

    /** Never changed once it is here, so the final field publishes it safely. */
    final ModelParts parts;

    private Model(ModelParts parts) {
        this.parts = parts;
    }

    /** The model that minimises f over as many free variables as the start has, with no rows and no Hessian. */
    public static Model minimise(double[] start, Values values, Derivatives derivatives) {
        return new Model(new ModelParts(Goal.MINIMISE, start.clone(), values, derivatives));
    }

    /** As {@link #minimise}, for the largest f. */
    public static Model maximise(double[] start, Values values, Derivatives derivatives) {
        return new Model(new ModelParts(Goal.MAXIMISE, start.clone(), values, derivatives));
    }

    /**
     * This model with bounds on its variables.
     *
     * @throws JalsolveException if a bound is NaN, or an array has not one entry for each variable
     */
    public Model withBounds(double[] lower, double[] upper) {
        return changed(copy -> copy.variables = ModelParts.bounds("variable", parts.start.length, lower, upper));
    }

    /**
     * This model with one row for each pair of bounds. Equal bounds make an equality.
     *
     * @throws JalsolveException if a bound is NaN, or the arrays differ in length
     */
    public Model withRows(double[] lower, double[] upper) {
        return changed(copy -> copy.rows = ModelParts.bounds("constraint", lower.length, lower, upper));
    }

    /**
     * This model with the listed variables, and no others, restricted to whole numbers. The functions must be defined
     * between those too.
     *
     * @throws JalsolveException if there is no such variable
     */
    public Model withIntegers(int... variables) {
        return changed(copy -> copy.discrete = Discrete.ofIntegers(Arrays.stream(parts.checked(variables, "an integer"))
                .distinct()
                .sorted()
                .toArray()));
    }

    /** This model with a sparse Jacobian, whose entry k is at (rows[k], columns[k]). Repeated entries add up. */
    public Model withSparseJacobian(int[] rows, int[] columns) {
        return changed(copy -> copy.jacobianEntries = new Triplets(rows.clone(), columns.clone()));
    }

    /** This model with a dense Hessian. Without any, the solver approximates it by limited-memory BFGS. */
    public Model withHessian(Hessian hessian) {
        return changed(copy -> {
            copy.hessian = Objects.requireNonNull(hessian);
            copy.hessianEntries = null;
        });
    }

    /** This model with a sparse Hessian, laid out as a sparse Jacobian is, and with columns[k] ≤ rows[k]. */
    public Model withSparseHessian(int[] rows, int[] columns, Hessian hessian) {
        return withHessian(hessian).changed(copy -> copy.hessianEntries = new Triplets(rows.clone(), columns.clone()));
    }

    /** This model with names for its first variables and rows, which messages, reports and the result use. */
    public Model withNames(List<String> variables, List<String> rows) {
        return changed(copy -> {
            copy.variableNames = List.copyOf(variables);
            copy.rowNames = List.copyOf(rows);
        });
    }

    /**
     * This model with one more set of new values for some parameters, for which {@link Result#estimates} then has the
     * solution to first order. A parameter is a variable with equal bounds, or the only free one in an equality. The
     * model needs a Hessian, and its derivatives must cover the parameters.
     *
     * @throws JalsolveException if there is no such variable, or the arrays differ in length
     */
    public Model withPerturbation(int[] parameters, double[] newValues) {
        if (parameters.length != newValues.length) {
            throw new JalsolveException(
                    "there are " + parameters.length + " parameters and " + newValues.length + " new values");
        }
        ModelParts.NewValues added =
                new ModelParts.NewValues(parts.checked(parameters, "a parameter"), newValues.clone());
        return changed(copy -> copy.newValues =
                Stream.concat(parts.newValues.stream(), Stream.of(added)).toList());
    }

    /**
     * This model with the independent variables of {@link Result#reducedHessian}. The model needs a Hessian.
     *
     * @throws JalsolveException if there is no such variable
     */
    public Model withReducedHessian(int... variables) {
        return changed(copy -> copy.independent = parts.checked(variables, "in the reduced Hessian"));
    }

    private Model changed(Consumer<ModelParts> change) {
        ModelParts copy = parts.copy();
        change.accept(copy);
        return new Model(copy);
    }

    Optional<Questions> questions(Problem problem) {
        List<Perturbation> perturbations = new ArrayList<>();
        for (ModelParts.NewValues given : parts.newValues) {
            perturbations.add(Perturbation.of(
                    problem, perturbations.size() + 1, given.parameters(), given.values(), new boolean[problem.m()]));
        }
        return Questions.of(perturbations, parts.independent);
    }
}
