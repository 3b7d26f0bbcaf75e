package org.jalsolve.solve.lagrangian;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers;

/** A {@link Penalty} summed over the terms, with the updates of algorithm 2.1 of source 1, or algorithm 1 of source 2. */
final class MultiplierMethod extends TermSum implements Lagrangian {
    private static final double GROWTH = 10;
    private static final double PROGRESS = 0.5;

    /** The safeguard: if a multiplier exceeds this, all return to 0, or to the first if they must be positive. */
    private static final double LARGEST = 1e16;

    /** The safeguard of source 2, whose test of infeasibility relies on bounded multipliers. */
    private static final double CAP = 1e10;

    /** The safeguard from below, for a term that vanishes with its multiplier. */
    private static final double LEAST = 1e-12;

    /** A bounded slope is used up once it is this many times the multiplier; it cannot reach 2. */
    private static final double SATURATED = 1.9;

    private final Penalty penalty;
    private final Penalty equalityPenalty;
    private final Multipliers rule;
    private final boolean judgesByMultipliers;
    private final boolean caps;
    private final double first;
    private final double[] mu;
    private final Growth rho;

    MultiplierMethod(Penalty penalty, Origin origin, LagrangianSettings settings) {
        super(new Terms(
                origin.rows(),
                settings.splitsEqualities() || penalty.forEqualities().isEmpty()));
        this.penalty = penalty;
        equalityPenalty = penalty.forEqualities().orElse(penalty);
        rule = settings.multipliers();
        // Multipliers that are kept at 0 never settle, so their change says nothing of progress.
        judgesByMultipliers =
                settings.judgesByMultipliers() || (penalty.judgesByMultipliers() && rule != Multipliers.NONE);
        caps = settings.judgesByMultipliers() && rule == Multipliers.SAFEGUARDED;
        boolean startsPositive = penalty.needsPositiveMultipliers();
        first = settings.firstMultiplier().orElse(startsPositive ? 1 : 0);
        mu = Vectors.filled(terms.count, first);
        rho = new Growth(settings, origin.balancedRho(), GROWTH, PROGRESS);
    }

    private Penalty penalty(int k) {
        return terms.isEquality(k) ? equalityPenalty : penalty;
    }

    @Override
    double value(int k, double g) {
        return penalty(k).value(g, mu[k], rho.value());
    }

    @Override
    double slope(int k, double g) {
        return penalty(k).slope(g, mu[k], rho.value());
    }

    @Override
    double curvature(int k, double g) {
        return penalty(k).curvature(g, mu[k], rho.value());
    }

    @Override
    public double rho() {
        return rho.value();
    }

    /** The halves of an equality keep their first multipliers on top, which cancel. */
    @Override
    public void startFrom(double[] y) {
        double least = penalty.needsPositiveMultipliers() ? LEAST : 0;
        for (int k = 0; k < terms.count; k++) {
            mu[k] = carried(terms.multiplier(k, y) + (terms.isHalfOfEquality(k) ? first : least));
        }
    }

    @Override
    public void update(double[] c) {
        double error = 0;
        boolean revived = false;
        for (int k = 0; k < terms.count; k++) {
            double g = terms.g(k, c);
            double next = slope(k, g);
            error = Math.max(error, error(k, g, next));
            if (rule == Multipliers.SAFEGUARDED && penalty.needsPositiveMultipliers()) {
                double lifted = lifted(next, mu[k], g);
                revived |= g > 0 && lifted > next;
                next = lifted;
            }
            mu[k] = carried(next);
        }
        if (rule == Multipliers.SAFEGUARDED && !(Vectors.normInf(mu) <= LARGEST)) {
            Arrays.fill(mu, penalty.needsPositiveMultipliers() ? first : 0);
        }
        if (revived) {
            rho.waitOrUpdate(error);
        } else {
            rho.update(error);
        }
    }

    /** Term k's part of the error that must fall for ρ to stay. */
    private double error(int k, double g, double next) {
        if (judgesByMultipliers) {
            return Math.abs(next - mu[k]);
        }
        return Math.max(terms.violation(k, g), terms.isEquality(k) ? 0 : Math.abs(next * g));
    }

    /** What the next subproblem gets of a new multiplier. */
    private double carried(double next) {
        if (rule == Multipliers.NONE) {
            return 0;
        }
        return caps ? Vectors.clamp(next, -CAP, CAP) : next;
    }

    /** A multiplier that has died away while its term was slack would take many subproblems to grow back. */
    private double lifted(double next, double last, double g) {
        double raised = penalty.hasBoundedSlope() && next > SATURATED * last ? Growth.STIFFENING * last : next;
        return Math.max(raised, Math.max(LEAST, Math.min(first, g)));
    }

    @Override
    public boolean stiffen() {
        for (int k = 0; k < terms.count && penalty.needsPositiveMultipliers(); k++) {
            mu[k] = Math.max(first, mu[k]) * (penalty.hasBoundedSlope() ? Growth.STIFFENING : 1);
        }
        return rho.stiffen() || penalty.hasBoundedSlope();
    }
}
