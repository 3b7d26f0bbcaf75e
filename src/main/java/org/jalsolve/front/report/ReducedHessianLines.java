package org.jalsolve.front.report;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jalsolve.model.problem.Names;
import org.jalsolve.solve.result.Sensitivities;

/** The inverse of the reduced Hessian, and its eigenvalues, as sIPOPT prints them. */
public final class ReducedHessianLines {
    private ReducedHessianLines() {}

    public static void print(Sensitivities.ReducedHessian hessian, Names all, PrintWriter out) {
        int size = hessian.variables().length;
        List<String> names =
                Arrays.stream(hessian.variables()).mapToObj(all::variable).toList();
        out.println("The inverse of the reduced Hessian in " + String.join(", ", names) + ":");
        out.println("DenseSymMatrix \"RedHessian unscaled\" of dimension " + size
                + " (only lower triangular part printed):");
        for (int column = 0; column < size; column++) {
            for (int row = column; row < size; row++) {
                out.printf(
                        Locale.ROOT,
                        "RedHessian unscaled[%5d,%5d]=%23.16e%n",
                        row,
                        column,
                        hessian.inverse()[row][column]);
            }
        }
        out.println("DenseVector \"Eigenvalues of reduced hessian matrix\" with " + size + " elements:");
        for (int k = 0; k < size; k++) {
            out.printf(
                    Locale.ROOT,
                    "Eigenvalues of reduced hessian matrix[%5d]=%23.16e%n",
                    k + 1,
                    hessian.eigenvalues()[k]);
        }
        out.println();
    }
}
