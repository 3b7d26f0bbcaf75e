package org.jalsolve.front.report;

import java.util.Locale;
import org.jalsolve.numerics.support.Numbers;

/** How the reports, the comparisons and the Java API spell a value. */
public final class Words {
    private Words() {}

    /** The name that programs read, such as {@code time_limit}. */
    public static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static String number(double value, int digits) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "∞" : "-∞";
        }
        return Double.isNaN(value) ? "undefined" : Numbers.general(value, digits);
    }

    static String seconds(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
