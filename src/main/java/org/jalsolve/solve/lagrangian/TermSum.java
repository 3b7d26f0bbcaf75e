package org.jalsolve.solve.lagrangian;

import java.util.Arrays;

/** The sum of a function of g over the terms, with its derivatives as a {@link Lagrangian} gives them. */
abstract class TermSum {
    final Terms terms;

    TermSum(Terms terms) {
        this.terms = terms;
    }

    abstract double value(int k, double g);

    abstract double slope(int k, double g);

    abstract double curvature(int k, double g);

    public double value(double[] c) {
        double sum = 0;
        for (int k = 0; k < terms.count; k++) {
            sum += value(k, terms.g(k, c));
        }
        return sum;
    }

    public void slopes(double[] c, double[] y) {
        Arrays.fill(y, 0);
        for (int k = 0; k < terms.count; k++) {
            terms.addToRow(k, slope(k, terms.g(k, c)), y);
        }
    }

    public void curvatures(double[] c, double secantShare, double[] w) {
        Arrays.fill(w, 0);
        for (int k = 0; k < terms.count; k++) {
            double g = terms.g(k, c);
            double mean = secantShare > 0 && g != 0 ? (slope(k, g) - slope(k, 0)) / g : 0;
            w[terms.row(k)] += Math.max(curvature(k, g), secantShare * mean);
        }
    }
}
