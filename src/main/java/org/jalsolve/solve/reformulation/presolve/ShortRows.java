package org.jalsolve.solve.reformulation.presolve;

import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jspecify.annotations.Nullable;

/** The linear rows of a model that presolve may remove, each with at most two variables that are not fixed. */
final class ShortRows {
    /** A row in the variables that are not fixed: a x_j + b x_k + constant. A variable that is missing is -1. */
    record Reading(int j, double a, int k, double b, double constant) {
        Reading swapped() {
            return new Reading(k, b, j, a, constant);
        }
    }

    private final Bounds variables;

    /** The constant term of each row that may be removed, and NaN for any other. */
    private final double[] constants;

    /** The terms of those rows. */
    private final Pattern terms;

    private final double[] coefficients;
    private final Pattern columns;

    /** How many variables of each row are not fixed. */
    private final int[] unknowns;

    /** The bounds are shared with the caller, and {@link #fix} changes them. */
    ShortRows(Formulation model, Bounds variables) {
        this.variables = variables;
        Functions functions = model.functions().orElseThrow();
        Pattern linear = functions.linear();
        constants = new double[functions.m()];
        LinearRows rows = new LinearRows(functions.n());
        for (int i = 0; i < constants.length; i++) {
            int root = functions.roots()[i];
            boolean removable = model.complements()[i] < 0 && model.isLinear(i);
            constants[i] = removable ? functions.graph().value(root) : Double.NaN;
            for (int p = linear.start()[i]; removable && p < linear.start()[i + 1]; p++) {
                if (functions.coefficients()[p] != 0) {
                    rows.add(linear.index()[p], functions.coefficients()[p]);
                }
            }
            rows.endRow();
        }
        terms = rows.pattern();
        coefficients = rows.coefficients();
        columns = terms.transposed();
        unknowns = new int[constants.length];
        for (int j = 0; j < functions.n(); j++) {
            count(j, variables.isEquality(j) ? 0 : 1);
        }
    }

    /** Fixes a variable that was not fixed. */
    void fix(int j, double value) {
        variables.lower()[j] = value;
        variables.upper()[j] = value;
        count(j, -1);
    }

    private void count(int j, int change) {
        for (int p = columns.start()[j]; p < columns.start()[j + 1]; p++) {
            unknowns[columns.index()[p]] += change;
        }
    }

    /** Appends the rows in which a variable occurs, and which have just so many that are not fixed. */
    void list(int j, int length, IntList rows) {
        for (int p = columns.start()[j]; p < columns.start()[j + 1]; p++) {
            if (unknowns[columns.index()[p]] == length) {
                rows.add(columns.index()[p]);
            }
        }
    }

    /** Null if the row is not linear, or has more than two variables. */
    @Nullable
    Reading read(int i) {
        if (unknowns[i] > 2) {
            return null;
        }
        double constant = constants[i];
        int first = -1;
        int second = -1;
        for (int p = terms.start()[i]; p < terms.start()[i + 1]; p++) {
            if (variables.isEquality(terms.index()[p])) {
                constant += coefficients[p] * variables.lower()[terms.index()[p]];
            } else if (coefficients[p] != 0 && first < 0) {
                first = p;
            } else if (coefficients[p] != 0) {
                second = p;
            }
        }
        return Double.isFinite(constant)
                ? new Reading(variable(first), coefficient(first), variable(second), coefficient(second), constant)
                : null;
    }

    private int variable(int p) {
        return p < 0 ? -1 : terms.index()[p];
    }

    private double coefficient(int p) {
        return p < 0 ? 0 : coefficients[p];
    }
}
