package org.jalsolve.front.ampl;

import static java.lang.Math.abs;

/**
 * Writes doubles with 17 digits, which always read back exactly. Before Java 19, the search for the shortest digits takes
 * several times as long.
 */
final class SeventeenDigits {
    private static final long LEAST_MANTISSA = 10_000_000_000_000_000L;

    /** Below this, Java writes a whole number without an exponent. */
    private static final double LEAST_WITH_EXPONENT = 1e7;

    /** The powers of ten that are exact doubles. */
    private static final double[] POWERS = new double[23];

    static {
        POWERS[0] = 1;
        for (int k = 1; k < POWERS.length; k++) {
            POWERS[k] = 10 * POWERS[k - 1];
        }
    }

    private SeventeenDigits() {}

    static void append(double value, StringBuilder text) {
        double size = abs(value);
        if (size == Math.rint(size) && size < LEAST_WITH_EXPONENT) {
            text.append(Math.copySign(1, value) < 0 ? "-" : "")
                    .append((int) size)
                    .append(".0");
            return;
        }
        int shift = size == Math.rint(size) ? -1 : 16 - (int) Math.floor(Math.log10(size));
        long mantissa = shift < 0 || shift > 2 * (POWERS.length - 1) ? 0 : rounded(size, shift);
        if (mantissa < LEAST_MANTISSA || mantissa >= 10 * LEAST_MANTISSA) {
            text.append(value);
            return;
        }
        int first = text.append(value < 0 ? "-" : "").length();
        text.append(mantissa).insert(first + 1, '.').append('E').append(16 - shift);
    }

    /** The whole number nearest to size times that power of ten, from products in twice the precision. */
    private static long rounded(double size, int shift) {
        double a = POWERS[shift / 2];
        double b = POWERS[shift - shift / 2];
        double partial = size * a;
        double product = partial * b;
        return (long) product + Math.round(Math.fma(partial, b, -product) + Math.fma(size, a, -partial) * b);
    }
}
