package org.jalsolve.numerics.support;

import java.util.Arrays;

/** Operations on dense vectors. A norm is NaN whenever an entry is. */
public final class Vectors {
    /** The spacing of doubles at 1. */
    public static final double EPSILON = 0x1p-52;

    private Vectors() {}

    public static double[] filled(int length, double value) {
        double[] v = new double[length];
        Arrays.fill(v, value);
        return v;
    }

    public static int[] filled(int length, int value) {
        int[] v = new int[length];
        Arrays.fill(v, value);
        return v;
    }

    /** A longer copy, whose new entries have this value. */
    public static double[] padded(double[] v, int length, double value) {
        double[] longer = filled(length, value);
        copy(v, longer);
        return longer;
    }

    /** Replaces each entry by the sum of the entries up to it. */
    public static void accumulate(int[] counts) {
        for (int k = 1; k < counts.length; k++) {
            counts[k] += counts[k - 1];
        }
    }

    /** Copies as many leading entries as both vectors have. */
    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, Math.min(from.length, to.length));
    }

    /** Sets {@code to[k] = from[positions[k]]}. */
    public static void gather(double[] from, int[] positions, double[] to) {
        for (int k = 0; k < positions.length; k++) {
            to[k] = from[positions[k]];
        }
    }

    /** The listed entries, as a new vector. */
    public static double[] picked(double[] from, int[] positions) {
        double[] part = new double[positions.length];
        gather(from, positions, part);
        return part;
    }

    /** Sets {@code to[positions[k]] = from[k]}. */
    public static void scatter(double[] from, int[] positions, double[] to) {
        for (int k = 0; k < positions.length; k++) {
            to[positions[k]] = from[k];
        }
    }

    /** The inner product over the length of a. It keeps two sums, since one would wait for each addition. */
    public static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k + 1 < a.length; k += 2) {
            even += a[k] * b[k];
            odd += a[k + 1] * b[k + 1];
        }
        return even + odd + (k < a.length ? a[k] * b[k] : 0);
    }

    public static double norm1(double[] v) {
        double sum = 0;
        for (double entry : v) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    public static double norm2(double[] v) {
        return Math.sqrt(dot(v, v));
    }

    public static double normInf(double[] v) {
        double largest = 0;
        for (double entry : v) {
            largest = larger(largest, Math.abs(entry));
        }
        return largest;
    }

    /** As {@link Math#max}, NaN included, but cheap in a running maximum that seldom changes. */
    public static double larger(double largest, double candidate) {
        return candidate <= largest ? largest : candidate > largest ? candidate : Double.NaN;
    }

    /** The same for {@link Math#min}. The quick compiler calls that, and copies this in line. */
    public static double smaller(double a, double b) {
        return a <= b ? a : b < a ? b : Double.NaN;
    }

    public static void scale(double[] v, double factor) {
        for (int k = 0; k < v.length; k++) {
            v[k] *= factor;
        }
    }

    /** Sets {@code result = a + factor * b}; the result may be a itself. */
    public static void combine(double[] a, double factor, double[] b, double[] result) {
        for (int k = 0; k < result.length; k++) {
            result[k] = a[k] + factor * b[k];
        }
    }

    public static boolean allFinite(double[] v) {
        for (double entry : v) {
            if (!Double.isFinite(entry)) {
                return false;
            }
        }
        return true;
    }

    /** The indices of at most so many entries whose size exceeds the threshold, the largest first. */
    public static int[] largest(double[] v, int most, double threshold) {
        int[] found = new int[most + 1];
        int count = 0;
        for (int k = 0; k < v.length; k++) {
            if (Math.abs(v[k]) > threshold) {
                int place = count;
                for (; place > 0 && Math.abs(v[found[place - 1]]) < Math.abs(v[k]); place--) {
                    found[place] = found[place - 1];
                }
                found[place] = k;
                count = Math.min(most, count + 1);
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** The point of [lower, upper] nearest to the value. */
    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : value > upper ? upper : value;
    }
}
