package org.jalsolve.search.outer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.convexity.Epigraph;
import org.jalsolve.model.problem.Bounds;

/** The sizes to which the linear program's tolerances are relative. None exceeds its column's range. */
final class ColumnSizes {
    /** An operation that is only enclosed has this share of its range as its size. */
    private static final double SHARE_OF_RANGE = 0.01;

    private ColumnSizes() {}

    /** A variable's size is its unit or its value at the given point. That of a form or a term is what these make of it. */
    static double[] of(Epigraph epigraph, LinearModel model, Tangents tangents, double[] at, double[] units) {
        Bounds box = model.box();
        double[] sizes = new double[box.size()];
        for (int j = 0; j < sizes.length; j++) {
            double range = box.upper()[j] - box.lower()[j];
            double size = j < units.length
                    ? max(units[j], abs(at[j]))
                    : epigraph.definitions()[j] >= 0
                            ? epigraph.largestTerm(j, sizes)
                            : Double.isFinite(range) ? max(1, SHARE_OF_RANGE * range) : 1;
            sizes[j] = model.integer()[j] ? 1 : withinRange(box, j, size);
        }
        double[] changes = tangents.sizesNear(at, sizes);
        for (int k = 0; k < changes.length; k++) {
            int t = epigraph.termColumns()[k];
            sizes[t] = changes[k] > 0 ? withinRange(box, t, changes[k]) : sizes[t];
        }
        return sizes;
    }

    private static double withinRange(Bounds box, int j, double size) {
        return box.isEquality(j) ? size : min(size, box.upper()[j] - box.lower()[j]);
    }
}
