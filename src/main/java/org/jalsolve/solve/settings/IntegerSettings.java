package org.jalsolve.solve.settings;

import static java.lang.Math.abs;
import static java.lang.Math.max;

/** When a search over integers ends. */
public record IntegerSettings(double relativeGap, double absoluteGap, long mostNodes) {
    /** How much better than this objective a point must be to be worth finding. */
    public double allowedGap(double objective) {
        return max(absoluteGap, relativeGap * abs(objective));
    }
}
