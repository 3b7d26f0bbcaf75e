package org.jalsolve.search.outer;

import java.util.Arrays;
import org.jalsolve.model.propagation.Implication;

/** For each column, the bounds that are tightest at a point, among its own and those that a binary implies. */
final class VariableBounds {
    /** The bound constant + slope x[binary], or without a binary the constant. */
    record Limit(int binary, double constant, double slope) {
        static Limit at(double constant) {
            return new Limit(-1, constant, 0);
        }

        double valueAt(double[] x) {
            return binary < 0 ? constant : constant + slope * x[binary];
        }
    }

    /** A binary's bound is preferred unless it is looser by this share of the column's size. */
    private static final double SAME = 1e-9;

    private final double[] x;
    private final Limit[] lower;
    private final Limit[] upper;

    VariableBounds(LinearModel model, double[] sizes, double[] x) {
        this.x = x;
        lower = Arrays.stream(model.box().lower()).mapToObj(Limit::at).toArray(Limit[]::new);
        upper = Arrays.stream(model.box().upper()).mapToObj(Limit::at).toArray(Limit[]::new);
        for (Implication implied : model.implications()) {
            int j = implied.variable();
            for (int sign = -1; sign <= 1; sign += 2) {
                Limit[] side = sign > 0 ? lower : upper;
                double constant = sign > 0 ? implied.lower(0) : implied.upper(0);
                double slope = (sign > 0 ? implied.lower(1) : implied.upper(1)) - constant;
                double gain = sign * (constant + slope * x[implied.binary()] - side[j].valueAt(x));
                if (slope != 0 && Double.isFinite(slope) && gain > (side[j].binary() < 0 ? -SAME : SAME) * sizes[j]) {
                    side[j] = new Limit(implied.binary(), constant, slope);
                }
            }
        }
    }

    /** The lower bound for a positive direction, and otherwise the upper one. */
    Limit on(int j, double direction) {
        return direction > 0 ? lower[j] : upper[j];
    }

    /** Negative if the point violates that bound. */
    double distance(int j, double direction) {
        return direction * (x[j] - on(j, direction).valueAt(x));
    }

    /** At a tie, the side that has a binary. */
    double nearerSide(int j) {
        double difference = distance(j, 1) - distance(j, -1);
        return difference > 0 || (difference == 0 && lower[j].binary() < 0) ? -1 : 1;
    }
}
