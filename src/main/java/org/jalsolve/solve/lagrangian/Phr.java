package org.jalsolve.solve.lagrangian;

import org.jalsolve.numerics.support.Vectors;

/** φ = s²/2: the Powell-Hestenes-Rockafellar penalty. Source 1, section 3.1; source 2, type 1. */
final class Phr extends Truncated {
    /** The sources differ, and this follows source 1. */
    @Override
    public boolean judgesByMultipliers() {
        return false;
    }

    @Override
    double phi(double s) {
        return s * s / 2;
    }

    @Override
    double dphi(double s) {
        return s;
    }

    @Override
    double d2phi(double s) {
        return 1;
    }

    @Override
    double minimiser(double mu) {
        return -mu;
    }

    /** A parabola needs no fitting. */
    @Override
    public RowTerms rowTerms() {
        return new RowTerms() {
            @Override
            public Rise rise() {
                return Rise.QUADRATIC;
            }

            @Override
            public double value(double[] c, double sigma, double weight) {
                return Vectors.dot(c, c) / (2 * sigma);
            }

            @Override
            public void fit(double[] c, double[] w, double sigma, double weight, Parabolas fitted) {
                for (int i = 0; i < c.length; i++) {
                    fitted.d()[i] = sigma;
                    fitted.slope()[i] = c[i] / sigma;
                }
            }
        };
    }
}
