package org.jalsolve.lagrangian;

import java.util.Arrays;
import org.jalsolve.lagrangian.Settings.Multipliers;
import org.jalsolve.lagrangian.Settings.Smoothing;
import org.jalsolve.problem.Vectors;

/**
 * The sharp Lagrangian λ'h + r |h| of source 4, smoothed by t > 0 with a barrier parameter s:
 *
 * <pre>λ'h + r (|h|² + s²) / (2t) + r t / 2</pre>
 *
 * In x this is PHR with ρ = r / t. Algorithm 2 sets t to its minimiser between subproblems, and
 * algorithm 3 at every point. An inequality enters as a slack would make it: h = max(g, -μ / ρ).
 */
final class Sharp extends TermSum {
    static final class Type implements Family {
        @Override
        public void check(Settings settings, String name) {
            settings.checkMultipliers();
        }

        @Override
        public Lagrangian create(Origin origin, Settings settings) {
            return new Sharp(origin, settings);
        }
    }

    /** The source leaves s open. Tying it to |h|, as its theory suggests, sends r / t out of range. */
    private static final double S = 0.1;

    private static final double FIRST_R = 10;
    private static final double GROWTH = 10;
    private static final double PROGRESS = 0.9;
    private static final double LARGEST_MULTIPLIER = 1e20;

    private final Multipliers rule;
    private final boolean joint;
    private final double[] lambda;
    private final Growth r;
    private double t;

    private Sharp(Origin origin, Settings settings) {
        super(origin.rows(), settings.splitsEqualities());
        rule = settings.multipliers();
        joint = settings.smoothing() == Smoothing.JOINT;
        lambda = Vectors.filled(count, settings.firstMultiplier().orElse(0));
        r = new Growth(settings, FIRST_R, GROWTH, PROGRESS);
        t = bestT(origin.c());
    }

    @Override
    public double rho() {
        return r.value() / t;
    }

    private boolean isActive(int k, double g) {
        return isEquality(k) || lambda[k] + rho() * g > 0;
    }

    private double h(int k, double g) {
        return isActive(k, g) ? g : -lambda[k] / rho();
    }

    @Override
    double value(int k, double g) {
        double h = h(k, g);
        return h * (lambda[k] + rho() * h / 2);
    }

    @Override
    double slope(int k, double g) {
        return isActive(k, g) ? lambda[k] + rho() * g : 0;
    }

    @Override
    double curvature(int k, double g) {
        return isActive(k, g) ? rho() : 0;
    }

    /** The constant r s, the value at h = 0, is left out. */
    @Override
    public double value(double[] c) {
        follow(c);
        return super.value(c) + r.value() * (t - S) * (t - S) / (2 * t);
    }

    @Override
    public void slopes(double[] c, double[] y) {
        follow(c);
        super.slopes(c, y);
    }

    @Override
    public void curvatures(double[] c, double foresight, double[] w) {
        follow(c);
        super.curvatures(c, foresight, w);
    }

    /** Eliminating t takes ρ h h' / (|h|² + s²) from the Hessian, over the active terms. */
    @Override
    public boolean coupling(double[] c, double[] u) {
        if (joint) {
            follow(c);
            Arrays.fill(u, 0);
            double squares = S * S;
            for (int k = 0; k < count; k++) {
                double active = isActive(k, g(k, c)) ? g(k, c) : 0;
                squares += active * active;
                addToRow(k, active, u);
            }
            Vectors.scale(u, Math.sqrt(rho() / squares));
        }
        return joint;
    }

    private void follow(double[] c) {
        t = joint ? bestT(c) : t;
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
            for (int k = 0; k < count; k++) {
                double g = g(k, c);
                double ratio = lambda[k] * lambda[k] / (r.value() * r.value());
                boolean held = !isEquality(k) && g < 0 && (ratio == 0 || ratio * square < g * g);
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
    public void update(double[] c) {
        follow(c);
        double squares = 0;
        for (int k = 0; k < count; k++) {
            double g = g(k, c);
            squares += h(k, g) * h(k, g);
            double next = rule == Multipliers.NONE ? 0 : slope(k, g);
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
