package org.jalsolve.model.problem;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Vectors;

/**
 * The discrete conditions of a model.
 *
 * @param integers the variables that must be whole, in rising order
 * @param priorities one for each of those; a higher one is branched on first
 */
public record Discrete(int[] integers, double[] priorities, List<OrderedSet> sets) {
    public static final Discrete NONE = new Discrete(new int[0], new double[0], List.of());

    /** A value this near a whole number, or 0, counts as that. */
    public static final double TOLERANCE = 1e-6;

    /**
     * A special ordered set: only so many neighbouring members may be other than 0.
     *
     * @param width 1 for SOS1, and 2 for SOS2
     */
    public record OrderedSet(int width, int[] members) {
        /** The first of the neighbours that hold most of x. */
        private int window(double[] x) {
            int best = 0;
            for (int k = 1; k + width <= members.length; k++) {
                best = held(k, x) > held(best, x) ? k : best;
            }
            return best;
        }

        private double held(int first, double[] x) {
            return abs(x[members[first]]) + (width > 1 ? abs(x[members[first + 1]]) : 0);
        }

        /** The members that must be 0 if the window begins here. */
        private int[] outside(int window) {
            int[] others = new int[members.length - width];
            System.arraycopy(members, 0, others, 0, window);
            System.arraycopy(members, window + width, others, window, others.length - window);
            return others;
        }

        public double violation(double[] x) {
            return Vectors.normInf(Vectors.picked(x, outside(window(x))));
        }
    }

    public static Discrete ofIntegers(int[] integers) {
        return new Discrete(integers, new double[integers.length], List.of());
    }

    public boolean isEmpty() {
        return integers.length == 0 && sets.isEmpty();
    }

    /** Marks the integers among n variables. */
    public boolean[] integrality(int n) {
        boolean[] whole = new boolean[n];
        for (int j : integers) {
            whole[j] = true;
        }
        return whole;
    }

    /** The integers and the members of sets, each once. */
    public int[] variables() {
        return IntStream.concat(
                        Arrays.stream(integers), sets.stream().flatMapToInt(set -> Arrays.stream(set.members())))
                .distinct()
                .toArray();
    }

    public static double fraction(double value) {
        return abs(value - Math.rint(value));
    }

    /** Whether x meets all the conditions, to the tolerance. */
    public boolean holdsAt(double[] x) {
        for (int j : integers) {
            if (fraction(x[j]) > TOLERANCE) {
                return false;
            }
        }
        return sets.stream().allMatch(set -> set.violation(x) <= TOLERANCE);
    }

    /** How far each variable is from a whole number, or from the 0 that its set asks for. */
    public double[] violations(double[] x) {
        double[] distances = new double[x.length];
        for (int j : integers) {
            distances[j] = fraction(x[j]);
        }
        for (OrderedSet set : sets) {
            for (int j : set.outside(set.window(x))) {
                distances[j] = max(distances[j], abs(x[j]));
            }
        }
        return distances;
    }

    /** The bounds with those of the integers made whole. They may then be crossed. */
    public Bounds roundedInwards(Bounds bounds) {
        Bounds whole = bounds.copy();
        for (int j : integers) {
            // Adding 0 turns -0 into 0.
            whole.lower()[j] = Math.ceil(bounds.lower()[j] - 1e-9) + 0.0;
            whole.upper()[j] = Math.floor(bounds.upper()[j] + 1e-9) + 0.0;
        }
        return whole;
    }

    /** The bounds with the discrete choices that are nearest to x made final. They are crossed if a set allows none. */
    public Bounds fixedAt(double[] x, Bounds bounds) {
        Bounds fixed = roundedInwards(bounds);
        for (int j : integers) {
            double value = fixed.nearest(j, Math.rint(x[j])) + 0.0;
            fixed.narrow(j, value, value);
        }
        for (OrderedSet set : sets) {
            for (int j : set.outside(set.window(x))) {
                fixed.narrow(j, 0, 0);
            }
        }
        return fixed;
    }

    /** The integers among the listed variables, under their places in that list. */
    public Discrete integersAmong(int[] variables) {
        return ofIntegers(IntStream.range(0, variables.length)
                .filter(k -> Arrays.binarySearch(integers, variables[k]) >= 0)
                .toArray());
    }
}
