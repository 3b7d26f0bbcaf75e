package org.jalsolve.solve.lagrangian;

import java.util.Optional;

/**
 * Types 1 to 3 of source 2: W = μ s + φ(s) for an even, convex φ, held at its minimum to the left of
 * that. An equality takes the same W without the truncation.
 */
abstract class Truncated extends KortBertsekas {
    abstract double phi(double s);

    abstract double dphi(double s);

    abstract double d2phi(double s);

    /** The s at which φ' equals -μ. */
    abstract double minimiser(double mu);

    @Override
    final double w(double s, double mu) {
        double held = mu + dphi(s) > 0 ? s : minimiser(mu);
        return mu * held + phi(held);
    }

    @Override
    final double dw(double s, double mu) {
        return Math.max(0, mu + dphi(s));
    }

    @Override
    final double d2w(double s, double mu) {
        return mu + dphi(s) > 0 ? d2phi(s) : 0;
    }

    @Override
    public final Optional<Penalty> forEqualities() {
        return Optional.of(new KortBertsekas() {
            @Override
            double w(double s, double lambda) {
                return lambda * s + phi(s);
            }

            @Override
            double dw(double s, double lambda) {
                return lambda + dphi(s);
            }

            @Override
            double d2w(double s, double lambda) {
                return d2phi(s);
            }
        });
    }
}
