package org.jalsolve.solve.result;

import java.util.List;
import java.util.Optional;

/**
 * What the derivatives at a solution tell about it.
 *
 * @param isDegenerate whether the solution or its multipliers may not be unique, or its active set is in doubt
 */
public record Sensitivities(List<Estimate> estimates, Optional<ReducedHessian> reducedHessian, boolean isDegenerate) {
    /**
     * The solution for other values of the parameters, to first order. Signs are those of a {@link Solution}.
     *
     * @param step the number of this set of values, from 1
     */
    public record Estimate(int step, double[] x, double[] y, double[] z, boolean changesActiveSet) {}

    /**
     * The second derivatives of the least cost in some variables, while the others follow along the active constraints.
     *
     * @param matrix absent if the active constraints tie these variables, so that the inverse is singular
     * @param eigenvalues those of the inverse, in rising order
     */
    public record ReducedHessian(
            int[] variables, double[][] inverse, double[] eigenvalues, Optional<double[][]> matrix) {}
}
