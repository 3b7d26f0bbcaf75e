package org.jalsolve.model.interval;

/**
 * Directed rounding, which Java's arithmetic lacks. A result that is seen to be exact is left alone, so
 * that 0 stays on the edge of a root's domain and whole exponents stay whole.
 */
final class Rounding {
    private static final int FRACTION_BITS = 52;

    /** 16 ulps or more. Math promises 2.5 at worst, and some operators chain a few of its functions. */
    private static final double LIBRARY_ERROR = 0x1p-48;

    private Rounding() {}

    /** Knuth's two-sum gives the rounding error exactly. */
    static double sumDown(double a, double b) {
        double sum = a + b;
        double partOfB = sum - a;
        double error = (a - (sum - partOfB)) + (b - partOfB);
        return error >= 0 ? sum : Math.nextDown(sum);
    }

    /** Zero times an infinite end is zero. */
    static double productDown(double a, double b) {
        double product = a * b;
        if (a == 0 || b == 0 || (product == 0 && (a > 0) == (b > 0))) {
            return 0;
        }
        int spareA = spareBits(a);
        int spareB = spareBits(b);
        boolean fits = spareA + spareB > FRACTION_BITS || Math.max(spareA, spareB) == FRACTION_BITS;
        return fits && isNormal(product) ? product : Math.nextDown(product);
    }

    static double productUp(double a, double b) {
        return -productDown(-a, b);
    }

    static double reciprocalDown(double a) {
        double result = 1 / a;
        boolean exact = Double.isInfinite(a) || (spareBits(a) == FRACTION_BITS && isNormal(result));
        return exact ? result : Math.nextDown(result);
    }

    /** Encloses the true value of a library function that returned this. */
    static Interval around(double value) {
        double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
        double error = LIBRARY_ERROR * Math.abs(finite) + Double.MIN_NORMAL;
        return Interval.of(finite - error, finite + error);
    }

    /** The zeros at the end of the fraction. */
    private static int spareBits(double a) {
        return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(a) | (1L << FRACTION_BITS));
    }

    private static boolean isNormal(double a) {
        return Math.abs(a) > Double.MIN_NORMAL && Double.isFinite(a);
    }
}
