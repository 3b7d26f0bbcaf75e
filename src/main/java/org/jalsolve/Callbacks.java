package org.jalsolve;

import java.util.Arrays;
import java.util.Objects;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;

/** Evaluates a {@link Model}. Its functions see only copies, so that they cannot damage the solver's state. */
final class Callbacks implements Evaluator {
    /** A matrix in the caller's layout, with the place of each of its entries in the solver's. */
    private record Matrix(Pattern pattern, int[] position, double[] listed) {
        static Matrix of(int height, int width, Triplets entries) {
            int count = entries.rows().length;
            int[] position = new int[count];
            Pattern pattern = Pattern.of(height, width, count, entries.rows(), entries.columns(), position);
            return new Matrix(pattern, position, new double[count]);
        }

        void copyTo(double[] entries) {
            Arrays.fill(entries, 0, pattern.size(), 0);
            for (int k = 0; k < listed.length; k++) {
                entries[position[k]] += listed[k];
            }
        }
    }

    private final ModelParts model;
    private final Matrix jacobian;
    private final Matrix hessian;
    private final double[] point;
    private final double[] byVariable;
    private final double[] byRow;
    private double objective;

    Callbacks(ModelParts model) {
        this.model = model;
        int n = model.start.length;
        int m = model.rows.size();
        Triplets first = model.jacobianEntries == null
                ? Triplets.dense("Jacobian", m, i -> n)
                : model.jacobianEntries.within("the " + m + " by " + n + " Jacobian", m, i -> n);
        Triplets second = model.hessianEntries == null
                ? Triplets.dense("Hessian", model.hessian == null ? 0 : n, i -> i + 1)
                : model.hessianEntries.within("the lower triangle of the Hessian of order " + n, n, i -> i + 1);
        jacobian = Matrix.of(m, n, first);
        hessian = Matrix.of(n, n, second);
        point = new double[n];
        byVariable = new double[n];
        byRow = new double[m];
    }

    @Override
    public Pattern jacobianPattern() {
        return jacobian.pattern();
    }

    @Override
    public boolean hasHessian() {
        return model.hessian != null;
    }

    @Override
    public HessianPattern hessianPattern() {
        return new HessianPattern(hessian.pattern(), 0);
    }

    @Override
    public double values(double[] x, double[] c) {
        CallerFailure.guard(() -> objective = model.values.at(copied(x, point), cleared(byRow)));
        System.arraycopy(byRow, 0, c, 0, byRow.length);
        return objective;
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] entries) {
        CallerFailure.guard(
                () -> model.derivatives.at(copied(x, point), cleared(byVariable), cleared(jacobian.listed())));
        System.arraycopy(byVariable, 0, gradient, 0, byVariable.length);
        jacobian.copyTo(entries);
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        Model.Hessian function = Objects.requireNonNull(model.hessian);
        CallerFailure.guard(
                () -> function.at(copied(x, point), objectiveWeight, copied(y, byRow), cleared(hessian.listed())));
        hessian.copyTo(entries);
    }

    private static double[] copied(double[] from, double[] buffer) {
        System.arraycopy(from, 0, buffer, 0, buffer.length);
        return buffer;
    }

    private static double[] cleared(double[] buffer) {
        Arrays.fill(buffer, 0);
        return buffer;
    }
}
