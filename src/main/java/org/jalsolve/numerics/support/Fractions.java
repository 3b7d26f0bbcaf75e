package org.jalsolve.numerics.support;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.OptionalDouble;

/** Recognises the fractions that doubles stand for. */
public final class Fractions {
    /** Data that were written as fractions are this near them, relatively. */
    public static final double ROUNDING = 1e-15;

    private static final double LARGEST_EXACT = 0x1p53;

    private Fractions() {}

    /**
     * The largest number of which all the values are whole multiples, to a relative tolerance. It is empty if all are 0, or
     * if it would divide the least of them into more than so many parts, unless the values are whole themselves.
     */
    public static OptionalDouble commonStep(double[] values, double tolerance, long mostParts) {
        double least = Double.POSITIVE_INFINITY;
        long divisor = 0;
        boolean areWhole = true;
        for (double value : values) {
            least = value == 0 ? least : min(least, abs(value));
            areWhole &= value == Math.rint(value) && abs(value) < LARGEST_EXACT;
            divisor = areWhole ? gcd(divisor, (long) abs(value)) : 0;
        }
        if (divisor > 0) {
            return OptionalDouble.of((double) divisor);
        }
        long parts = 1;
        for (double value : values) {
            double multiple = abs(value) / least * parts;
            parts *= multiple * tolerance < 1e-3 ? denominator(multiple, tolerance, mostParts) : mostParts + 1;
            if (parts > mostParts) {
                return OptionalDouble.empty();
            }
        }
        return Double.isFinite(least) ? OptionalDouble.of(least / parts) : OptionalDouble.empty();
    }

    /** That of the first convergent of the continued fraction that is near enough, or one more than the most. */
    private static long denominator(double value, double tolerance, long most) {
        double rest = value - Math.floor(value);
        double before = 0;
        double now = 1;
        while (now <= most && abs(value * now - Math.rint(value * now)) > tolerance * value * now) {
            double whole = Math.floor(1 / rest);
            rest = 1 / rest - whole;
            double next = whole * now + before;
            before = now;
            now = next;
        }
        return now <= most ? (long) now : most + 1;
    }

    public static long gcd(long a, long b) {
        return b == 0 ? abs(a) : gcd(b, a % b);
    }
}
