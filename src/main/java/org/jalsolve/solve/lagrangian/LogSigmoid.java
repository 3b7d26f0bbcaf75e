package org.jalsolve.solve.lagrangian;

/** P = 2μ ln((1 + eˢ)/2) / ρ. Source 1, section 3.2; source 3, (1.14). */
final class LogSigmoid implements Penalty {
    @Override
    public double value(double g, double mu, double rho) {
        double s = rho * g;
        return 2 * mu * (Math.max(0, s) + Math.log1p(Math.expm1(-Math.abs(s)) / 2)) / rho;
    }

    @Override
    public double slope(double g, double mu, double rho) {
        return 2 * mu / (1 + Math.exp(-rho * g));
    }

    @Override
    public double curvature(double g, double mu, double rho) {
        double small = Math.exp(-Math.abs(rho * g));
        return 2 * mu * rho * small / ((1 + small) * (1 + small));
    }

    @Override
    public boolean needsPositiveMultipliers() {
        return true;
    }

    @Override
    public boolean hasBoundedSlope() {
        return true;
    }
}
