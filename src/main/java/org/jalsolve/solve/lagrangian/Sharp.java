package org.jalsolve.solve.lagrangian;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Smoothing;

/**
 * The sharp Lagrangian λ'h + r |h| of source 4, smoothed by t > 0 with a barrier parameter s:
 *
 * <pre>λ'h + r (|h|² + s²) / (2t) + r t / 2</pre>
 *
 * In x this is PHR with ρ = r / t. Algorithm 2 sets t to its minimiser between subproblems, and
 * algorithm 3 at every point. An inequality enters as a slack would make it: h = max(g, -μ / ρ).
 */
final class Sharp implements Lagrangian {
    static final class Type implements Family {
        @Override
        public void check(LagrangianSettings settings, String name) {
            settings.checkMultipliers();
        }

        @Override
        public Lagrangian create(Origin origin, LagrangianSettings settings) {
            return new Sharp(origin, settings);
        }

        @Override
        public RowTerms rowTerms() {
            return new SmoothedNorm();
        }
    }

    /** The source leaves s open. Tying it to |h|, as its theory suggests, sends r / t out of range. */
    private static final double S = 0.1;

    private static final double FIRST_R = 10;
    private static final double GROWTH = 10;
    private static final double PROGRESS = 0.9;
    private static final double LARGEST_MULTIPLIER = 1e20;

    private final Terms terms;
    private final Multipliers rule;
    private final boolean joint;
    private final double[] lambda;
    private final Growth r;
    private double t;

    private Sharp(Origin origin, LagrangianSettings settings) {
        terms = new Terms(origin.rows(), settings.splitsEqualities());
        rule = settings.multipliers();
        joint = settings.smoothing() == Smoothing.JOINT;
        lambda = Vectors.filled(terms.count, settings.firstMultiplier().orElse(0));
        r = new Growth(settings, FIRST_R, GROWTH, PROGRESS);
        t = bestT(origin.c());
        r.startFrom(Math.sqrt(new Smoothed(origin.c()).squaredNorm(origin.c())));
    }

    @Override
    public double rho() {
        return r.value() / t;
    }

    /** The terms for one value of t. */
    private final class Smoothed extends TermSum {
        final double smoothing;
        final double rho;

        Smoothed(double[] c) {
            super(Sharp.this.terms);
            smoothing = joint ? bestT(c) : t;
            rho = r.value() / smoothing;
        }

        boolean isActive(int k, double g) {
            return terms.isEquality(k) || lambda[k] + rho * g > 0;
        }

        double h(int k, double g) {
            return isActive(k, g) ? g : -lambda[k] / rho;
        }

        double squaredNorm(double[] c) {
            double squares = 0;
            for (int k = 0; k < terms.count; k++) {
                double h = h(k, terms.g(k, c));
                squares += h * h;
            }
            return squares;
        }

        @Override
        double value(int k, double g) {
            double h = h(k, g);
            return h * (lambda[k] + rho * h / 2);
        }

        @Override
        double slope(int k, double g) {
            return isActive(k, g) ? lambda[k] + rho * g : 0;
        }

        @Override
        double curvature(int k, double g) {
            return isActive(k, g) ? rho : 0;
        }
    }

    /** The constant r s, the value at h = 0, is left out. */
    @Override
    public double value(double[] c) {
        Smoothed at = new Smoothed(c);
        return at.value(c) + r.value() * (at.smoothing - S) * (at.smoothing - S) / (2 * at.smoothing);
    }

    @Override
    public void slopes(double[] c, double[] y) {
        new Smoothed(c).slopes(c, y);
    }

    @Override
    public void curvatures(double[] c, double secantShare, double[] w) {
        new Smoothed(c).curvatures(c, secantShare, w);
    }

    /** Eliminating t takes ρ h h' / (|h|² + s²) from the Hessian, over the active terms. */
    @Override
    public boolean coupling(double[] c, double[] u) {
        if (joint) {
            Smoothed at = new Smoothed(c);
            Arrays.fill(u, 0);
            double squares = S * S;
            for (int k = 0; k < terms.count; k++) {
                double g = terms.g(k, c);
                double active = at.isActive(k, g) ? g : 0;
                squares += active * active;
                terms.addToRow(k, active, u);
            }
            Vectors.scale(u, Math.sqrt(at.rho / squares));
        }
        return joint;
    }

    /**
     * Solves t² = |h|² + s², in which h depends on t. The right side is concave and piecewise linear in
     * t², so Newton's method from above ends after a few pieces.
     */
    private double bestT(double[] c) {
        double square = Double.POSITIVE_INFINITY;
        while (true) {
            double fixed = S * S;
            double share = 0;
            for (int k = 0; k < terms.count; k++) {
                double g = terms.g(k, c);
                double ratio = lambda[k] * lambda[k] / (r.value() * r.value());
                boolean held = !terms.isEquality(k) && g < 0 && (ratio == 0 || ratio * square < g * g);
                fixed += held ? 0 : g * g;
                share += held ? ratio : 0;
            }
            double next = fixed / (1 - share);
            if (!(next < square && next > 0)) {
                return Math.sqrt(square);
            }
            square = next;
        }
    }

    @Override
    public void startFrom(double[] y) {
        for (int k = 0; k < terms.count && rule != Multipliers.NONE; k++) {
            lambda[k] = terms.multiplier(k, y);
        }
    }

    @Override
    public void update(double[] c) {
        Smoothed at = new Smoothed(c);
        double squares = at.squaredNorm(c);
        for (int k = 0; k < terms.count; k++) {
            double g = terms.g(k, c);
            double next = rule == Multipliers.NONE ? 0 : at.slope(k, g);
            lambda[k] = rule == Multipliers.SAFEGUARDED
                    ? Vectors.clamp(next, -LARGEST_MULTIPLIER, LARGEST_MULTIPLIER)
                    : next;
        }
        r.update(Math.sqrt(squares));
        t = Math.sqrt(squares + S * S);
    }

    @Override
    public boolean stiffen() {
        return r.stiffen();
    }
}
