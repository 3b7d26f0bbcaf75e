package org.jalsolve.analysis.checkup;

/** A sum that knows whether its terms have cancelled. That does not depend on their units. */
final class Sum {
    private double value;
    private double size;

    void add(double term) {
        value += term;
        size += Math.abs(term);
    }

    double value() {
        return value;
    }

    /** Whether the sum is at most this share of its terms' sizes. False after an overflow. */
    boolean isWithin(double share) {
        return Math.abs(value) <= share * size && Double.isFinite(size);
    }
}
