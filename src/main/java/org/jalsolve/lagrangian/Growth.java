package org.jalsolve.lagrangian;

/** A penalty parameter that grows unless an error has fallen enough (source 1, step 3'). */
final class Growth {
    /** An unbounded subproblem calls for at least this factor. */
    static final double STIFFENING = 10;

    private final double factor;
    private final double progress;
    private double value;
    private double lastError = Double.POSITIVE_INFINITY;

    /** The arguments after the settings are the defaults. */
    Growth(LagrangianSettings settings, double first, double factor, double progress) {
        value = settings.rho().orElse(first);
        this.factor = settings.growth().orElse(factor);
        this.progress = settings.progress().orElse(progress);
    }

    double value() {
        return value;
    }

    void update(double error) {
        if (error > progress * lastError) {
            value *= factor;
        }
        lastError = error;
    }

    /** Grows at once, unless the parameter is fixed. */
    boolean stiffen() {
        value *= factor > 1 ? Math.max(factor, STIFFENING) : 1;
        return factor > 1;
    }
}
