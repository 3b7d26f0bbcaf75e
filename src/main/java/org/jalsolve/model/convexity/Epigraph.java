package org.jalsolve.model.convexity;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;

/**
 * A model as a linear one in more columns, and conditions t ≥ g(x) with convex g. Each term of a sum has its own t, since
 * tangents to the terms say far more than one to the sum (Tawarmalani and Sahinidis, Mathematical Programming 103, 2005).
 * For a convex model that loses nothing. Any other operation is only held between its envelopes over the box.
 *
 * @param linear the model's rows, then those of the forms and envelopes, and the cost
 * @param terms each g as a row, in the same columns
 * @param termColumns the t of each
 * @param definitions for each column, the row that makes it a linear form of the variables, or -1
 */
public record Epigraph(
        Functions linear, Bounds columns, Bounds rows, Functions terms, int[] termColumns, int[] definitions) {
    /** Empty if the model is undefined in the box, or a quadratic form is too large to take apart. */
    public static Optional<Epigraph> of(Functions functions, Problem problem, Bounds box) {
        return new EpigraphBuilder(functions, problem, box).epigraph();
    }

    /** A point of the variables with the values of the forms, and with 0 in the other columns. */
    public double[] extended(double[] x) {
        double[] point = Arrays.copyOf(x, columns.size());
        for (int j = x.length; j < point.length; j++) {
            point[j] = definitions[j] < 0 ? 0 : linear.linear().rowTimes(definitions[j], linear.coefficients(), point);
        }
        return point;
    }

    /** The largest term of a form's column, where the variables have these sizes. */
    public double largestTerm(int column, double[] sizes) {
        Pattern pattern = linear.linear();
        double largest = 0;
        for (int p = pattern.start()[definitions[column]]; p < pattern.start()[definitions[column] + 1]; p++) {
            largest = max(largest, abs(linear.coefficients()[p]) * sizes[pattern.index()[p]]);
        }
        return largest;
    }
}
