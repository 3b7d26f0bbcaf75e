package org.jalsolve.search.outer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * The mixed-integer rounding of a weighted sum of rows (Marchand and Wolsey, Operations Research 49, 2001). On a row of the
 * tableau it is Gomory's cut. With its choice of bounds it also gives many cover and flow cover cuts.
 */
final class RoundingCut {
    /** A right side this near a whole number gives a weak or an unsafe cut. */
    private static final double LEAST_FRACTION = 0.03;

    private static final double LARGEST_SIDE = 1e7;
    private static final double INSIDE = 1e-6;
    private static final int MOST_DIVISORS = 8;

    /** A coefficient below this share of its terms is what rounding has left of a 0. */
    private static final double CANCELLED = 1e-11;

    /**
     * A term coefficient times z, where z ≥ 0 is the distance of a column or a row from a bound: direction (x − bound).
     *
     * @param row the row, if it is no column
     */
    private record Distance(
            int column,
            @Nullable Row row,
            VariableBounds.Limit bound,
            double direction,
            double coefficient,
            double value,
            double size) {}

    private final LinearModel model;
    private final Bounds box;
    private final VariableBounds limits;
    private final double[] sizes;
    private final double[] x;
    private final Inequality cut;
    private final List<Distance> continuous = new ArrayList<>();
    private final List<Distance> integers = new ArrayList<>();
    private double side;
    private double slack;
    private boolean isProved;

    RoundingCut(LinearModel model, VariableBounds limits, double[] sizes, double[] x) {
        this.model = model;
        this.limits = limits;
        this.sizes = sizes;
        this.x = x;
        box = model.box();
        cut = new Inequality(box);
    }

    /** The deepest cut from the sum in either sign, if one cuts off the point. */
    Optional<Row> of(RowSum sum) {
        if (!shiftToBounds(sum)) {
            return Optional.empty();
        }
        double best = 0;
        double bestDepth = 1e-4;
        for (double divisor : divisors()) {
            for (double signed : new double[] {divisor, -divisor}) {
                double depth = depth(signed);
                best = depth > bestDepth ? signed : best;
                bestDepth = max(bestDepth, depth);
            }
        }
        if (best == 0) {
            return Optional.empty();
        }
        for (double smaller : new double[] {best / 2, best / 4, best / 8}) {
            double depth = depth(smaller);
            best = depth > bestDepth ? smaller : best;
            bestDepth = max(bestDepth, depth);
        }
        for (int k = 0; k < integers.size(); k++) {
            if (integers.get(k).value() > INSIDE && flip(k)) {
                double depth = depth(best);
                if (depth > bestDepth) {
                    bestDepth = depth;
                } else {
                    flip(k);
                }
            }
        }
        return Optional.of(rounded(best));
    }

    /** Writes the sum as Σ coefficient z = side. False if a variable has no bound, or no integer is between its bounds. */
    private boolean shiftToBounds(RowSum sum) {
        continuous.clear();
        integers.clear();
        side = 0;
        slack = 0;
        isProved = true;
        for (int k = 0; k < sum.rows.size(); k++) {
            Row row = sum.rows.get(k);
            double weight = sum.weights.get(k);
            double value = row.times(x);
            double direction = value - row.lower() <= row.upper() - value ? 1 : -1;
            double bound = row.against(direction);
            slack += abs(weight) * row.slack();
            isProved &= row.isProved();
            side += weight * bound;
            if (row.lower() < row.upper()) {
                continuous.add(new Distance(
                        -1,
                        row,
                        VariableBounds.Limit.at(bound),
                        direction,
                        -weight * direction,
                        direction * (value - bound),
                        row.norm(sizes)));
            }
        }
        Map<Integer, Double> whole = new TreeMap<>();
        for (int k = 0; k < sum.terms.columns.size(); k++) {
            int j = sum.terms.columns.get(k);
            double a = sum.terms.values[j];
            if (model.integer()[j]) {
                whole.merge(j, a, Double::sum);
            } else if (box.isEquality(j)) {
                side -= a * box.lower()[j];
            } else if (abs(a) <= CANCELLED * sum.terms.magnitudes[j]
                    && Double.isInfinite(box.upper()[j] - box.lower()[j])) {
                isProved = false;
            } else {
                double direction = limits.nearerSide(j);
                VariableBounds.Limit bound = limits.on(j, direction);
                side -= a * bound.constant();
                if (bound.binary() >= 0) {
                    whole.merge(bound.binary(), a * bound.slope(), Double::sum);
                }
                continuous.add(new Distance(
                        j, null, bound, direction, a * direction, direction * (x[j] - bound.valueAt(x)), sizes[j]));
            }
        }
        whole.forEach((j, a) -> integers.add(shifted(j, a, x[j] - box.lower()[j] <= box.upper()[j] - x[j] ? 1 : -1)));
        return Double.isFinite(side) && integers.stream().anyMatch(z -> z.value() > INSIDE);
    }

