package org.jalsolve.model.problem;

import org.jalsolve.numerics.support.Vectors;

/** Positive factors that multiply the objective, each variable and each row. */
public record Scaling(double objective, double[] variables, double[] rows) {
    public static Scaling none(int n, int m) {
        return new Scaling(1, Vectors.filled(n, 1.0), Vectors.filled(m, 1.0));
    }

    public Scaling picked(int[] someVariables, int[] someRows) {
        return new Scaling(objective, Vectors.picked(variables, someVariables), Vectors.picked(rows, someRows));
    }

    /** The nearest powers of two, by which scaling and unscaling are exact. */
    public Scaling exact() {
        return new Scaling(powerOfTwo(objective), powersOfTwo(variables), powersOfTwo(rows));
    }

    private static double[] powersOfTwo(double[] factors) {
        double[] powers = new double[factors.length];
        for (int k = 0; k < factors.length; k++) {
            powers[k] = powerOfTwo(factors[k]);
        }
        return powers;
    }

    private static double powerOfTwo(double factor) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(factor * Math.sqrt(2)) & 0x7ff0000000000000L);
    }
}
