package org.jalsolve.solve.lagrangian;

/** A penalty parameter that grows unless an error has fallen enough (source 1, step 3'). */
final class Growth {
    /** An unbounded subproblem calls for at least this factor. */
    static final double STIFFENING = 10;

    /** How many tests one value may skip. Without a limit, multipliers that die and are lifted in turn hold it for ever. */
    private static final int MOST_WAITS = 2;

    private final double factor;
    private final double progress;
    private double value;
    private double lastError = Double.POSITIVE_INFINITY;
    private int waits;

    /** The arguments after the settings are the defaults. */
    Growth(LagrangianSettings settings, double first, double factor, double progress) {
        value = settings.rho().orElse(first);
        this.factor = settings.growth().orElse(factor);
        this.progress = settings.progress().orElse(progress);
    }

    double value() {
        return value;
    }

    /** Gives the first test an error to compare with. Otherwise that test always passes. */
    void startFrom(double error) {
        lastError = error;
    }

    void update(double error) {
        if (error > progress * lastError) {
            grow(factor);
        }
        lastError = error;
    }

    /** For an error that has had another remedy: skips the test, unless this value has waited long enough. */
    void waitOrUpdate(double error) {
        if (waits < MOST_WAITS) {
            waits++;
        } else {
            update(error);
        }
    }

    /** Grows at once, unless the parameter is fixed. */
    boolean stiffen() {
        grow(factor > 1 ? Math.max(factor, STIFFENING) : 1);
        return factor > 1;
    }

    private void grow(double by) {
        value *= by;
        waits = 0;
    }
}
