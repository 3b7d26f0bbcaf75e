package org.jalsolve.solve.lagrangian;

/** φ = ¾ |s|^(4/3). Source 2, type 2. */
final class Power extends Truncated {
    /** The curvature is infinite at s = 0, which is where solutions lie; nearer than this it is held. */
    private static final double NEAREST = 1e-15;

    @Override
    double phi(double s) {
        return 0.75 * s * Math.cbrt(s);
    }

    @Override
    double dphi(double s) {
        return Math.cbrt(s);
    }

    @Override
    double d2phi(double s) {
        double root = Math.cbrt(Math.max(NEAREST, Math.abs(s)));
        return 1 / (3 * root * root);
    }

    @Override
    double minimiser(double mu) {
        return -mu * mu * mu;
    }
}
