package org.jalsolve.solve.lagrangian;

/** P = μ g + sqrt(μ² g² + 1/ρ²), less its value 1/ρ at g = 0. Source 3, section 3.1, with ρ fixed; source 1, section 3.2, with ρ growing. With z = ρ μ g, the forms here avoid the cancellation in z + sqrt(z² + 1). */
final class Hyperbolic implements Penalty {
    @Override
    public double value(double g, double mu, double rho) {
        double z = rho * mu * g;
        double root = root(z);
        return z / (1 + root) * (1 + sum(z, root)) / rho;
    }

    @Override
    public double slope(double g, double mu, double rho) {
        double z = rho * mu * g;
        double root = root(z);
        return mu * sum(z, root) / root;
    }

    @Override
    public double curvature(double g, double mu, double rho) {
        double root = root(rho * mu * g);
        return rho * mu * mu / (root * root * root);
    }

    @Override
    public boolean needsPositiveMultipliers() {
        return true;
    }

    @Override
    public boolean hasBoundedSlope() {
        return true;
    }

    /** sqrt(z² + 1). */
    private static double root(double z) {
        return Math.abs(z) > 1e100 ? Math.abs(z) : Math.sqrt(z * z + 1);
    }

    /** z + sqrt(z² + 1). */
    private static double sum(double z, double root) {
        return z >= 0 ? z + root : 1 / (root - z);
    }
}
