package org.jalsolve.solve.lagrangian;

/** P = μ (eˢ - 1) / ρ, with the {@link Exp} that cannot overflow. Source 1, section 3.2; source 3, (1.12). */
final class Exponential implements Penalty {
    @Override
    public double value(double g, double mu, double rho) {
        return mu * Exp.lessOne(rho * g) / rho;
    }

    @Override
    public double slope(double g, double mu, double rho) {
        return mu * Exp.slope(rho * g);
    }

    @Override
    public double curvature(double g, double mu, double rho) {
        return mu * rho * Exp.curvature(rho * g);
    }

    @Override
    public boolean needsPositiveMultipliers() {
        return true;
    }
}
