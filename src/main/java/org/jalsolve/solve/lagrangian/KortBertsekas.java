package org.jalsolve.solve.lagrangian;

/** The class of penalties P = W(ρ g, μ) / ρ of Kort and Bertsekas, as source 2 uses it. */
abstract class KortBertsekas implements Penalty {
    abstract double w(double s, double mu);

    /** ∂W/∂s. */
    abstract double dw(double s, double mu);

    /** ∂²W/∂s². */
    abstract double d2w(double s, double mu);

    @Override
    public boolean judgesByMultipliers() {
        return true;
    }

    @Override
    public final double value(double g, double mu, double rho) {
        return w(rho * g, mu) / rho;
    }

    @Override
    public final double slope(double g, double mu, double rho) {
        return dw(rho * g, mu);
    }

    @Override
    public final double curvature(double g, double mu, double rho) {
        return rho * d2w(rho * g, mu);
    }
}
