package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static org.jalsolve.numerics.support.Vectors.EPSILON;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;

/**
 * The logarithmic barrier μ Σ -log(gap) that keeps a vector v strictly inside its bounds, with a
 * multiplier z for each finite bound. A gap is the distance of an entry from one of its bounds.
 */
public final class Barrier {
    /** The problem of one μ is solved when its errors are within this many times μ. */
    public static final double MU_TOLERANCE = 10;

    /** The slope of a linear term that keeps an entry with one bound from drifting away from it. */
    private static final double DAMPING = 1e-5;

    /** A step keeps at least 1 minus this share of every gap and every z. */
    private static final double LEAST_FRACTION = 0.99;

    /** z stays within this factor of μ / gap. */
    private static final double SPREAD = 1e10;

    /** A product z gap within this factor of μ is well centred. */
    private static final double BAND = 10;

    /** The gap of an entry that lies on a bound of 0. */
    private static final double LEAST_GAP = 1e-200;

    /** μ falls to the smaller of this multiple and this power of itself, as in Ipopt. */
    private static final double MU_FACTOR = 0.2;

    private static final double MU_POWER = 1.5;

    private final int count;
    /** For each finite bound: its entry of v, its value, and 1 if it is a lower bound or -1 if an upper. */
    private final int[] entry;

    private final double[] bound;
    private final double[] side;
    private final double[] damping;
    private final double[] z;

    private final double[] neglected;
    private final double[] formerlyNeglected;
    private double mu;

    public Barrier(Bounds bounds, double mu) {
        this.mu = mu;
        int finite = 0;
        for (int j = 0; j < bounds.size(); j++) {
            finite += (Double.isFinite(bounds.lower()[j]) ? 1 : 0) + (Double.isFinite(bounds.upper()[j]) ? 1 : 0);
        }
        count = finite;
        entry = new int[count];
        bound = new double[count];
        side = new double[count];
        damping = new double[count];
        z = Vectors.filled(count, 1.0);

        neglected = new double[count];
        formerlyNeglected = new double[count];
        for (int j = 0, k = 0; j < bounds.size(); j++) {
            k = list(k, j, bounds.lower()[j], bounds.upper()[j], 1);
            k = list(k, j, bounds.upper()[j], bounds.lower()[j], -1);
        }
    }

    private int list(int k, int j, double value, double opposite, double sign) {
        if (Double.isInfinite(value)) {
            return k;
        }
        entry[k] = j;
        bound[k] = value;
        side[k] = sign;
        damping[k] = Double.isInfinite(opposite) ? DAMPING : 0;
        return k + 1;
    }

    /** The number of finite bounds. */
    public int count() {
        return count;
    }

    public double mu() {
        return mu;
    }

    public void setMu(double value) {
        mu = value;
    }

    /** Lowers μ, but not below the floor. The fall is superlinear once μ is small. */
    public void lowerMu(double floor) {
        mu = max(floor, min(MU_FACTOR * mu, Math.pow(mu, MU_POWER)));
    }

    public double multiplierSum() {
        return Vectors.norm1(z);
    }

    /** Where bounds are only a few doubles apart, an entry may have to lie on one; its gap still counts as positive. */
    private double gap(int k, double[] v) {
        double gap = side[k] * (v[entry[k]] - bound[k]);
        return gap > 0 ? gap : leastGap(k);
    }

    private double leastGap(int k) {
        return max(EPSILON * abs(bound[k]), LEAST_GAP);
    }

    /** The barrier without its weight μ. Gaps are multiplied up while that is safe, which saves most logarithms. */
    public double value(double[] v) {
        double sum = 0;
        double product = 1;
        for (int k = 0; k < count; k++) {
            double gap = gap(k, v);
            sum += damping[k] * gap;
            product *= gap;
            if (product < 1e-100 || product > 1e100) {
                sum -= Math.log(product);
                product = 1;
            }
        }
        return sum - Math.log(product);
    }

    /** Adds the gradient of the weighted barrier. */
    public void addGradient(double[] v, double[] gradient) {
        for (int k = 0; k < count; k++) {
            gradient[entry[k]] += side[k] * mu * (damping[k] - 1 / gap(k, v));
        }
    }

