package org.jalsolve.model.propagation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Affine;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * The linear terms of a model's rows and then of its cost, by rows and by columns.
 *
 * @param sides the bounds of each row, less its constant; the cost has none
 * @param isLinear for each row and the cost, whether it has no other terms
 * @param inNonlinear marks the variables that occur in other terms
 * @param columns for each variable, the rows that have it
 * @param places for each entry of the columns, its place in the rows
 */
public record LinearPart(
        Pattern rows,
        double[] coefficients,
        Bounds sides,
        double costConstant,
        boolean[] isLinear,
        boolean[] inNonlinear,
        Pattern columns,
        int[] places) {

    public static LinearPart of(Formulation model) {
        Problem problem = model.problem();
        int m = problem.m();
        LinearRows terms = new LinearRows(problem.n());
        Bounds sides = Bounds.none(m + 1);
        boolean[] isLinear = new boolean[m + 1];
        boolean[] inNonlinear = new boolean[problem.n()];
        double[] constants = new double[m + 1];
        if (model.functions().isPresent()) {
            inNonlinear = expand(model.functions().get(), terms, isLinear, constants);
        } else {
            Arrays.fill(inNonlinear, true);
            IntStream.rangeClosed(0, m).forEach(i -> terms.endRow());
        }
        for (int i = 0; i < m; i++) {
            sides.narrow(
                    i, problem.rows().lower()[i] - constants[i], problem.rows().upper()[i] - constants[i]);
        }
        Pattern rows = terms.pattern();
        double[] coefficients = terms.coefficients();

        for (int p = rows.start()[m]; p < rows.size(); p++) {
            coefficients[p] *= problem.goal().sign();
        }
        int[] places = new int[rows.size()];
        Pattern columns = rows.transposed(places);
        return new LinearPart(
                rows,
                coefficients,
                sides,
                problem.goal().sign() * constants[m],
                isLinear,
                inNonlinear,
                columns,
                places);
    }

    /** Lists the terms of each function, and marks the variables of the expressions that are not affine. */
    private static boolean[] expand(Functions functions, LinearRows terms, boolean[] isLinear, double[] constants) {
        boolean[] affine = Affine.nodes(functions.graph());
        IntList others = new IntList();
        for (int i = 0; i < isLinear.length; i++) {
            terms.addRow(functions, i);
            int root = functions.roots()[i];
            isLinear[i] = affine[root];
            if (isLinear[i]) {
                constants[i] = Affine.expand(functions.graph(), root, terms);
            } else {
                others.add(root);
            }
            terms.endRow();
        }
        return Arrays.copyOf(functions.graph().neededFor(others.toArray()), functions.n());
    }

    /** The greatest value of row i's linear terms within the bounds, or with a negative direction the least. */
    public double extreme(int i, double direction, Bounds bounds) {
        double sum = 0;
        for (int p = rows.start()[i]; p < rows.start()[i + 1]; p++) {
            sum += coefficients[p] == 0
                    ? 0
                    : coefficients[p] * bounds.against(rows.index()[p], -direction * coefficients[p]);
        }
        return sum;
    }

    /** The number of the cost among the rows. */
    public int cost() {
        return rows.rows() - 1;
    }
}
