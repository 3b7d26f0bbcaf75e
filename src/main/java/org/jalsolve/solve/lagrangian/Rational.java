package org.jalsolve.solve.lagrangian;

/** W = μ s + μ s² + s³ for s ≥ 0, and μ s / (1 - s) below. Source 2, type 5. */
final class Rational extends KortBertsekas {
    @Override
    double w(double s, double mu) {
        return s >= 0 ? s * (mu + s * (mu + s)) : mu * (s / (1 - s));
    }

    @Override
    double dw(double s, double mu) {
        return s >= 0 ? mu + s * (2 * mu + 3 * s) : mu / (1 - s) / (1 - s);
    }

    @Override
    double d2w(double s, double mu) {
        return s >= 0 ? 2 * mu + 6 * s : 2 * dw(s, mu) / (1 - s);
    }
}
