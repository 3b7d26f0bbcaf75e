package org.jalsolve.numerics.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/**
 * Writes numbers for people, the same in every locale. {@link java.util.Formatter} would do, but
 * loading it takes longer than solving a small model.
 */
public final class Numbers {
    private static final int MOST_LISTED = 5;

    /** Well above the relative error of a product with a power of ten. */
    private static final double QUICK_ERROR = 1e-14;

    private Numbers() {}

    /** As C's {@code %.*e}. */
    public static String scientific(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        int exponent = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
        long mantissa = quickMantissa(Math.abs(value), decimals, exponent);
        String digits;
        if (mantissa >= 0) {
            digits = Long.toString(mantissa);
        } else {
            BigDecimal rounded = rounded(value, decimals + 1);
            digits = rounded.unscaledValue().abs().toString();
            exponent = exponent(rounded);
        }
        return (value < 0 ? "-" : "")
                + digits.charAt(0)
                + (decimals > 0 ? "." : "")
                + digits.substring(1)
                + "0".repeat(decimals + 1 - digits.length())
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** The rounded digits, or -1 if only exact arithmetic can tell them: near a tie, or near the next power of ten. */
    private static long quickMantissa(double size, int decimals, int exponent) {
        if (size == 0) {
            return 0;
        }
        double scaled = size * Math.pow(10, decimals - exponent);
        double least = Math.pow(10, decimals);
        double nearest = Math.rint(scaled);
        boolean isClear = Math.abs(scaled - nearest) < 0.5 - QUICK_ERROR * scaled;
        return isClear && scaled >= least && nearest < 10 * least ? (long) nearest : -1;
    }

    /** As C's {@code %.*g}. */
    public static String general(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
        int exponent = exponent(rounded);
        return exponent < -4 || exponent >= digits
                ? scientific(value, rounded.precision() - 1)
                : rounded.toPlainString();
    }

    /** Three significant digits, for messages. */
    public static String brief(double value) {
        return general(value, 3);
    }

    /** A count with its noun: "1 row", "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    private static int exponent(BigDecimal value) {
        return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
    }

    /** The first few of so many names, and how many more there are. */
    public static String listed(int count, int most, IntFunction<String> names) {
        StringJoiner text = new StringJoiner(", ");
        for (int k = 0; k < Math.min(count, most); k++) {
            text.add(names.apply(k));
        }
        return text + (count > most ? " and " + (count - most) + " more" : "");
    }

    /** The texts of the few largest entries above a threshold, the largest first. */
    public static String largest(double[] sizes, double threshold, IntFunction<String> texts) {
        int[] found = Vectors.largest(sizes, MOST_LISTED, threshold);
        return listed(found.length, found.length, k -> texts.apply(found[k]));
    }
}
