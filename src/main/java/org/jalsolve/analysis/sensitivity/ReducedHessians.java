package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.sqrt;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Sensitivities;

/** The inverse of a reduced Hessian is a block of the inverse KKT matrix: how its variables give way to a force on each. */
final class ReducedHessians {
    /** A variance, in the variables' units, or an eigenvalue of the correlations, that counts as 0. */
    private static final double SINGULAR = 1e-13;

    private ReducedHessians() {}

    /** Nothing, if one of the variables can move at no cost. */
    static Optional<Sensitivities.ReducedHessian> of(KktSystem system, int[] variables) {
        DMatrixRMaj inverse = new DMatrixRMaj(variables.length, variables.length);
        for (int column = 0; column < variables.length; column++) {
            double[] force = new double[system.model.n];
            force[variables[column]] = 1;
            KktSystem.Response response = system.respond(force, new double[system.model.size]);
            if (!response.isSolved()) {
                return Optional.empty();
            }
            for (int row = column; row < variables.length; row++) {
                inverse.set(row, column, response.changes()[variables[row]]);
                inverse.set(column, row, response.changes()[variables[row]]);
            }
        }
        Optional<DMatrixRMaj> matrix = inverted(inverse, Vectors.picked(system.units, variables));
        return Optional.of(new Sensitivities.ReducedHessian(
                variables, inverse.get2DData(), eigenvalues(inverse), matrix.map(DMatrixRMaj::get2DData)));
    }

    /** Singularity is judged on the matrix with a unit diagonal, where the variables' sizes play no part. */
    private static Optional<DMatrixRMaj> inverted(DMatrixRMaj matrix, double[] units) {
        double[] roots = new double[units.length];
        for (int k = 0; k < roots.length; k++) {
            if (matrix.get(k, k) <= SINGULAR * units[k] * units[k]) {
                return Optional.empty();
            }
            roots[k] = sqrt(matrix.get(k, k));
        }
        DMatrixRMaj scaled = dividedOnBothSides(matrix, roots);
        return eigenvalues(scaled)[0] > SINGULAR && CommonOps_DDRM.invertSPD(scaled, scaled)
                ? Optional.of(dividedOnBothSides(scaled, roots))
                : Optional.empty();
    }

    private static DMatrixRMaj dividedOnBothSides(DMatrixRMaj matrix, double[] divisors) {
        DMatrixRMaj result = matrix.copy();
        CommonOps_DDRM.divideRows(divisors, result);
        CommonOps_DDRM.divideCols(result, divisors);
        return result;
    }

    private static double[] eigenvalues(DMatrixRMaj symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, false, true);
        boolean found = eigen.decompose(symmetric.copy());
        return IntStream.range(0, symmetric.numRows)
                .mapToDouble(k -> found ? eigen.getEigenvalue(k).real : Double.NaN)
                .sorted()
                .toArray();
    }
}
