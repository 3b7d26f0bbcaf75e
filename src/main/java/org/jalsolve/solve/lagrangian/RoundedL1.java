package org.jalsolve.solve.lagrangian;

import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers;

/**
 * The rounded weighted ℓ1 penalty of source 5, algorithm 1: the sum of u η(violation), where η(v) is
 * v² / (2w) within the width w and v - w/2 beyond it. The weights u are no multipliers; they grow by
 * a unit step along the vector of all η, while the width falls as 1/k^q.
 */
final class RoundedL1 extends TermSum implements Lagrangian {
    static final class Type implements Family {
        @Override
        public void check(LagrangianSettings settings, String name) {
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
        public Lagrangian create(Origin origin, LagrangianSettings settings) {
            return new RoundedL1(origin, settings);
        }

        @Override
        public RowTerms rowTerms() {
            return new ShapedRows(new Shape(t -> eta(t, 1), t -> Math.min(t, 1), t -> t < 1 ? 1 : 0));
        }
    }

    /** Below this the rounded stretch would be lost in the rounding of the rows. */
    private static final double LEAST_WIDTH = 1e-13;

    private static final double WARM_WIDTH = 1e-4;

    private final double exponent;
    /** Whether a weight also grows tenfold while its term stays beyond the width, which the source does not do. */
    private final boolean safeguarded;

    private final double[] weights;
    private double width = 1;
    private int subproblem;

    private RoundedL1(Origin origin, LagrangianSettings settings) {
        super(new Terms(origin.rows(), settings.splitsEqualities()));
        exponent = settings.exponent();
        safeguarded = settings.multipliers() == Multipliers.SAFEGUARDED;
        weights = Vectors.filled(terms.count, settings.firstMultiplier().orElse(1));
    }

    private double eta(int k, double g) {
        return eta(terms.violation(k, g), width);
    }

    private static double eta(double v, double width) {
        return v < width ? v * v / (2 * width) : v - width / 2;
    }

    @Override
    double value(int k, double g) {
        return weights[k] * eta(k, g);
    }

    @Override
    double slope(int k, double g) {
        return weights[k] * Vectors.clamp(g / width, terms.isEquality(k) ? -1 : 0, 1);
    }

    @Override
    double curvature(int k, double g) {
        return terms.violation(k, g) < width && (terms.isEquality(k) || g > 0) ? weights[k] / width : 0;
    }

    @Override
    public double rho() {
        return 1 / width;
    }

    /** A weight must exceed its multiplier, and only a narrow width keeps the minimiser near the start. */
    @Override
    public void startFrom(double[] y) {
        for (int k = 0; k < terms.count; k++) {
            weights[k] = Math.max(weights[k], 2 * Math.abs(terms.multiplier(k, y)));
        }
        subproblem = (int) Math.min(1e9, Math.ceil(Math.pow(WARM_WIDTH, -1 / exponent)));
        width = Math.max(LEAST_WIDTH, Math.pow(subproblem, -exponent));
    }

    @Override
    public void update(double[] c) {
        double squares = 0;
        for (int k = 0; k < terms.count; k++) {
            squares += eta(k, terms.g(k, c)) * eta(k, terms.g(k, c));
        }
        boolean tooLight = false;
        for (int k = 0; k < terms.count && squares > 0; k++) {
            double g = terms.g(k, c);
            weights[k] += eta(k, g) / Math.sqrt(squares);
            if (safeguarded && terms.violation(k, g) > width) {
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
