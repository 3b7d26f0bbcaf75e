package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Reads decimal numbers from bytes, correctly rounded, and most of them without making a string. */
final class Decimal {
    /** The powers of ten that are exact doubles. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Up to here a mantissa is an exact double. */
    private static final long EXACT = 1L << 53;

    private static final int LAST_POWER = POWERS.length - 1;

    /** Stands for every mantissa of more than 18 digits. */
    private static final long LONGEST = 1_000_000_000_000_000_000L;

    /** Far more than the relative error of a quotient in twice the precision. */
    private static final double DOUBT = 1e-26;

    private static final int HUGE_EXPONENT = 100_000;

    private Decimal() {}

    /** The number in the bytes from {@code first} up to {@code end}, or NaN if they are anything else. */
    static double parse(byte[] bytes, int first, int end) {
        boolean negative = bytes[first] == '-';
        int p = negative || bytes[first] == '+' ? first + 1 : first;
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (; p < end && (isDigit(bytes[p]) || (bytes[p] == '.' && point < 0)); p++) {
            if (bytes[p] == '.') {
                point = digits;
            } else {
                mantissa = mantissa >= LONGEST / 10 ? LONGEST : (10 * mantissa + bytes[p] - '0');
                digits++;
            }
        }
        double written = p == end ? 0 : exponent(bytes, p, end);
        if (digits == 0 || Double.isNaN(written)) {
            return Double.NaN;
        }
        int exponent = (int) written - (point < 0 ? 0 : digits - point);
        double value =
                mantissa == LONGEST || Math.abs(written) >= HUGE_EXPONENT ? Double.NaN : scaled(mantissa, exponent);
        if (Double.isNaN(value)) {
            return Double.parseDouble(new String(bytes, first, end - first, ISO_8859_1));
        }
        return negative ? -value : value;
    }

    /** The mantissa times that power of ten, or NaN if there is no quick way to it. */
    private static double scaled(long mantissa, int exponent) {
        if (mantissa <= EXACT && Math.abs(exponent) <= LAST_POWER) {
            // One operation on two exact doubles rounds correctly (Clinger, 1990).
            return exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
        }
        return exponent < 0 && exponent >= -2 * LAST_POWER ? quotient(mantissa, -exponent) : Double.NaN;
    }

    /** Divides in twice the precision, with each operand as the exact sum of two doubles. NaN if that comes too near a tie. */
    private static double quotient(long mantissa, int power) {
        double top = (double) mantissa;
        double topRest = (double) (mantissa - (long) top);
        double a = POWERS[power / 2];
        double b = POWERS[power - power / 2];
        double bottom = a * b;
        double first = top / bottom;
        double rest = (Math.fma(-first, bottom, top) + topRest - first * Math.fma(a, b, -bottom)) / bottom;
        double low = first + (rest - DOUBT * first);
        return low == first + (rest + DOUBT * first) ? low : Double.NaN;
    }

    private static double exponent(byte[] bytes, int letter, int end) {
        if ((bytes[letter] != 'e' && bytes[letter] != 'E') || !isDigit(bytes[end - 1])) {
            return Double.NaN;
        }
        boolean negative = bytes[letter + 1] == '-';
        int value = 0;
        for (int p = negative || bytes[letter + 1] == '+' ? letter + 2 : letter + 1; p < end; p++) {
            if (!isDigit(bytes[p])) {
                return Double.NaN;
            }
            value = Math.min(HUGE_EXPONENT, 10 * value + bytes[p] - '0');
        }
        return negative ? -value : value;
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }
}
