package org.jalsolve.solve.lagrangian;

import org.jalsolve.numerics.support.Vectors;

/** The {@link Sharp} Lagrangian with t at its minimiser: h(C) = u (sqrt(|C|² + b²) - b), where u is its r and b = σu its s. */
final class SmoothedNorm implements RowTerms {
    /** All rows share one weight, so it must lie further above what they need than a row's own. */
    private static final double HEADROOM = 5;

    @Override
    public Rise rise() {
        return Rise.SLOWER;
    }

    @Override
    public double value(double[] c, double sigma, double weight) {
        double norm = Vectors.norm2(c);
        return weight * norm * (norm / (Math.hypot(norm, sigma * weight) + sigma * weight));
    }

    /** With t held, the term is PHR's for ρ = r/t. */
    @Override
    public void fit(double[] c, double[] w, double sigma, double weight, Parabolas fitted) {
        double d = Math.hypot(Vectors.norm2(c) / weight, sigma);
        for (int i = 0; i < c.length; i++) {
            fitted.d()[i] = d;
            fitted.slope()[i] = c[i] / d;
        }
    }

    @Override
    public double weightFor(double[] w) {
        return HEADROOM * Vectors.norm2(w);
    }
}