    /** Adds that gradient's primal-dual form, which has z for μ / gap. */
    public void addMultipliers(double[] gradient) {
        for (int k = 0; k < count; k++) {
            gradient[entry[k]] += side[k] * (mu * damping[k] - z[k]);
        }
    }

    /** Sets each entry to the multiplier of its lower bound less that of its upper. */
    public void netMultipliers(double[] net) {
        Arrays.fill(net, 0);
        for (int k = 0; k < count; k++) {
            net[entry[k]] += side[k] * z[k];
        }
    }

    /** Sets the diagonal Σ = z / gap, the barrier's Hessian in primal-dual form. */
    void curvature(double[] v, double[] diagonal) {
        Arrays.fill(diagonal, 0);
        for (int k = 0; k < count; k++) {
            diagonal[entry[k]] += z[k] / gap(k, v);
        }
    }

    /** The largest |z gap - μ| that rounding does not explain. */
    public double centralityError(double[] v) {
        double worst = 0;
        for (int k = 0; k < count; k++) {
            worst = Vectors.larger(worst, abs(z[k] * gap(k, v) - mu) - 4 * EPSILON * z[k] * abs(bound[k]));
        }
        return worst;
    }

    /** The mean of the products z gap. */
    public double meanProduct(double[] v) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += z[k] * gap(k, v);
        }
        return sum / count;
    }

    /** That mean after the Newton step dv for μ = 0, with v and z each going as far as it can. */
    public double meanProductAfter(double[] v, double[] dv) {
        double primal = 1;
        double dual = 1;
        for (int k = 0; k < count; k++) {
            double growth = side[k] * dv[entry[k]] / gap(k, v);
            primal = -growth * primal > 1 ? -1 / growth : primal;
            dual = (1 + growth) * dual > 1 ? 1 / (1 + growth) : dual;
        }
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double gap = gap(k, v);
            double dgap = side[k] * dv[entry[k]];
            sum += (gap + primal * dgap) * z[k] * (1 - dual * (1 + dgap / gap));
        }
        return sum / count;
    }

    /** The longest step up to 1 that keeps a share of every gap. An entry that moves only in its last bits does not block it. */
    public double fractionToBoundary(double[] v, double[] dv) {
        double length = 1;
        double fraction = fraction();
        for (int k = 0; k < count; k++) {
            double approach = -side[k] * dv[entry[k]];
            if (approach * length > fraction * gap(k, v) && isVisible(approach, v[entry[k]])) {
                length = fraction * gap(k, v) / approach;
            }
        }
        return length;
    }

    private static boolean isVisible(double move, double value) {
        return move > 4 * EPSILON * abs(value);
    }

    /** Moves the entries that rounding has put on or beyond a bound just inside it, where there is room. */
    public void keepInside(double[] v) {
        for (int k = 0; k < count; k++) {
            if (side[k] * (v[entry[k]] - bound[k]) <= 0) {
                double inside = bound[k] + side[k] * max(Math.ulp(bound[k]), 1e-40);
                int other = k + (int) side[k];
                boolean hasRoom = damping[k] > 0 || side[k] * (bound[other] - inside) > 0;
                v[entry[k]] = hasRoom ? inside : (bound[k] + bound[other]) / 2;
            }
        }
    }

    /** Moves z along its Newton step for the step dv from v, as far as it can go, and returns that length. */
    public double moveMultipliers(double[] v, double[] dv, double[] newV) {
        double length = lengths(v, dv).dual();
        for (int k = 0; k < count; k++) {
            double central = mu / gap(k, newV);
            z[k] = Vectors.clamp(z[k] + length * multiplierStep(k, gap(k, v), dv), central / SPREAD, central * SPREAD);
        }
        return length;
    }

    /** A copy of z, for undoing steps. */
    public final class Multipliers {
        private final double[] copy = new double[count];

        public void save() {
            Vectors.copy(z, copy);
        }

        public void restore() {
            Vectors.copy(copy, z);
        }
    }

    /**
     * Makes z gap = μ allow for a share of the product dz dgap, which the Newton step dv neglects, and adds
     * the change that this makes in the barrier's gradient. The steps of z follow it until {@link #dropPrediction}.
     */
    public void predict(double[] v, double[] dv, double share, double[] gradient) {
        Vectors.copy(neglected, formerlyNeglected);
        for (int k = 0; k < count; k++) {
            double gap = gap(k, v);
            neglected[k] = share * side[k] * dv[entry[k]] * multiplierStep(k, gap, dv);
            gradient[entry[k]] += side[k] * neglected[k] / gap;
        }
    }

    /**
     * Gondzio's corrector (Computational Optimization and Applications 6, 1996): also makes z gap = μ bring the products
     * that steps of these lengths would leave far from μ back into a band around it. Otherwise as {@link #predict}.
     */
    public void predictOutliers(double[] v, double[] dv, double primalLength, double dualLength, double[] gradient) {
        Vectors.copy(neglected, formerlyNeglected);
        for (int k = 0; k < count; k++) {
            double gap = gap(k, v);
            double product =
                    (gap + primalLength * side[k] * dv[entry[k]]) * (z[k] + dualLength * multiplierStep(k, gap, dv));
            neglected[k] += min(BAND * mu, product - Vectors.clamp(product, mu / BAND, BAND * mu));
            gradient[entry[k]] += side[k] * neglected[k] / gap;
        }
    }

    public void undoPrediction() {
        Vectors.copy(formerlyNeglected, neglected);
    }

    public void dropPrediction() {
        Arrays.fill(neglected, 0);
    }

    /** The longest steps up to 1 that keep a share of every gap, and of every z. */
    public record Lengths(double primal, double dual) {
        public double product() {
            return primal * dual;
        }

        public double shorter() {
            return min(primal, dual);
        }
    }

    /** {@link #fractionToBoundary}, and the same for z along its Newton step for the step dv. */
    public Lengths lengths(double[] v, double[] dv) {
        double primal = 1;
        double dual = 1;
        double fraction = fraction();
        for (int k = 0; k < count; k++) {
            int j = entry[k];
            double gap = gap(k, v);
            double approach = -side[k] * dv[j];
            if (approach * primal > fraction * gap && isVisible(approach, v[j])) {
                primal = fraction * gap / approach;
            }
            double dz = multiplierStep(k, gap, dv);
            if (-dz * dual > fraction * z[k]) {
                dual = -fraction * z[k] / dz;
            }
        }
        return new Lengths(primal, dual);
    }

    private double multiplierStep(int k, double gap, double[] dv) {
        return (mu - neglected[k] - z[k] * side[k] * dv[entry[k]]) / gap - z[k];
    }

    /** The gap to each bound, which is negative beyond it. */
    public double[] signedGaps(double[] v) {
        double[] gaps = new double[count];
        Arrays.setAll(gaps, k -> side[k] * (v[entry[k]] - bound[k]));
        return gaps;
    }

    /** The z that would cancel these slopes. It is negative where an entry's only bound is on the wrong side. */
    public double[] multipliersFor(double[] slopes) {
        double[] wanted = new double[count];
        Arrays.setAll(wanted, k -> damping[k] > 0 ? side[k] * slopes[entry[k]] : max(0, side[k] * slopes[entry[k]]));
        return wanted;
    }

    public void setMultipliers(double[] values) {
        Vectors.copy(values, z);
    }

    /** How many bounds a solution lies on: their z exceeds their gap. */
    public int activeCount(double[] v) {
        int active = 0;
        for (int k = 0; k < count; k++) {
            active += z[k] > gap(k, v) ? 1 : 0;
        }
        return active;
    }

    /** Sets z = μ / gap. */
    public void centre(double[] v) {
        for (int k = 0; k < count; k++) {
            z[k] = mu / gap(k, v);
        }
    }

    /**
     * Takes the net multipliers of an earlier solution, and makes each product z gap at least μ by raising
     * the smaller factor, which moves v a little.
     */
    void adopt(double[] v, double[] net) {
        for (int k = 0; k < count; k++) {
            double given = max(0, side[k] * net[entry[k]]);
            double room = damping[k] > 0 ? Double.POSITIVE_INFINITY : abs(bound[k + (int) side[k]] - bound[k]) / 4;
            double wanted = min(room, min(mu / given, Math.sqrt(mu)));
            if (gap(k, v) < wanted) {
                v[entry[k]] = bound[k] + side[k] * wanted;
            }
            z[k] = max(given, mu / gap(k, v));
        }
    }

    private double fraction() {
        return max(LEAST_FRACTION, 1 - mu);
    }
}
