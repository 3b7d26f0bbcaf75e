package org.jalsolve.solve.lagrangian;

/** W = μ (eˢ - 1) + max(0, s)³/3, with the {@link Exp} that cannot overflow. Source 2, type 4. */
final class ExpCubic extends KortBertsekas {
    @Override
    double w(double s, double mu) {
        double excess = Math.max(0, s);
        return mu * Exp.lessOne(s) + excess * excess * excess / 3;
    }

    @Override
    double dw(double s, double mu) {
        double excess = Math.max(0, s);
        return mu * Exp.slope(s) + excess * excess;
    }

    @Override
    double d2w(double s, double mu) {
        return mu * Exp.curvature(s) + 2 * Math.max(0, s);
    }
}
