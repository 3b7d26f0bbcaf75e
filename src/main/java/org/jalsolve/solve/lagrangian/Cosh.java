package org.jalsolve.solve.lagrangian;

/** φ = cosh s - 1, made of the {@link Exp} that cannot overflow. Source 2, type 3. */
final class Cosh extends Truncated {

    @Override
    double phi(double s) {
        double a = Math.abs(s);
        double grown = Exp.lessOne(a);
        // Near 0 the two exponentials cancel, and this form does not.
        return a < 1 ? grown * grown / (2 * (grown + 1)) : (grown + Math.expm1(-a)) / 2;
    }

    @Override
    double dphi(double s) {
        double a = Math.abs(s);
        return Math.copySign((a < 1 ? Math.expm1(a) : Exp.slope(a) - 1) - Math.expm1(-a), s) / 2;
    }

    @Override
    double d2phi(double s) {
        return (Exp.curvature(Math.abs(s)) + Math.exp(-Math.abs(s))) / 2;
    }

    @Override
    double minimiser(double mu) {
        double grown = mu + mu * mu / (1 + Math.hypot(1, mu)); // e^s - 1 at s = asinh μ
        return -Exp.whereSlopeIsOnePlus(grown);
    }
}