    private Distance shifted(int j, double a, double direction) {
        double bound = box.against(j, direction);
        side -= a * bound;
        return new Distance(
                j, null, VariableBounds.Limit.at(bound), direction, a * direction, direction * (x[j] - bound), 1);
    }

    /** Measures an integer from its other bound, if it has one. */
    private boolean flip(int k) {
        Distance z = integers.get(k);
        if (Double.isInfinite(box.against(z.column(), -z.direction()))) {
            return false;
        }
        double a = z.coefficient() * z.direction();
        side += a * z.bound().constant();
        integers.set(k, shifted(z.column(), a, -z.direction()));
        return true;
    }

    private double[] divisors() {
        return integers.stream()
                .filter(z -> z.value() > INSIDE && z.coefficient() != 0)
                .sorted(Comparator.comparingDouble(z -> -z.value()))
                .mapToDouble(z -> abs(z.coefficient()))
                .distinct()
                .limit(MOST_DIVISORS)
                .toArray();
    }

    /** How far the cut of the sum over this divisor lies beyond the point. */
    private double depth(double divisor) {
        double fraction = side / divisor - Math.floor(side / divisor);
        if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION && abs(side / divisor) < LARGEST_SIDE)) {
            return 0;
        }
        double excess = -Math.floor(side / divisor);
        double squares = 0;
        for (Distance z : integers) {
            double a = roundedCoefficient(z.coefficient() / divisor, fraction);
            excess += a * z.value();
            squares += a * a;
        }
        for (Distance z : continuous) {
            double a = min(0, z.coefficient() / divisor) / (1 - fraction);
            excess += a * z.value();
            squares += a * a * z.size() * z.size();
        }
        return squares > 0 ? excess / Math.sqrt(squares) : 0;
    }

    private static double roundedCoefficient(double a, double fraction) {
        double whole = Math.floor(a);
        return a - whole > fraction ? whole + (a - whole - fraction) / (1 - fraction) : whole;
    }

    private Row rounded(double divisor) {
        double fraction = side / divisor - Math.floor(side / divisor);
        cut.addToSide(Math.floor(side / divisor));
        integers.forEach(z -> addBack(z, roundedCoefficient(z.coefficient() / divisor, fraction)));
        continuous.forEach(z -> addBack(z, min(0, z.coefficient() / divisor) / (1 - fraction)));
        cut.addToSide(CANCELLED * (1 + abs(side / divisor)));
        return cut.finish(sizes, slack / abs(divisor) / (1 - fraction), isProved);
    }

    /** Adds a multiple of a distance to the cut, in terms of the columns. */
    private void addBack(Distance z, double multiple) {
        double a = multiple * z.direction();
        Row row = z.row();
        if (row == null) {
            cut.add(z.column(), a);
        } else if (a != 0) {
            cut.add(row, a);
        }
        if (z.bound().binary() >= 0) {
            cut.add(z.bound().binary(), -a * z.bound().slope());
        }
        cut.addToSide(a * z.bound().constant());
    }
}
