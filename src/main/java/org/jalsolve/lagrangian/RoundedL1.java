package org.jalsolve.lagrangian;

import org.jalsolve.lagrangian.Settings.Multipliers;
import org.jalsolve.problem.InputException;
import org.jalsolve.problem.Vectors;

/**
 * The rounded weighted ℓ1 penalty of source 5, algorithm 1: the sum of u η(violation), where η(v) is
 * v² / (2w) within the width w and v - w/2 beyond it. The weights u are no multipliers; they grow by
 * a unit step along the vector of all η, while the width falls as 1/k^q.
 */
final class RoundedL1 extends TermSum {
    static final class Type implements Family {
        @Override
        public void check(Settings settings, String name) {
            if (settings.rho().isPresent()
                    || settings.growth().isPresent()
                    || settings.progress().isPresent()) {
                throw new InputException(name + " has no rho: it has weights, set by multiplier_init, and a width,"
                        + " set by rounded_l1_exponent");
            }
            if (settings.multipliers() == Multipliers.NONE
                    || settings.firstMultiplier().orElse(1) == 0) {
                throw new InputException(
                        name + " needs positive weights, so it cannot run with multipliers=none or multiplier_init=0");
            }
        }

        @Override
        public Lagrangian create(Origin origin, Settings settings) {
            return new RoundedL1(origin, settings);
        }
    }

    /** Below this the rounded stretch would be lost in the rounding of the rows. */
    private static final double LEAST_WIDTH = 1e-13;

    private final double exponent;
    /** Whether a weight also grows tenfold while its term stays beyond the width, which the source does not do. */
    private final boolean safeguarded;

    private final double[] weights;
    private double width = 1;
    private int subproblem;

    private RoundedL1(Origin origin, Settings settings) {
        super(origin.rows(), settings.splitsEqualities());
        exponent = settings.exponent();
        safeguarded = settings.multipliers() == Multipliers.SAFEGUARDED;
        weights = Vectors.filled(count, settings.firstMultiplier().orElse(1));
    }

    private double eta(int k, double g) {
        double v = violation(k, g);
        return v < width ? v * v / (2 * width) : v - width / 2;
    }

    @Override
    double value(int k, double g) {
        return weights[k] * eta(k, g);
    }

    @Override
    double slope(int k, double g) {
        return weights[k] * Vectors.clamp(g / width, isEquality(k) ? -1 : 0, 1);
    }

    @Override
    double curvature(int k, double g) {
        return violation(k, g) < width && (isEquality(k) || g > 0) ? weights[k] / width : 0;
    }

    @Override
    public double rho() {
        return 1 / width;
    }

    @Override
    public void update(double[] c) {
        double squares = 0;
        for (int k = 0; k < count; k++) {
            squares += eta(k, g(k, c)) * eta(k, g(k, c));
        }
        boolean tooLight = false;
        for (int k = 0; k < count && squares > 0; k++) {
            double g = g(k, c);
            weights[k] += eta(k, g) / Math.sqrt(squares);
            if (safeguarded && violation(k, g) > width) {
                weights[k] *= Growth.STIFFENING;
                tooLight = true;
            }
        }
        if (!tooLight) {
            subproblem++;
            width = Math.max(LEAST_WIDTH, Math.pow(subproblem, -exponent));
        }
    }

    @Override
    public boolean stiffen() {
        Vectors.scale(weights, safeguarded ? Growth.STIFFENING : 1);
        return safeguarded;
    }
}
