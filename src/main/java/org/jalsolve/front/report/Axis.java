package org.jalsolve.front.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jalsolve.numerics.support.Numbers;

/**
 * An axis of a {@link Chart}. It has a tick at each multiple of the step, from the first to the last.
 * On a logarithmic scale those count exponents.
 */
record Axis(String label, Scale scale, double step, long first, long last) {
    enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers only. */
        COUNT,
        LOG2,
        LOG10;

        /** Not finite for a value that has no place on this scale. */
        double apply(double value) {
            return switch (this) {
                case LINEAR, COUNT -> Math.abs(value) <= LARGEST ? value : Double.NaN;
                case LOG2 -> Math.log10(value) / Math.log10(2);
                case LOG10 -> Math.log10(value);
            };
        }
    }

    /** A label at a share of the axis's length. */
    record Tick(double share, String text) {}

    /** Leaves room to round a range outwards without overflow. */
    private static final double LARGEST = 1e300;

    /** A narrower range, relative to its values, would need tick labels too long for the margin. */
    private static final double NARROWEST = 1e-4;

    private static final int MOST_STEPS = 7;
    private static final int DIGITS = 6;

    /** The shortest axis with round ticks that holds the values. */
    static Axis over(String label, Scale scale, DoubleStream values) {
        DoubleSummaryStatistics range =
                values.map(scale::apply).filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 0 : range.getMax();
        double span = Math.max(high - low, NARROWEST * Math.abs(high));
        double step = span < 1 / LARGEST ? 1 : roundedUp(span / MOST_STEPS);
        step = scale == Scale.LINEAR ? step : Math.max(1, step);
        long first = (long) Math.floor(low / step);
        return new Axis(label, scale, step, first, Math.max(first + 1, (long) Math.ceil(high / step)));
    }

    /** The next of 1, 2 or 5 times a power of ten. */
    private static double roundedUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double leading = value / power;
        return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
    }

    /** Where the value lies, from 0 to 1; not finite if it has no place. */
    double share(double value) {
        return (scale.apply(value) / step - first) / (last - first);
    }

    /** The value at the far end. */
    double end() {
        return valueAt(last);
    }

    List<Tick> ticks() {
        List<Tick> ticks = new ArrayList<>();
        for (long k = first; k <= last; k++) {
            String text = scale == Scale.LOG10 ? "1e" + Math.round(k * step) : Numbers.general(valueAt(k), DIGITS);
            ticks.add(new Tick((double) (k - first) / (last - first), text));
        }
        return ticks;
    }

    private double valueAt(long tick) {
        return switch (scale) {
            case LINEAR, COUNT -> tick * step;
            case LOG2 -> Math.pow(2, tick * step);
            case LOG10 -> Math.pow(10, tick * step);
        };
    }
}
