package org.jalsolve.solve.lagrangian;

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
}
