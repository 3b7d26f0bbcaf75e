package org.jalsolve.search.tree;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;

/**
 * A way to divide a box in two.
 *
 * @param item the number of an integer among the integers, or that of a set counted on from there; or -1
 * @param down how far the point must move for the lower part, as a share of 1
 * @param variables those that the parts bound, with the new bounds in {@code lower} and {@code upper}
 */
public record Split(int item, double priority, double down, int[] variables, Bounds lower, Bounds upper) {
    /** Beyond this size doubles cannot tell neighbouring integers apart for certain. */
    private static final double LARGEST = 1e15;

    /** A half-line is split this many times as far out as it begins, up to the second figure. */
    private static final double GROWTH = 16;

    private static final double FARTHEST = 1e10;

    /** An interval this narrow, relative to its size, is mostly rounding. */
    private static final double NARROWEST = 1e-12;

    /**
     * The splits that cut off x, where it is further than the tolerance from a discrete point. With a negative
     * tolerance, all that make the box smaller.
     */
    static List<Split> at(double[] x, Bounds box, Discrete discrete, double tolerance) {
        List<Split> splits = new ArrayList<>();
        int[] integers = discrete.integers();
        for (int k = 0; k < integers.length; k++) {
            int j = integers[k];
            double value = box.nearest(j, x[j]);
            if (!box.isEquality(j) && Discrete.fraction(value) > tolerance && abs(value) < LARGEST) {
                double below = min(Math.floor(value), box.upper()[j] - 1);
                splits.add(ofVariable(k, discrete.priorities()[k], value - below, j, below, below + 1));
            }
        }
        splits.addAll(ofSets(x, box, discrete, tolerance));
        return splits;
    }

    static List<Split> ofSets(double[] x, Bounds box, Discrete discrete, double tolerance) {
        List<Split> splits = new ArrayList<>();
        for (int k = 0; k < discrete.sets().size(); k++) {
            Discrete.OrderedSet set = discrete.sets().get(k);
            if (set.violation(x) > tolerance) {
                ofSet(discrete.integers().length + k, set, x, box).ifPresent(splits::add);
            }
        }
        return splits;
    }

    public static boolean canHalve(Interval range) {
        double size = abs(range.centre());
        return range.isBounded() ? range.width() > NARROWEST * max(NARROWEST, size) : size < FARTHEST;
    }

    /** Halves a range, or cuts a bounded part off it, which then comes first. An integer is split at a fractional value. */
    static Optional<Split> halving(int j, double value, Bounds box, Discrete discrete) {
        Interval range = Interval.of(box.lower()[j], box.upper()[j]);
        if (!canHalve(range)) {
            return Optional.empty();
        }
        double middle = range.isBounded() || (range.lo() < 0 && range.hi() > 0)
                ? range.centre()
                : range.lo() >= 0 ? max(1, GROWTH * range.lo()) : min(-1, GROWTH * range.hi());
        double down = Double.isFinite(range.lo()) ? 0 : 1;
        if (Arrays.binarySearch(discrete.integers(), j) < 0) {
            return Optional.of(ofVariable(-1, 0, down, j, middle, middle));
        }
        boolean isFractional = range.contains(value) && Discrete.fraction(value) > Discrete.TOLERANCE;
        double below = min(Math.floor(isFractional ? value : middle), range.hi() - 1);
        return Optional.of(ofVariable(-1, 0, down, j, below, below + 1));
    }

    private static Split ofVariable(int item, double priority, double down, int j, double below, double above) {
        Bounds lower = Bounds.none(1);
        Bounds upper = Bounds.none(1);
        lower.upper()[0] = below;
        upper.lower()[0] = above;
        return new Split(item, priority, down, new int[] {j}, lower, upper);
    }

    /** Divides the members that may still be other than 0 at their centre of mass. In an SOS2 both parts keep one there. */
    private static Optional<Split> ofSet(int item, Discrete.OrderedSet set, double[] x, Bounds box) {
        int[] members = set.members();
        int first = members.length;
        int last = -1;
        double mass = 0;
        double moment = 0;
        for (int k = 0; k < members.length; k++) {
            if (box.lower()[members[k]] != 0 || box.upper()[members[k]] != 0) {
                first = min(first, k);
                last = k;
                mass += abs(x[members[k]]) + Double.MIN_NORMAL;
                moment += k * (abs(x[members[k]]) + Double.MIN_NORMAL);
            }
        }
        if (last - first < set.width()) {
            return Optional.empty();
        }
        int overlap = set.width() - 1;
        int lastOfLower = max(first + overlap, min(last - 1, (int) (moment / mass + overlap / 2.0)));
        Bounds lower = Bounds.none(members.length);
        Bounds upper = Bounds.none(members.length);
        double above = 0;
        for (int k = 0; k < members.length; k++) {
            if (k > lastOfLower) {
                lower.narrow(k, 0, 0);
                above += abs(x[members[k]]);
            } else if (k <= lastOfLower - overlap) {
                upper.narrow(k, 0, 0);
            }
        }
        return Optional.of(new Split(item, 0, above / mass, members, lower, upper));
    }

    Node.Origin origin(boolean up) {
        return new Node.Origin(item, up ? max(Double.MIN_NORMAL, 1 - down) : -down);
    }

    Bounds part(Bounds box, boolean up) {
        Bounds part = box.copy();
        Bounds limits = up ? upper : lower;
        for (int k = 0; k < variables.length; k++) {
            part.narrow(variables[k], limits.lower()[k], limits.upper()[k]);
        }
        return part;
    }
}
